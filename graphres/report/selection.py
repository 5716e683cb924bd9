"""What is worth a look, and which mentions fit into a file of bounded size.

An entity is the row of its first mention.
"""

import heapq
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import zip_longest

import numpy as np
import polars as pl
from numpy.typing import NDArray

from graphres.problem import Flags, Ints, Links, Problem, Scores
from graphres.profiles.kinship import GROUP_OF_TYPE

SURE = 0.9
#: A pair that was not merged is a near miss from this share of the threshold.
_NEAR = 0.5
_CLOSE_GROUPS = ("parent", "child", "spouse")
_MOST_OF_ONE_ENTITY = 200


def doubtful_links(problem: Problem, links: Links) -> pl.DataFrame:
    """The links under SURE that nobody has decided on, weakest first."""
    table = pl.DataFrame({"left": links.left, "right": links.right, "score": links.score})
    decided = pl.DataFrame({"left": problem.decisions.left, "right": problem.decisions.right})
    table = table.filter(links.score < SURE).join(decided, on=["left", "right"], how="anti")
    return table.sort("score", "left", "right")


def near_misses(problem: Problem, scores: Scores, entity: Ints) -> pl.DataFrame:
    """The best pair between each two entities that came close and that no decision keeps apart, best first."""
    near = np.flatnonzero(scores.values >= scores.threshold * _NEAR)
    left, right = problem.pairs.left[near], problem.pairs.right[near]
    ends = _entity_pairs(entity[left], entity[right])
    apart = _entity_pairs(entity[problem.decisions.left], entity[problem.decisions.right])
    table = pl.DataFrame({"left": left, "right": right, "score": scores.values[near], "ends": ends})
    table = table.filter((entity[left] != entity[right]) & ~np.isin(ends, apart))
    table = table.sort("score", "left", "right", descending=[True, False, False])
    return table.unique("ends", keep="first", maintain_order=True).drop("ends")


def _entity_pairs(one: Ints, other: Ints) -> NDArray[np.int64]:
    return np.minimum(one, other).astype(np.int64) << 32 | np.maximum(one, other)


class Kin:
    """Who is related to whom among the entities."""

    def __init__(self, problem: Problem, entity: Ints) -> None:
        relations = problem.relations
        close = np.array([GROUP_OF_TYPE.get(name) in _CLOSE_GROUPS for name in relations.names], np.bool_)
        likely = np.flatnonzero(relations.confidence > 0.5)
        likely = likely[np.argsort(entity[relations.mention[likely]], kind="stable")]
        self._start, self._end = entity[relations.mention[likely]], entity[relations.other[likely]]
        self._steps = np.where(close[relations.type[likely]], 1, 2)
        self._first = np.searchsorted(self._start, np.arange(len(entity) + 1))

    def around(self, centre: int, most: int) -> list[int]:
        """The nearest entities. A parent, child or spouse is one step away, and any other relative two."""
        found: dict[int, None] = {}
        waiting = [(0, centre)]
        while waiting and len(found) < most:
            distance, entity = heapq.heappop(waiting)
            if entity not in found:
                found[entity] = None
                own = slice(self._first[entity], self._first[entity + 1])
                for step in set(zip((self._steps[own] + distance).tolist(), self._end[own].tolist(), strict=True)):
                    heapq.heappush(waiting, step)
        return list(found)

    def leaving(self, inside: Flags) -> Ints:
        """The entities `inside` that have a parent, child or spouse who is not."""
        return np.unique(self._start[inside[self._start] & ~inside[self._end] & (self._steps == 1)])


@dataclass(frozen=True)
class Fitted:
    #: Whether each mention is in the file.
    mentions: Flags
    #: The entities whose families are in the file. None when everything is.
    centres: list[int] | None


def fit(entity: Ints, size: Ints, budget: int, listed: Sequence[int], families: Iterable[list[int]]) -> Fitted:
    """Take the entities of the `listed` mentions, then whole families, while their mentions' sizes fit the budget."""
    # The first mentions of a huge entity stand for the rest.
    place = pl.DataFrame({"entity": entity}).select(pl.int_range(pl.len()).over("entity")).to_series().to_numpy()
    wanted = place < _MOST_OF_ONE_ENTITY
    wanted[list(listed)] = True
    cost = np.bincount(entity, size * wanted, len(entity))
    taken, left, centres = np.zeros(len(entity), np.bool_), float(budget), []

    def take(entities: list[int], keeping: float) -> bool:
        nonlocal left
        new = [one for one in entities if not taken[one]]
        if fits := cost[new].sum() <= left - keeping:
            taken[new], left = True, left - cost[new].sum()
        return bool(fits)

    for row in listed:
        take([entity[row]], keeping=budget / 2)
    for family in families:
        if take(family, keeping=0):
            centres.append(family[0])
    return Fitted(taken[entity] & wanted, centres)


def in_turns(*lists: Sequence[int]) -> list[int]:
    """The first of each list, then the second of each, so that no list crowds out another."""
    return list(dict.fromkeys(one for turn in zip_longest(*lists) for one in turn if one is not None))
