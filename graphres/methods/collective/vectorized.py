"""Walk many rows down a forest at once, each in one byte of the processor's vectors.

A value matters only by how many of the forest's limits it exceeds, and that count fits in a byte.
"""

from typing import Any

import numpy as np

from graphres.compiled import Loop, within_loops
from graphres.problem import Flags, Floats, Ints

LEAF = -1
_LIMITS_IN_LANE = 124
_LIMITS_AT_ONCE = 4
_ROWS_IN_CACHE = 2048


def is_worth_vectorizing(rows: int) -> bool:
    """numpy alone scores a row in about 50 microseconds, which is quicker for a few than waiting for a compiler."""
    return _add.is_worth_compiling(50 * rows)


class VectorizedForest:
    """A lane holds such counts for one feature. A feature with more limits than a byte can count has several."""

    def __init__(self, bounds: Ints, feature: Ints, value: Floats, greater: Ints, unknown_is_greater: Flags) -> None:
        sizes = np.diff(bounds)
        root = np.repeat(bounds[:-1], sizes)
        lane, rank = np.full(len(feature), LEAF, np.int32), np.zeros(len(feature), np.int8)
        self.features: list[int] = np.unique(feature[feature != LEAF]).tolist()
        sources: list[int] = []
        limits: list[Floats] = []
        for source, number in enumerate(self.features):
            nodes = np.flatnonzero(feature == number)
            own, place = np.unique(value[nodes], return_inverse=True)
            # Each lane comes twice: an unknown value counts as the least in one, and as the greatest in the other.
            lane[nodes] = 2 * (len(limits) + place // _LIMITS_IN_LANE) + unknown_is_greater[nodes]
            rank[nodes] = place % _LIMITS_IN_LANE
            limits += np.split(own, range(_LIMITS_IN_LANE, len(own), _LIMITS_IN_LANE))
            sources += [source] * (len(limits) - len(sources))
        padded = np.full((len(limits), _LIMITS_IN_LANE), np.inf, np.float32)
        for row, own in zip(padded, limits, strict=True):
            row[: len(own)] = own
        here = np.arange(len(feature)) - root
        places = np.column_stack([here, here + 1, greater - root])
        self._lanes = np.array(sources, np.int32), padded
        self._trees = bounds, lane, rank, places.astype(np.uint8 if sizes.max(initial=0) < 256 else np.uint16), value

    def add(self, table: Floats, sums: Floats) -> None:
        """`table` has a row for each of `features`, and at least as many columns as there are `sums`."""
        _add.compiled(table, *self._lanes, *self._trees, sums)


@Loop
def _add(
    table: Any, sources: Any, limits: Any, bounds: Any, lane: Any, rank: Any, places: Any, value: Any, sums: Any
) -> None:
    """Put each node's question to all rows. That is more work than following each row down its own branch, but it
    has no jumps, so the processor does many rows at a time.
    """
    # With a power of two between them, the lanes would compete for one place in the cache.
    counts = np.zeros((2 * len(sources), _ROWS_IN_CACHE + 64), np.int8)
    place, zero = np.zeros(_ROWS_IN_CACHE, places.dtype), np.zeros(1, places.dtype)[0]
    for start in range(0, len(sums), _ROWS_IN_CACHE):
        total = sums[start : start + _ROWS_IN_CACHE]
        rows = len(total)
        for number in range(len(sources)):
            seen = table[sources[number]][start : start + rows]
            _count(seen, limits[number], counts[2 * number], counts[2 * number + 1])
        for tree in range(len(bounds) - 1):
            place[:rows] = 0
            for node in range(bounds[tree], bounds[tree + 1]):
                if lane[node] != LEAF:
                    asked, limit = np.uint32(lane[node]), rank[node]
                    here, lesser, greater = places[node, 0], places[node, 1], places[node, 2]
                    for row in range(rows):
                        onward = greater if counts[asked, row] > limit else lesser
                        place[row] = max(place[row], onward if place[row] == here else zero)
            leaves = value[bounds[tree] :]
            for row in range(rows):
                total[row] += leaves[place[row]]


@within_loops
def _count(seen: Any, limits: Any, unknown_least: Any, unknown_greatest: Any) -> None:
    unknown_least[: len(seen)] = 0
    for first in range(0, len(limits), _LIMITS_AT_ONCE):
        a, b, c, d = limits[first], limits[first + 1], limits[first + 2], limits[first + 3]
        if a == np.inf:
            break
        for row in range(len(seen)):
            value = seen[row]
            unknown_least[row] += np.int8((value > a) + (value > b) + (value > c) + (value > d))
    for row in range(len(seen)):
        unknown_greatest[row] = max(unknown_least[row], np.int8(_LIMITS_IN_LANE * np.isnan(seen[row])))
