"""The mean scores between clusters as they merge.

Each cluster has a linked list of edges. A merge only joins two lists, and the edges that then lead to one cluster
are added up when the list is next read.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from graphres.compiled import Loop, read_only, within_loops
from graphres.matching.clusters import find
from graphres.problem import Floats, Ints

_END = -1
_TARGET, _NEXT, _BEST, _COUNT = range(4)
_FIRST, _LAST, _SEEN = range(3)


class Linkage(NamedTuple):
    lists: Ints
    edges: Ints
    #: Each edge's sum of scores. With -inf, whatever its two clusters grow into stays apart.
    totals: NDArray[np.float64]


def linkage_of(mentions: int, left: Ints, right: Ints, scores: Floats) -> Linkage:
    """Pairs of clusters come from the best down, so that the lowest number between two clusters is their best pair."""
    edges = 2 * len(left)
    linkage = Linkage(np.full((mentions, 3), _END, np.int32), np.empty((edges, 4), np.int32), np.empty(edges))
    counts = np.bincount(left, minlength=mentions) + np.bincount(right, minlength=mentions)
    _fill(linkage, counts.cumsum(), read_only(left), read_only(right), read_only(scores, np.float32))
    return linkage


@Loop
def _fill(linkage: Linkage, free: Ints, left: Ints, right: Ints, scores: Floats) -> None:
    """A cluster's edges lie side by side, and are filled in from the last."""
    lists, edges, totals = linkage
    for pair in range(len(left)):
        for source, target in ((left[pair], right[pair]), (right[pair], left[pair])):
            free[source] -= 1
            edge = free[source]
            edges[edge, _TARGET], edges[edge, _NEXT] = target, lists[source, _FIRST]
            edges[edge, _BEST], edges[edge, _COUNT], totals[edge] = pair, 1, scores[pair]
            lists[source, _FIRST], lists[source, _LAST] = edge, max(lists[source, _LAST], edge)


@within_loops
def join_linkage(linkage: Linkage, kept: int, absorbed: int) -> None:
    lists, edges, _ = linkage
    edges[lists[kept, _LAST], _NEXT] = lists[absorbed, _FIRST]
    lists[kept, _LAST] = lists[absorbed, _LAST]


@within_loops
def nearest(linkage: Linkage, leader: Ints, cluster: int) -> tuple[float, int, int, int]:
    """The best mean score of `cluster`, then that neighbour's best pair, the neighbour, and the edge to it."""
    lists, edges, totals = linkage
    edge = lists[cluster, _FIRST]
    last = _END
    lists[cluster, _FIRST] = _END
    while edge != _END:
        following, target = edges[edge, _NEXT], np.int64(edges[edge, _TARGET])
        if leader[target] != target:
            target = find(leader, target)
        same = lists[target, _SEEN]
        if same != _END:
            totals[same] += totals[edge]
            edges[same, _COUNT] += edges[edge, _COUNT]
            edges[same, _BEST] = min(edges[same, _BEST], edges[edge, _BEST])
        elif target != cluster:
            edges[edge, _TARGET], edges[edge, _NEXT], lists[target, _SEEN] = target, _END, edge
            if last == _END:
                lists[cluster, _FIRST] = edge
            else:
                edges[last, _NEXT] = edge
            last = edge
        edge = following
    lists[cluster, _LAST] = last
    best, pair, neighbour, chosen = -np.inf, _END, _END, _END
    edge = lists[cluster, _FIRST]
    while edge != _END:
        lists[edges[edge, _TARGET], _SEEN] = _END
        mean = totals[edge] / edges[edge, _COUNT]
        if mean > best or (mean == best and edges[edge, _BEST] < pair):
            best, pair, neighbour, chosen = mean, edges[edge, _BEST], edges[edge, _TARGET], edge
        edge = edges[edge, _NEXT]
    return best, pair, neighbour, chosen
