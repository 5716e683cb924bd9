"""Random walks with restart on the augmented graph (Rahmani et al. 2016, formula 5)."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from graphres.compiled import Loop, within_loops
from graphres.problem import Flags, Ints

Masses = NDArray[np.float64]


class _Graph(NamedTuple):
    """The neighbours of node n are near[start[n]:start[n + 1]]. `present` and `degree` follow the blocks taken out."""

    start: NDArray[np.int64]
    near: Ints
    kind: NDArray[np.int8]
    present: Flags
    degree: Masses


def proximities(graph: csr_array, mentions: int, sources: Ints, targets: Ints, restart: float, steps: int) -> Masses:
    """For each source and target, how much of its time a walk from the source spends at the target.

    That is the series c * sum((1 - c)^k * A^k * x0) to which formula 5 converges, from k = 2 to `steps` (3 or more).
    One step would only show that the two are relatives.
    The nodes from `mentions` on are blocks, and the source's own are taken out. The graph's values are the kinds of
    its edges: a walk counts if its first edge, seen from the source, has the kind of its last, seen from the target.
    """
    start, order = graph.indptr.astype(np.int64), np.argsort(sources, kind="stable")
    present, degree = np.ones(len(start) - 1, np.bool_), np.diff(start).astype(np.float64)
    arrays = _Graph(start, graph.indices.astype(np.int32), graph.data.astype(np.int8), present, degree)
    found = np.empty(len(order))
    found[order] = _walk(arrays, mentions, sources[order], targets[order], 1 - restart, steps)
    return restart * found


@Loop
def _walk(graph: _Graph, mentions: int, sources: Ints, targets: Ints, stay: float, steps: int) -> Masses:
    """The last two steps reach by far the most nodes, so they are taken backwards from each target instead."""
    start, near, kind, present, degree = graph
    nodes = len(present)
    # `outflow` is what a node sends along each of its edges, summed over the steps. `direct` came in the first step.
    outflow, direct, arriving, leaving = np.zeros((4, nodes))
    front, following, visited = np.empty((3, nodes), np.int32)
    found, last = np.zeros(len(sources)), 0
    while last < len(sources):
        source, first = sources[last], last
        while last < len(sources) and sources[last] == source:
            last += 1
        own, own_kind = near[start[source] : start[source + 1]], kind[start[source] : start[source + 1]]
        _toggle(graph, own[own >= mentions])
        for wanted in np.unique(own_kind[own < mentions]):
            relatives = own[(own < mentions) & (own_kind == wanted)]
            width, seen = len(relatives), 0
            front[:width] = relatives
            direct[relatives] = arriving[relatives] = stay / degree[source]
            for step in range(2, steps):
                for node in front[:width]:
                    if outflow[node] == 0:
                        visited[seen] = node
                        seen += 1
                    leaving[node], arriving[node] = stay * arriving[node] / degree[node], 0.0
                    outflow[node] += leaving[node]
                if step < steps - 1:
                    width = _spread(graph, front[:width], leaving, arriving, following)
                    front, following = following, front
            for pair in range(first, last):
                target = targets[pair]
                for edge in range(start[target], start[target + 1]):
                    between = near[edge]
                    if kind[edge] == wanted and present[between]:
                        mass = direct[between]
                        for back in range(start[between], start[between + 1]):
                            mass += outflow[near[back]]
                        found[pair] += stay * mass / degree[between]
            outflow[visited[:seen]] = direct[relatives] = 0.0
        _toggle(graph, own[own >= mentions])
    return found


@within_loops
def _spread(graph: _Graph, front: Ints, leaving: Masses, arriving: Masses, reached: Ints) -> int:
    """Take one step, and return how many nodes it put into `reached`."""
    start, near, _, present, _ = graph
    count = 0
    for node in front:
        for edge in range(start[node], start[node + 1]):
            other = near[edge]
            if present[other]:
                if arriving[other] == 0:
                    reached[count] = other
                    count += 1
                arriving[other] += leaving[node]
    return count


@within_loops
def _toggle(graph: _Graph, blocks: Ints) -> None:
    """Take the blocks out of the graph, or put them back."""
    start, near, _, present, degree = graph
    for block in blocks:
        present[block] = not present[block]
        for edge in range(start[block], start[block + 1]):
            degree[near[edge]] += 1 if present[block] else -1
