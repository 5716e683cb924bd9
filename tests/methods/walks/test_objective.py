"""The walks against the paper's own equations, written out with dense matrices."""

from itertools import combinations

import numpy as np
import pytest
from scipy.sparse import csr_array
from scipy.special import expit

from graphres.evidence.absorbing import parts_of, similarities
from graphres.methods.walks.objective import Graph, targets_of, value_and_gradient
from graphres.problem import Pairs

SIZE = 14
LABELS = np.array([0, 0, 0, -1, 4, 4, -1, 4, 8, -1, 8, 0, -1, 13], np.int32)


def pairs_of(ends):
    return Pairs(*np.array(list(ends), np.int32).T)


EVERY_PAIR = pairs_of(combinations(range(SIZE), 2))


def absorption(size, pairs, log_weights):
    """Equation 3: (I - P_TT)^-1 P_TS."""
    weights = np.zeros((size, size))
    weights[pairs.left, pairs.right] = weights[pairs.right, pairs.left] = np.exp(log_weights)
    degree = 1 + weights.sum(1)
    return np.linalg.inv(np.eye(size) - weights / degree[:, None]) @ np.diag(1 / degree)


@pytest.fixture
def graph():
    rng = np.random.default_rng(0)
    [part] = parts_of(SIZE, EVERY_PAIR, np.zeros(len(EVERY_PAIR), np.float32))
    return Graph(part, rng.random((3, len(EVERY_PAIR))), csr_array((rng.random((len(EVERY_PAIR), 5)) < 0.2) * 1.0))


THETA = np.array([-2, 1.5, -1, 0.5, 0.3, -0.7, 1.1, 0, 2])


@pytest.mark.parametrize("objective", ["J1", "J2"])
def test_the_objectives_are_equations_8_and_9(graph, objective):
    ends = absorption(SIZE, EVERY_PAIR, THETA[0] + THETA[1:4] @ graph.table + graph.words @ THETA[4:])
    labelled = np.flatnonzero(LABELS >= 0)
    alike = [ends[i, j] for i in labelled for j in labelled if i != j and LABELS[i] == LABELS[j]]
    unlike = [[ends[i, j] for j in labelled if LABELS[i] != LABELS[j]] for i in labelled]
    astray = np.concatenate(unlike) if objective == "J1" else np.array([sum(row) for row in unlike])
    expected = 0.3 * np.log(alike).mean() + 0.7 * np.log(1 - astray).mean()
    value, _ = value_and_gradient(targets_of([graph], LABELS, np.zeros(SIZE, np.int32)), THETA, objective, 0.3)
    assert value == pytest.approx(len(labelled) * expected)


@pytest.mark.parametrize("objective", ["J1", "J2"])
def test_the_adjoint_gradient_agrees_with_finite_differences(graph, objective):
    lessons = targets_of([graph], LABELS, np.zeros(SIZE, np.int32))

    def value(theta):
        return value_and_gradient(lessons, theta, objective, 0.3)[0]

    expected = [(value(THETA + step) - value(THETA - step)) / 2e-5 for step in 1e-5 * np.eye(len(THETA))]
    assert value_and_gradient(lessons, THETA, objective, 0.3)[1] == pytest.approx(expected, rel=1e-5, abs=1e-8)


def test_similarities_by_parts_are_those_of_the_whole_graph():
    rng = np.random.default_rng(1)
    group = rng.integers(0, 60, 300) ** 2 // 100
    pairs = pairs_of(p for p in combinations(range(300), 2) if group[p[0]] == group[p[1]] and rng.random() < 0.3)
    log_weights = rng.normal(size=len(pairs)).astype(np.float32)
    parts = parts_of(300, pairs, log_weights)
    found = similarities(parts, log_weights, ["absorption", "resistance"])
    ends, i, j = absorption(300, pairs, log_weights), pairs.left, pairs.right
    assert len(parts) > 2
    assert np.exp(found["absorption"]) == pytest.approx(ends[i, j], rel=1e-4)
    assert np.exp(-found["resistance"]) == pytest.approx(ends[i, i] + ends[j, j] - 2 * ends[i, j], rel=1e-4)


def test_with_equal_edges_the_normalized_similarity_is_their_own_probability():
    log_weights = np.full(len(EVERY_PAIR), np.log(3), np.float32)
    found = similarities(parts_of(SIZE, EVERY_PAIR, log_weights), log_weights, ["normalized"])
    assert expit(found["normalized"]) == pytest.approx(0.75)


def test_correlation_tells_two_groups_apart_whatever_their_sizes():
    together = (EVERY_PAIR.left < 11) == (EVERY_PAIR.right < 11)
    log_weights = np.where(together, 2, -4).astype(np.float32)
    found = similarities(parts_of(SIZE, EVERY_PAIR, log_weights), log_weights, ["correlation"])["correlation"]
    assert found == pytest.approx(np.where(together, 1, -1), abs=1e-3)


def test_a_large_graph_is_cut_at_its_lightest_edges():
    chain = pairs_of((number, number + 1) for number in range(49_999))
    log_weights = np.where(chain.right % 100 == 0, -3, 2).astype(np.float32)
    parts = parts_of(50_000, chain, log_weights, largest=150)
    assert [part.mentions.tolist() for part in parts] == np.arange(50_000).reshape(-1, 100).tolist()
    found = similarities(parts, log_weights, ["normalized"])["normalized"]
    assert set(found[log_weights < 0]) == {-3}
