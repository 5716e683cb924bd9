"""The two objectives of Sandler et al. 2009 (equations 8 and 9), and their gradient by the adjoint method.

The paper multiplies three matrices for each edge type. With M = I + D - W and A = M^-1, dJ = -<A G A, dM>, where G
is dJ/dA. So one product H = A G A gives the derivative for every edge, dJ/dW_ij = 2 H_ij - H_ii - H_jj, and each
edge type then costs one pass over its values. G is zero outside the labelled mentions, so only their columns of A
are solved for.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array

from graphres.evidence.absorbing import HEAVIEST, LIGHTEST, Part, Reals, weights_of
from graphres.methods.walks.parameters import Objective
from graphres.problem import UNLABELLED, Flags, Floats, Ints, Labels

_TINY = 1e-12


@dataclass(frozen=True)
class Graph:
    """A part, with a row of `table` for each edge type, and a column of `words` for each single word."""

    part: Part
    table: Floats
    words: csr_array

    def log_weights(self, theta: Reals) -> Floats:
        """Theta has the constant first, then the edge types, then the words."""
        types, words = np.split(theta[1:].astype(self.table.dtype), [len(self.table)])
        return float(theta[0]) + types @ self.table + self.words @ words

    def gradient(self, by_edge: Reals) -> Reals:
        each = by_edge.astype(self.table.dtype)
        return np.r_[by_edge.sum(), self.table @ each, each @ self.words]


@dataclass(frozen=True)
class Target:
    """The labelled mentions of a graph (`sinks`), and their candidates as places among those, with each one's worth."""

    graph: Graph
    sinks: Ints
    left: Ints
    right: Ints
    same: Flags
    worth: Reals


def targets_of(graphs: Sequence[Graph], labels: Labels, scope: Ints) -> list[Target]:
    """The paper has an objective for each name. These are summed over scopes, each times its number of labels."""
    found, counts, mentions = [], np.zeros((scope.max() + 1, 2)), np.zeros(scope.max() + 1)
    for graph in graphs:
        part, own = graph.part, labels[graph.part.mentions]
        known = (own[part.left] != UNLABELLED) & (own[part.right] != UNLABELLED)
        if known.any():
            sinks, ends = np.unique(np.r_[part.left[known], part.right[known]], return_inverse=True)
            left, right = np.split(ends.astype(np.int32), 2)
            same = own[sinks[left]] == own[sinks[right]]
            kind = scope[part.mentions[sinks[left]]], same.astype(np.intp)
            np.add.at(counts, kind, 1)
            np.add.at(mentions, scope[part.mentions[sinks]], 1)
            found.append(((graph, sinks, left, right, same), kind))
    return [Target(*fields, worth=mentions[kind[0]] / counts[kind]) for fields, kind in found]


def value_and_gradient(
    lessons: Sequence[Target], theta: Reals, objective: Objective, alpha: float
) -> tuple[float, Reals]:
    """Without the ridge penalty."""
    total, gradient = 0.0, np.zeros(len(theta))
    for lesson in lessons:
        part, log_weights = lesson.graph.part, lesson.graph.log_weights(theta)
        weights = weights_of(log_weights)
        columns = part.absorbed_at(weights, lesson.sinks)
        value, by_pair = _of_pairs(lesson, columns[lesson.sinks[lesson.left], lesson.right], objective, alpha)
        by_entry = np.zeros((len(lesson.sinks),) * 2)
        by_entry[lesson.left, lesson.right] = by_entry[lesson.right, lesson.left] = by_pair / 2
        adjoint = columns @ by_entry @ columns.T
        own = adjoint.diagonal().copy()
        by_weight = 2 * adjoint[part.left, part.right] - own[part.left] - own[part.right]
        total += value
        gradient += lesson.graph.gradient(by_weight * weights * ((log_weights > LIGHTEST) & (log_weights < HEAVIEST)))
    return total, gradient


def _of_pairs(lesson: Target, absorbed: Reals, objective: Objective, alpha: float) -> tuple[float, Reals]:
    """The objective, and its derivative by each labelled pair's A_ij."""
    same, different, absorbed = lesson.same, ~lesson.same, absorbed + _TINY
    value, derivative = alpha * (lesson.worth * same) @ np.log(absorbed), alpha * lesson.worth * same / absorbed
    if objective == "J1":
        penalty, slope = (lesson.worth * different) @ np.log1p(-absorbed), lesson.worth / (1 - absorbed)
    else:
        # The probability that a mention's walk ends at any mention that is known to be someone else.
        astray = sum(np.bincount(end, absorbed * different, len(lesson.sinks)) for end in (lesson.left, lesson.right))
        safe = (1 - np.asarray(astray)).clip(_TINY)
        penalty, slope = np.log(safe).sum(), 1 / safe[lesson.left] + 1 / safe[lesson.right]
    return float(value + (1 - alpha) * penalty), derivative - (1 - alpha) * different * slope
