"""How common each value is: in all, and among those who share another field's value.

Fields are seldom independent. Whoever was born on Rhodes also lived there and has one of its surnames, and a Mary is a
woman. So of two fields that agree, the second counts only for what it adds to the first.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from graphres.evidence.distinct import NOTHING
from graphres.evidence.fields.field import Agreement, Field, Levels
from graphres.problem import Floats, Pairs

#: The data counts as if so many more people had been seen, whose values are as common as the field's `one_in`.
_UNSEEN_PEOPLE = 60
#: Those who share another field's value count as if so many more of them had the usual values.
_UNSEEN_IN_GROUP = 6
#: A field depends on another if that makes its value so many times as common, as a geometric mean.
_DEPENDENT = 1.25
_MOST_CONDITIONS = 3


class Compared(NamedTuple):
    """One field for some pairs: those that have a level, the level, and how common its two values are."""

    pairs: NDArray[np.intp]
    level: Levels
    rarer: Floats
    commoner: Floats


@dataclass(frozen=True)
class Frequencies:
    #: For each field, the chance that someone else has each value.
    shares: list[Floats]
    #: For each field, the fields that it depends on, each with every mention's share among those with its value there.
    conditions: list[dict[int, Floats]]

    @classmethod
    def of(cls, fields: Sequence[Field], person_share: Floats | None, mentions: int) -> "Frequencies":
        """Each mention counts as its `person_share`, so that someone who is often named does not make a name common.

        Without those, one person's mentions would make all fields seem to depend on each other, so none is taken to.
        """
        weight = np.ones(mentions, np.float32) if person_share is None else person_share
        shares = [_shares(field, weight) for field in fields]
        if person_share is None:
            return cls(shares, [{} for _ in fields])
        counted = [number for number, field in enumerate(fields) if field.levels[0].agrees]
        # A field with fewer values is the condition, as it has more people for each.
        order = sorted(counted, key=lambda number: len(np.unique(fields[number].values)))
        conditions: list[dict[int, Floats]] = [{} for _ in fields]
        for place, number in enumerate(order):
            found = {other: _among(fields[number], shares[number], fields[other], weight) for other in order[:place]}
            strongest = sorted(found, key=lambda other: -found[other][0])[:_MOST_CONDITIONS]
            conditions[number] = {other: found[other][1] for other in strongest if found[other][0] > np.log(_DEPENDENT)}
        return cls(shares, conditions)

    def compared(self, fields: Sequence[Field], pairs: Pairs, agreements: Sequence[Agreement]) -> list[Compared]:
        every = []
        for field, shares, conditions, agreement in zip(fields, self.shares, self.conditions, agreements, strict=True):
            known = np.flatnonzero(agreement.level >= 0)
            rarer = commoner = np.zeros(0, np.float32)
            if field.levels[0].agrees:
                one, other = (shares.take(codes[known], mode="clip") for codes in (agreement.one, agreement.other))
                rarer, commoner = np.minimum(one, other), np.maximum(one, other)
            for number, among in conditions.items():
                alike = np.flatnonzero(agreements[number].level[known] == 0)
                given = np.maximum(among[pairs.left[known[alike]]], among[pairs.right[known[alike]]])
                commoner[alike] = np.maximum(commoner[alike], given)
            every.append(Compared(known, agreement.level[known], rarer, commoner))
        return every


def _shares(field: Field, weight: Floats) -> Floats:
    counts = np.bincount(field.codes.ravel() + 1, np.tile(weight, len(field.codes)))
    # The last stands for any value that occurs only in another field, as a swapped name does.
    counts = np.append(counts[1:], 0)
    people = weight[(field.codes != NOTHING).any(0)].sum(dtype=np.float64)
    # One of those who have the value is the person in question.
    others = (counts - 1).clip(0) + max(_UNSEEN_PEOPLE / field.one_in, 0.5 * people / (people + field.one_in))
    return (others / (people + _UNSEEN_PEOPLE)).astype(np.float32)


def _among(field: Field, shares: Floats, condition: Field, weight: Floats) -> tuple[float, Floats]:
    """How strongly the field depends on the condition, and each mention's share given it, or 0."""
    rows = np.flatnonzero((field.values != NOTHING) & (condition.values != NOTHING))
    among = np.zeros(len(weight), np.float32)
    if not len(rows):
        return 0, among
    group, usual = condition.values[rows], shares[field.values[rows]]
    both = np.unique(group.astype(np.int64) << 32 | field.values[rows], return_inverse=True)[1]
    alike, in_group = ((np.bincount(codes, weight[rows])[codes] - 1).clip(0) for codes in (both, group))
    among[rows] = (alike + _UNSEEN_IN_GROUP * usual) / (in_group + _UNSEEN_IN_GROUP)
    return float(np.average(np.log(np.maximum(among[rows] / usual, 1)), weights=weight[rows])), among
