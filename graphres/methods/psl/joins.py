"""The substitutions of a rule's variables under which it can be broken.

A conjunction's Łukasiewicz truth is 1 minus the sum of its atoms' shortfalls from 1. So a substitution is dropped as
soon as its shortfalls add up to 1, and the work grows with what is found, not with what could be.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from graphres.methods.psl.rules import Comparison, RuleFault
from graphres.problem import Ints

Reals = NDArray[np.float64]
#: A column of values for each variable and constant.
Substitutions = dict[str, Ints]

_HOPELESS = 1 - 1e-7
_LARGEST_BATCH = 250_000
#: For one rule. Each takes about 100 bytes by the time it is solved.
_MOST_SUBSTITUTIONS = 40_000_000


class Listing:
    """The atoms that a predicate lists, with one or two arguments each, and where the truth of each is kept."""

    def __init__(self, arguments: Sequence[Ints], places: NDArray[np.integer] | None = None) -> None:
        order = np.argsort(_key(arguments), kind="stable")
        self.arguments = [column[order] for column in arguments]
        self.places = order if places is None else places[order]
        self._keys = np.append(_key(self.arguments), np.iinfo(np.int64).max)
        self._places = np.append(self.places, -1)

    def find(self, arguments: Sequence[Ints]) -> NDArray[np.intp]:
        """Each atom's place, or -1 if it is not listed."""
        keys = _key(arguments)
        rows = np.searchsorted(self._keys, keys)
        return np.where(self._keys[rows] == keys, self._places[rows], -1)


def _key(arguments: Sequence[Ints]) -> NDArray[np.int64]:
    return (arguments[0].astype(np.int64) << 32) + arguments[-1]


class Shortfalls:
    """How far a predicate, or its negation, is from true at each place. The last place is for unlisted atoms."""

    def __init__(self, listing: Listing, values: Reals) -> None:
        self.listing, self.values = listing, values
        self._indexes: dict[int, tuple[NDArray[np.intp], Reals, NDArray[np.intp]]] = {}

    @property
    def binds(self) -> bool:
        return bool(self.values[-1] >= _HOPELESS)

    @cached_property
    def _rows(self) -> NDArray[np.intp]:
        return np.flatnonzero(self.values[self.listing.places] < _HOPELESS)

    def fan_out(self, position: int | None) -> float:
        """How many atoms a substitution will meet, if it fixes the argument at `position`."""
        if position is None or not len(self._rows):
            return len(self._rows)
        return float(np.square(np.bincount(self.listing.arguments[position][self._rows])).sum() / len(self._rows))

    def ranges(self, position: int | None, given: Ints, spent: Reals) -> tuple[NDArray[np.intp], ...]:
        """Rows of the listing, and for each substitution the start and length of the run that it can afford."""
        if position is None:
            return self._rows, np.zeros(len(spent), np.intp), np.full(len(spent), len(self._rows))
        if position not in self._indexes:
            argument = self.listing.arguments[position][self._rows]
            # Shortfalls are below 1, so one number orders the atoms by argument and then by shortfall.
            keys = argument + self.values[self.listing.places[self._rows]]
            order = np.argsort(keys, kind="stable")
            self._indexes[position] = self._rows[order], keys[order], np.append(0, np.bincount(argument).cumsum())
        rows, keys, offsets = self._indexes[position]
        starts = offsets.take(given, mode="clip")
        return rows, starts, np.searchsorted(keys, given + (_HOPELESS - spent)) - starts


@dataclass(frozen=True)
class Condition:
    arguments: tuple[str, ...]
    shortfalls: Shortfalls


_Step = Comparison | Condition


def join(steps: Sequence[_Step], constants: dict[str, int]) -> Substitutions:
    """The substitutions that pass every comparison, and whose shortfalls add up to less than 1."""
    start = {name: np.array([value], np.int32) for name, value in constants.items()}
    batches, total = [], 0
    for batch in _run(_plan(steps, set(constants)), start, np.zeros(1)):
        batches.append(batch)
        if (total := total + max(map(len, batch.values()))) > _MOST_SUBSTITUTIONS:
            raise RuleFault(f"the rule has more than {_MOST_SUBSTITUTIONS:,} groundings.")
    names = dict.fromkeys(name for step in steps for name in step.arguments)
    return {name: np.concatenate([np.empty(0, np.int32), *(batch[name] for batch in batches)]) for name in names}


def _position(condition: Condition, bound: Substitutions | set[str]) -> int | None:
    return next((position for position, name in enumerate(condition.arguments) if name in bound), None)


def _plan(steps: Sequence[_Step], bound: set[str]) -> list[_Step]:
    """Filter as early as possible, and otherwise take the atom that multiplies the substitutions least."""

    def cost(step: _Step) -> float:
        if bound.issuperset(step.arguments):
            return -2 if isinstance(step, Comparison) else -1
        if isinstance(step, Comparison) or not step.shortfalls.binds:
            return np.inf
        return step.shortfalls.fan_out(_position(step, bound))

    rest, plan = list(steps), []
    while rest:
        plan.append(rest.pop(int(np.argmin([cost(step) for step in rest]))))
        bound.update(plan[-1].arguments)
    return plan


def _run(plan: list[_Step], found: Substitutions, spent: Reals) -> Iterator[Substitutions]:
    if not plan:
        yield found
    elif len(spent):
        for more, more_spent in _apply(plan[0], found, spent):
            if len(kept := np.flatnonzero(more_spent < _HOPELESS)) < len(more_spent):
                more, more_spent = {name: column[kept] for name, column in more.items()}, more_spent[kept]
            yield from _run(plan[1:], more, more_spent)


def _apply(step: _Step, found: Substitutions, spent: Reals) -> Iterator[tuple[Substitutions, Reals]]:
    if isinstance(step, Comparison):
        left, right = (found[name] for name in step.arguments)
        yield found, spent + ((left == right if step.operator == "=" else left < right) == step.negated)
    elif all(name in found for name in step.arguments):
        yield found, spent + step.shortfalls.values[step.shortfalls.listing.find([found[a] for a in step.arguments])]
    else:
        yield from _extend(step, found, spent)


def _extend(step: Condition, found: Substitutions, spent: Reals) -> Iterator[tuple[Substitutions, Reals]]:
    listing, position = step.shortfalls.listing, _position(step, found)
    given = np.empty(0, np.int32) if position is None else found[step.arguments[position]]
    rows, starts, lengths = step.shortfalls.ranges(position, given, spent)
    cuts = np.flatnonzero(np.diff(lengths.cumsum() // _LARGEST_BATCH)) + 1
    for batch in np.split(np.arange(len(spent)), cuts):
        counts = lengths[batch]
        parents = np.repeat(batch, counts)
        met = rows[np.arange(len(parents)) + np.repeat(starts[batch] - counts.cumsum() + counts, counts)]
        more = {name: column[parents] for name, column in found.items()}
        more_spent = spent[parents] + step.shortfalls.values[listing.places[met]]
        for name, column in zip(step.arguments, listing.arguments, strict=True):
            if name not in more:
                more[name] = column[met]
            elif name not in found:
                more_spent += more[name] != column[met]
        yield more, more_spent
