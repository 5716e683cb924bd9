"""Merge the most similar clusters first, and let each merge change the similarities of its neighbours."""

import heapq
from dataclasses import dataclass

import numpy as np
import polars as pl

from graphres.matching import entities_of
from graphres.matching.assembly import Assembly, merge, objection_to
from graphres.methods.clustering.neighbourhoods import Measure, Neighbourhoods, ties_of
from graphres.problem import Flags, Floats, Ints, Problem

_MARGIN = 1e-5


@dataclass(frozen=True)
class Start:
    """For each candidate: its attribute similarity, whether that is worth a place in the queue, and the bootstrap."""

    attribute: Floats
    similar: Flags
    certain: Flags


@dataclass(slots=True)
class _Between:
    """The candidates between two clusters, as numbers of the groups that they were in after the bootstrap."""

    total: float
    count: int
    groups: list[int]
    similarity: float = -1
    refused: bool = False


def merge_levels(problem: Problem, start: Start, alpha: float, measure: Measure, threshold: float) -> Floats:
    """For each candidate, the highest threshold at which its mentions end in one cluster.

    If that is under `threshold`, the similarity of their last clusters. The attribute similarity of two clusters is
    the mean over their candidates, and sim = (1 - alpha) * attributes + alpha * neighbourhoods.
    """
    left, right, ties = problem.pairs.left, problem.pairs.right, ties_of(problem)
    alpha = alpha if ties.height else 0
    clusters = Assembly.decided(problem, lives=True)
    cluster = _bootstrap(problem, start, clusters)
    close = start.similar | start.certain
    reach = entities_of(len(cluster), cluster[left[close]], cluster[right[close]])[cluster]
    open_ = np.flatnonzero((reach[left] == reach[right]) & (cluster[left] != cluster[right]))
    one, other = cluster[left[open_]].astype(np.int64), cluster[right[open_]].astype(np.int64)
    ends, group = np.unique(np.minimum(one, other) << 32 | np.maximum(one, other), return_inverse=True)
    groups = pl.DataFrame(
        [ends >> 32, ends & 0xFFFFFFFF, np.bincount(group, start.attribute[open_]), np.bincount(group)], orient="col"
    )
    queue = _Queue(groups, Neighbourhoods(ties, cluster), alpha, measure, threshold)
    levels = np.minimum((1 - alpha) * start.attribute, max(threshold - _MARGIN, 0))
    levels[open_] = queue.run(clusters)[group]
    levels[cluster[left] == cluster[right]] = 1
    return levels


def _bootstrap(problem: Problem, start: Start, clusters: Assembly) -> Ints:
    chosen = np.flatnonzero(start.certain)
    chosen = chosen[np.argsort(-start.attribute[chosen], kind="stable")]
    clusters.take(problem.pairs.left[chosen], problem.pairs.right[chosen])
    return clusters.leaders()


class _Queue:
    """An entry is not removed when its similarity changes, but passed over when it comes up."""

    def __init__(
        self, groups: pl.DataFrame, around: Neighbourhoods, alpha: float, measure: Measure, threshold: float
    ) -> None:
        self._around, self._alpha, self._measure, self._threshold = around, alpha, measure, threshold
        self._levels = np.zeros(groups.height, np.float32)
        self._similar: dict[int, dict[int, _Between]] = {}
        self._heap: list[tuple[float, int, int]] = []
        for number, (one, other, total, count) in enumerate(groups.iter_rows()):
            between = _Between(total, count, [number])
            self._similar.setdefault(one, {})[other] = self._similar.setdefault(other, {})[one] = between
            self._update(one, other, between)

    def run(self, clusters: Assembly) -> Floats:
        level = 1.0
        while self._heap:
            negated, one, other = heapq.heappop(self._heap)
            between = self._similar[one].get(other) if one in self._similar else None
            if between is None or between.refused or between.similarity != -negated:
                continue
            if objection_to(clusters, one, other):
                between.refused = True
                continue
            # A merge that an earlier one made possible needs a threshold as low as that one did.
            level = min(level, between.similarity)
            self._levels[between.groups] = min(max(level, self._threshold + _MARGIN), 1)
            kept, absorbed = (one, other) if len(self._similar[one]) >= len(self._similar[other]) else (other, one)
            merge(clusters, kept, absorbed)
            self._merge(kept, absorbed)
        for one, near in self._similar.items():
            for other, between in near.items():
                if one < other and not between.refused:
                    self._levels[between.groups] = max(min(between.similarity, self._threshold - _MARGIN), 0)
        return self._levels

    def _merge(self, kept: int, absorbed: int) -> None:
        near = self._similar[kept]
        del near[absorbed]
        for third, between in self._similar.pop(absorbed).items():
            if third == kept:
                continue
            del self._similar[third][absorbed]
            if (old := near.get(third)) is not None:
                old.groups += between.groups
                between = _Between(old.total + between.total, old.count + between.count, old.groups)
            between.similarity = -1
            near[third] = self._similar[third][kept] = between
        neighbours = self._around.merge(kept, absorbed)
        for third, between in near.items():
            self._update(kept, third, between)
        for neighbour in neighbours if self._alpha else ():
            known = self._around.of[neighbour].keys()
            for third, between in self._similar.get(neighbour, {}).items():
                if not known.isdisjoint(self._around.of[third].keys()):
                    self._update(neighbour, third, between)

    def _update(self, one: int, other: int, between: _Between) -> None:
        similarity = (1 - self._alpha) * between.total / between.count
        ours, theirs = self._around.of[one], self._around.of[other]
        if self._alpha and not ours.keys().isdisjoint(theirs.keys()):
            similarity += self._alpha * self._measure(ours, theirs, self._around.uniqueness)
        if similarity != between.similarity and similarity >= self._threshold and not between.refused:
            heapq.heappush(self._heap, (-similarity, min(one, other), max(one, other)))
        between.similarity = similarity
