"""The mean scores between clusters as they merge.

Each cluster has a linked list of edges. A merge only joins two lists, and the edges that then lead to one cluster
are added up when the list is next read.
"""

from typing import Any

import numpy as np
from numba import njit

from graphres.problem import Floats, Ints

_END = -1
_TARGET, _NEXT, _BEST, _COUNT = range(4)
_LEADER, _FIRST, _LAST, _SEEN = range(4)


class Linkage:
    """Pairs come from the best down, so that the lowest number between two clusters is their best pair."""

    def __init__(self, mentions: int, left: Ints, right: Ints, scores: Floats) -> None:
        source = np.r_[left, right]
        order = np.argsort(source, kind="stable")
        source, numbers = source[order], np.arange(len(order), dtype=np.int32)
        self._totals = np.tile(scores, 2)[order].astype(np.float64)
        self._edges = np.ones((len(order), 4), np.int32)
        self._edges[:, _TARGET], self._edges[:, _BEST] = np.r_[right, left][order], order % max(len(left), 1)
        self._edges[:, _NEXT] = np.where(np.diff(source, append=_END) == 0, numbers + 1, _END)
        self._clusters = np.full((mentions, 4), _END, np.int32)
        self._clusters[:, _LEADER] = np.arange(mentions)
        linked, first, count = np.unique(source, return_index=True, return_counts=True)
        self._clusters[linked, _FIRST], self._clusters[linked, _LAST] = first, first + count - 1

    def nearest(self, cluster: int) -> tuple[float, int, int, int]:
        """The best mean score of `cluster`, then that neighbour's best pair, the neighbour, and the edge to it."""
        return _nearest(cluster, self._clusters, self._edges, self._totals)

    def forbid(self, edge: int) -> None:
        """Whatever these two clusters grow into stays apart."""
        self._totals[edge] = -np.inf

    def merge(self, kept: int, absorbed: int) -> None:
        _merge(kept, absorbed, self._clusters, self._edges)


@njit(cache=True)
def _merge(kept: int, absorbed: int, clusters: Any, edges: Any) -> None:
    clusters[absorbed, _LEADER] = kept
    edges[clusters[kept, _LAST], _NEXT] = clusters[absorbed, _FIRST]
    clusters[kept, _LAST] = clusters[absorbed, _LAST]


@njit(cache=True)
def _nearest(cluster: int, clusters: Any, edges: Any, totals: Any) -> tuple[float, int, int, int]:
    edge = clusters[cluster, _FIRST]
    last = _END
    clusters[cluster, _FIRST] = _END
    while edge != _END:
        following = edges[edge, _NEXT]
        target = edges[edge, _TARGET]
        while clusters[target, _LEADER] != target:
            target = clusters[target, _LEADER]
        same = clusters[target, _SEEN]
        if same != _END:
            totals[same] += totals[edge]
            edges[same, _COUNT] += edges[edge, _COUNT]
            edges[same, _BEST] = min(edges[same, _BEST], edges[edge, _BEST])
        elif target != cluster:
            edges[edge, _TARGET], edges[edge, _NEXT], clusters[target, _SEEN] = target, _END, edge
            if last == _END:
                clusters[cluster, _FIRST] = edge
            else:
                edges[last, _NEXT] = edge
            last = edge
        edge = following
    clusters[cluster, _LAST] = last
    best, pair, neighbour, chosen = -np.inf, _END, _END, _END
    edge = clusters[cluster, _FIRST]
    while edge != _END:
        clusters[edges[edge, _TARGET], _SEEN] = _END
        mean = totals[edge] / edges[edge, _COUNT]
        if mean > best or (mean == best and edges[edge, _BEST] < pair):
            best, pair, neighbour, chosen = mean, edges[edge, _BEST], edges[edge, _TARGET], edge
        edge = edges[edge, _NEXT]
    return best, pair, neighbour, chosen
