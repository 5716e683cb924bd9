"""The clusters that each cluster is related to, and the measures that compare two such neighbourhoods."""

from collections import Counter, defaultdict
from collections.abc import Callable, Mapping
from math import log

import numpy as np
import polars as pl

from graphres.evidence.people.kin import Kin
from graphres.problem import Ints, Problem

#: A cluster, and a number for how it is related: two people are not alike because one's mother is the other's sister.
Neighbour = tuple[int, int]
#: How many times each neighbour is named by the cluster's mentions.
Neighbourhood = Mapping[Neighbour, int]
Uniqueness = Callable[[Neighbour], float]
#: From 0 to 1. It is asked only about neighbourhoods that have someone in common.
Measure = Callable[[Neighbourhood, Neighbourhood, Uniqueness], float]

#: This many common neighbours count as 1.
_ENOUGH = 5
_COMPANION = -1
#: Being one of hundreds of authors says little, and would make every one a neighbour of every other.
_MOST_COMPANIONS = 50


def common_neighbours(one: Neighbourhood, other: Neighbourhood, _: Uniqueness) -> float:
    return min(1, len(one.keys() & other.keys()) / _ENOUGH)


def common_neighbours_frequency(one: Neighbourhood, other: Neighbourhood, _: Uniqueness) -> float:
    return min(1, _common_times(one, other) / _ENOUGH)


def jaccard(one: Neighbourhood, other: Neighbourhood, _: Uniqueness) -> float:
    common = len(one.keys() & other.keys())
    return common / (len(one) + len(other) - common)


def jaccard_frequency(one: Neighbourhood, other: Neighbourhood, _: Uniqueness) -> float:
    common = _common_times(one, other)
    return common / (sum(one.values()) + sum(other.values()) - common)


def adar(one: Neighbourhood, other: Neighbourhood, uniqueness: Uniqueness) -> float:
    return sum(map(uniqueness, one.keys() & other.keys())) / sum(map(uniqueness, one.keys() | other.keys()))


def adar_frequency(one: Neighbourhood, other: Neighbourhood, uniqueness: Uniqueness) -> float:
    common = sum(uniqueness(each) * min(one[each], other[each]) for each in one.keys() & other.keys())
    both = sum(uniqueness(each) * times for side in (one, other) for each, times in side.items())
    return common / (both - common)


def _common_times(one: Neighbourhood, other: Neighbourhood) -> int:
    return sum(min(one[each], other[each]) for each in one.keys() & other.keys())


MEASURES: dict[str, Measure] = {
    "adar": adar,
    "adar-frequency": adar_frequency,
    "jaccard": jaccard,
    "jaccard-frequency": jaccard_frequency,
    "common-neighbours": common_neighbours,
    "common-neighbours-frequency": common_neighbours_frequency,
}


def ties_of(problem: Problem) -> pl.DataFrame:
    """A row for each "mention" and "other" that is its relative or companion, with the "kind" of tie."""
    kin = Kin.of(problem)
    ties = pl.DataFrame({"mention": problem.relations.mention, "other": kin.other, "kind": kin.group.astype(np.int32)})
    if not problem.profile.normalization.companions:
        return ties
    listed = pl.DataFrame({"report": problem.report, "mention": np.arange(len(problem.report), dtype=np.int32)})
    listed = listed.filter(pl.len().over("report") <= _MOST_COMPANIONS)
    companions = listed.join(listed.rename({"mention": "other"}), on="report").filter(
        pl.col("mention") != pl.col("other")
    )
    return pl.concat([ties, companions.select("mention", "other", kind=pl.lit(_COMPANION, pl.Int32))])


class Neighbourhoods:
    def __init__(self, ties: pl.DataFrame, cluster: Ints) -> None:
        ends = {end: cluster[ties[end].to_numpy()] for end in ("mention", "other")}
        counted = pl.DataFrame(ends | {"kind": ties["kind"]}).group_by("mention", "other", "kind").len()
        self.of: defaultdict[int, Counter[Neighbour]] = defaultdict(Counter)
        #: For each cluster, those that have it as a neighbour, with the kind of tie.
        self._named_by: defaultdict[int, set[Neighbour]] = defaultdict(set)
        self._times_named: Counter[int] = Counter()
        for one, other, kind, times in counted.sort("mention", "other", "kind").iter_rows():
            self.of[one][other, kind] = times
            self._named_by[other].add((one, kind))
            self._times_named[other] += times

    def uniqueness(self, neighbour: Neighbour) -> float:
        """Adamic and Adar's weight: a neighbour of many says little about any of them."""
        return 1 / log(1 + self._times_named[neighbour[0]])

    def merge(self, kept: int, absorbed: int) -> set[int]:
        """Returns the clusters that have the merged one as a neighbour."""
        for one, kind in self._named_by.pop(absorbed, ()):
            self.of[one][kept, kind] += self.of[one].pop((absorbed, kind))
            self._named_by[kept].add((one, kind))
        for (other, kind), times in self.of.pop(absorbed, Counter()).items():
            self.of[kept][other, kind] += times
            self._named_by[other].remove((absorbed, kind))
            self._named_by[other].add((kept, kind))
        self._times_named[kept] += self._times_named.pop(absorbed, 0)
        return {one for one, _ in self._named_by[kept]}
