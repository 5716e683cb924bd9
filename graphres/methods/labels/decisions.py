"""What people's decisions say of the candidates, directly or through a chain."""

from dataclasses import replace

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from graphres.problem import NO_DECISIONS, Decisions, Floats, Ints, Problem


def verdicts(problem: Problem) -> Floats:
    """For each candidate, 1 or 0 where the decisions state or imply that it is the same or different, else NaN."""
    found = np.full(len(problem.pairs), np.nan, np.float32)
    decisions, left, right = problem.decisions, problem.pairs.left, problem.pairs.right
    if not len(decisions):
        return found
    group = decided_groups(problem.mentions.height, decisions)
    decided = np.zeros(len(group), np.bool_)
    decided[decisions.left] = decided[decisions.right] = True
    rows = np.flatnonzero(decided[left] & decided[right])
    one, other = group[left[rows]], group[right[rows]]
    apart = _codes(group[decisions.left[~decisions.same]], group[decisions.right[~decisions.same]])
    found[rows[np.isin(_codes(one, other), apart)]] = 0
    found[rows[one == other]] = 1
    return found


def without_decisions(problem: Problem) -> Problem:
    """As a trainer must see it: a decided pair's score would give its label away."""
    return replace(problem, decisions=NO_DECISIONS) if len(problem.decisions) else problem


def decided_groups(mentions: int, decisions: Decisions) -> Ints:
    """For each mention, a number that it shares with those that were decided to be the same."""
    left, right = decisions.left[decisions.same], decisions.right[decisions.same]
    edges = coo_array((np.ones(len(left), np.bool_), (left, right)), shape=(mentions, mentions))
    return connected_components(edges, directed=False)[1].astype(np.int32)


def _codes(one: Ints, other: Ints) -> np.ndarray:
    return np.minimum(one, other).astype(np.int64) << 32 | np.maximum(one, other)
