"""Greedy one-to-one matching (Kouki et al. 2017, algorithm 1; Gemmell et al. 2011, section 3)."""

import numpy as np

from graphres.matching.assembly import Assembly
from graphres.matching.order import best_first
from graphres.problem import Links, Problem, Scores


def greedy(problem: Problem, scores: Scores) -> Links:
    """Take pairs from the best down, while neither mention has a partner in the other's report.

    Partners of partners count too, or three reports could chain two mentions of one report into an entity.
    """
    order = best_first(scores.values, scores.values >= scores.threshold)
    taken = Assembly.decided(problem).take(problem.pairs.left[order], problem.pairs.right[order])
    return Links.of(problem.pairs, scores, order[taken].astype(np.intp))
