"""Cluster assembly: merge by average linkage, best first, and check each merge against the whole of both clusters."""

import heapq

import numpy as np

from graphres.matching import entities_of
from graphres.matching.clusters import Clusters
from graphres.matching.lives import Lives
from graphres.problem import Links, Problem, Scores

#: What lies between two clusters: the sum of their candidates' scores, their number, the best score and its pair.
_Edge = tuple[float, int, float, int]


def cluster(problem: Problem, scores: Scores) -> Links:
    """The mean is over candidates, since a pair that was never compared says nothing. A merge gives one link."""
    clusters = Lives(problem) if problem.profile.subject == "people" else Clusters(problem)
    edges = _edges(problem, scores)
    queue = [_entry(edge, one, other) for one, near in edges.items() for other, edge in near.items() if one < other]
    queue = [entry for entry in queue if -entry[0] >= scores.threshold]
    heapq.heapify(queue)
    taken = []
    while queue:
        _, _, one, other, count = heapq.heappop(queue)
        edge = edges[one].get(other) if one in edges else None
        if edge is None or edge[1] != count or clusters.objection(one, other):
            continue
        kept, absorbed = (one, other) if len(edges[one]) >= len(edges[other]) else (other, one)
        clusters.merge(kept, absorbed)
        taken.append(-edge[3])
        near = edges[kept]
        del near[absorbed]
        for third, edge in edges.pop(absorbed).items():
            if third == kept:
                continue
            del edges[third][absorbed]
            if (old := near.get(third)) is not None:
                edge = (edge[0] + old[0], edge[1] + old[1], *max(edge[2:], old[2:]))
            near[third] = edges[third][kept] = edge
            if edge[0] >= scores.threshold * edge[1]:
                heapq.heappush(queue, _entry(edge, kept, third))
    return Links.of(problem.pairs, scores, taken)


def _entry(edge: _Edge, one: int, other: int) -> tuple[float, int, int, int, int]:
    return -edge[0] / edge[1], -edge[3], one, other, edge[1]


def _edges(problem: Problem, scores: Scores) -> dict[int, dict[int, _Edge]]:
    """Only mentions that good pairs connect can ever merge, so the other candidates are left out."""
    left, right, good = problem.pairs.left, problem.pairs.right, scores.values >= scores.threshold
    component = entities_of(problem.mentions.height, left[good], right[good])
    inside = np.flatnonzero(component[left] == component[right])
    edges: dict[int, dict[int, _Edge]] = {}
    # Pairs are numbered downwards, so that the earliest wins a tie for the best.
    columns = (-inside, left[inside], right[inside], scores.values[inside])
    for pair, one, other, score in zip(*(column.tolist() for column in columns), strict=True):
        edges.setdefault(one, {})[other] = edges.setdefault(other, {})[one] = (score, 1, score, pair)
    return edges
