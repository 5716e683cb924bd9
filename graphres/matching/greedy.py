"""Greedy one-to-one matching (Kouki et al. 2017, algorithm 1; Gemmell et al. 2011, section 3)."""

import numpy as np

from graphres.matching.clusters import Clusters
from graphres.problem import Links, Problem, Scores


def greedy(problem: Problem, scores: Scores) -> Links:
    """Take pairs from the best down, while neither mention has a partner in the other's report.

    Partners of partners count too, or three reports could chain two mentions of one report into an entity.
    """
    above = np.flatnonzero(scores.values >= scores.threshold)
    order = above[np.argsort(-scores.values[above], kind="stable")]
    clusters, taken = Clusters(problem), []
    ends = zip(order.tolist(), problem.pairs.left[order].tolist(), problem.pairs.right[order].tolist(), strict=True)
    for pair, left, right in ends:
        one, other = clusters.find(left), clusters.find(right)
        if one != other and clusters.objection(one, other) is None:
            clusters.merge(one, other)
            taken.append(pair)
    return Links.of(problem.pairs, scores, taken)
