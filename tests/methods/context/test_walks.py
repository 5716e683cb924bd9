from itertools import permutations

import networkx as nx
import numpy as np
import pytest
from scipy.sparse import csr_array

from graphres.methods.context.walks import proximities

MENTIONS, BLOCKS, RESTART = 14, 5, 0.3
PAIRS = np.array(list(permutations(range(MENTIONS), 2)), np.int32)


def random_graph(seed, kinds):
    """Some mentions have no relative, some no block, and some several."""
    rng = np.random.default_rng(seed)
    linked = np.triu(rng.random((MENTIONS + BLOCKS,) * 2) < 0.17, 1)
    linked[MENTIONS:] = False
    return (linked | linked.T) * rng.integers(1, kinds + 1, linked.shape)


def without_own_blocks(graph, source):
    kept = (np.arange(len(graph)) < MENTIONS) | (graph[source] == 0)
    return graph * np.outer(kept, kept)


def walked(graph, pairs, steps):
    return proximities(csr_array(graph.astype(np.int8)), MENTIONS, *pairs.T, RESTART, steps)


@pytest.mark.parametrize("seed", range(3))
def test_long_walks_converge_to_personalized_pagerank_without_the_own_blocks(seed):
    graph = random_graph(seed, kinds=1)
    pairs = PAIRS[graph[*PAIRS.T] == 0]
    ranks = [
        nx.pagerank(nx.Graph(without_own_blocks(graph, source)), 1 - RESTART, {source: 1}, tol=1e-13, max_iter=500)
        for source in range(MENTIONS)
    ]
    expected = [ranks[source][target] for source, target in pairs]
    assert np.count_nonzero(np.array(expected) > 1e-4) > 20
    assert walked(graph, pairs, steps=70) == pytest.approx(expected, abs=1e-9)


@pytest.mark.parametrize("steps", [4, 5, 6])
@pytest.mark.parametrize("kinds", [1, 3])
def test_short_walks_are_the_first_terms_of_the_dense_series(steps, kinds):
    graph = random_graph(steps, kinds)
    pairs = np.random.default_rng(0).permutation(PAIRS)
    expected = np.zeros(len(pairs))
    for number, (source, target) in enumerate(pairs):
        kind = without_own_blocks(graph, source)
        step = (1 - RESTART) * (kind > 0) / (kind > 0).sum(axis=1, keepdims=True).clip(1)
        middle = sum(np.linalg.matrix_power(step, power) for power in range(steps - 1))
        for each in range(1, kinds + 1):
            first, last = step[source] * (kind[source] == each), step[:, target] * (kind[target] == each)
            expected[number] += RESTART * first @ middle @ last
    assert np.count_nonzero(expected) > 20
    assert walked(graph, pairs, steps) == pytest.approx(expected, abs=1e-14)
