"""No constraint at all (ManyMany in Gemmell et al. 2011, section 2.1)."""

import numpy as np

from graphres.problem import Links, Problem, Scores


def many(problem: Problem, scores: Scores) -> Links:
    """Take every pair that reaches the threshold. An entity may then hold several mentions of one report."""
    return Links.of(problem.pairs, scores, np.flatnonzero(scores.values >= scores.threshold))
