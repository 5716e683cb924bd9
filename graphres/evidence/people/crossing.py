"""Set each relative of one mention against each of the other's."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from graphres.compiled import Loop
from graphres.evidence.people.kin import Kin
from graphres.problem import Floats, Ints, Pairs

_COMPARISONS_AT_ONCE = 500_000


class Side(NamedTuple):
    """The relatives of the left mentions of some pairs, or of the right ones. A slot is one relative in one pair."""

    #: For each comparison.
    relative: Ints
    slot: Ints
    #: For each pair: its first slot, and how many it has.
    start: Ints
    counts: Ints

    def best(self, values: Floats) -> Floats:
        """For each slot, the greatest known value of its comparisons."""
        return _greatest.for_steps(len(values))(self.slot, values, int(self.start[-1] + self.counts[-1]))

    def total(self, of_slots: NDArray[np.generic]) -> NDArray[np.float64]:
        """For each pair."""
        return np.add.reduceat(of_slots, self.start, dtype=np.float64)


class Crossing(NamedTuple):
    #: The numbers of some pairs whose mentions both have relatives, and each comparison's place among them.
    pairs: NDArray[np.intp]
    pair: Ints
    ours: Side
    theirs: Side

    def best(self, values: Floats) -> Floats:
        """For each pair, the greatest known value of its comparisons."""
        return _greatest.for_steps(len(values))(self.pair, values, len(self.pairs))


def crossings(kin: Kin, pairs: Pairs) -> Iterator[Crossing]:
    """In chunks, as large families have many comparisons for each pair."""
    counts = kin.counts_of(pairs.left), kin.counts_of(pairs.right)
    sizes = counts[0].astype(np.int64) * counts[1]
    having = np.flatnonzero(sizes > 0)
    cuts = np.flatnonzero(np.diff(sizes[having].cumsum() // _COMPARISONS_AT_ONCE)) + 1
    for chunk in np.split(having, cuts) if len(having) else ():
        pair, *filled = np.empty((5, sizes[chunk].sum()), np.int32)
        ours, theirs = (
            Side(relative, slot, own.cumsum(dtype=np.int32) - own, own)
            for relative, slot, own in zip(filled[:2], filled[2:], (counts[0][chunk], counts[1][chunk]), strict=True)
        )
        cross = _cross.for_steps(2 * len(pair))
        cross(kin.other, kin.start[pairs.left[chunk]], kin.start[pairs.right[chunk]], pair, ours, theirs)
        yield Crossing(chunk, pair, ours, theirs)


@Loop
def _cross(relatives: Ints, our_first: Ints, their_first: Ints, pairs: Ints, ours: Side, theirs: Side) -> None:
    place = 0
    for pair in range(len(our_first)):
        for row in range(ours.counts[pair]):
            for column in range(theirs.counts[pair]):
                pairs[place] = pair
                ours.relative[place], ours.slot[place] = relatives[our_first[pair] + row], ours.start[pair] + row
                theirs.relative[place] = relatives[their_first[pair] + column]
                theirs.slot[place] = theirs.start[pair] + column
                place += 1


@Loop
def _greatest(owner: Ints, values: Floats, owners: int) -> Floats:
    greatest = np.full(owners, np.nan, np.float32)
    for place in range(len(owner)):
        greatest[owner[place]] = np.fmax(greatest[owner[place]], values[place])
    return greatest
