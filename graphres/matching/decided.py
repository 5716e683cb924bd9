"""A decision outranks every score, in any matching."""

from collections.abc import Callable

import numpy as np

from graphres.matching.assembly import Assembly
from graphres.matching.order import best_first
from graphres.problem import Links, Problem, Scores


def as_decided(matching: Callable[[Problem, Scores], Links], problem: Problem, scores: Scores) -> Links:
    """The matching sees what is decided as scores of 1 and 0. Its links then give way where they must."""
    assembly = Assembly.decided(problem, duplicates=True)
    return _honouring(problem, assembly, matching(problem, _overruled(problem, assembly, scores)))


def _overruled(problem: Problem, assembly: Assembly, scores: Scores) -> Scores:
    """What follows from decisions counts too: if a is b, and b is not c, then a is not c."""
    named = np.zeros(problem.mentions.height, np.bool_)
    named[problem.decisions.left] = named[problem.decisions.right] = True
    pairs = np.flatnonzero(named[problem.pairs.left] & named[problem.pairs.right])
    left, right, leader = problem.pairs.left[pairs], problem.pairs.right[pairs], assembly.leaders()
    values = scores.values.copy()
    values[pairs[leader[left] == leader[right]]] = 1
    values[pairs[assembly.objections(left, right) > 0]] = 0
    return Scores(values, scores.threshold)


def _honouring(problem: Problem, assembly: Assembly, links: Links) -> Links:
    """Of a chain of links between mentions that were decided to differ, the weakest is dropped."""
    order = best_first(links.score, np.ones(len(links.score), np.bool_))
    assembly.take(links.left[order], links.right[order])
    leader, decisions = assembly.leaders(), problem.decisions
    kept = leader[links.left] == leader[links.right]
    left = np.r_[decisions.left[decisions.same], links.left[kept]].astype(np.int32)
    right = np.r_[decisions.right[decisions.same], links.right[kept]].astype(np.int32)
    score = np.r_[np.ones(decisions.same.sum()), links.score[kept]].astype(np.float32)
    first = np.unique(left.astype(np.int64) << 32 | right, return_index=True)[1]
    return Links(left[first], right[first], score[first])
