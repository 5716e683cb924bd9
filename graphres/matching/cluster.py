"""Cluster assembly: merge by average linkage, best first, and check each merge against the whole of both clusters."""

import heapq

import numpy as np

from graphres.matching import entities_of
from graphres.matching.clusters import Clusters
from graphres.matching.linkage import Linkage
from graphres.matching.lives import Lives
from graphres.problem import Links, Problem, Scores


def cluster(problem: Problem, scores: Scores) -> Links:
    """The mean is over candidates, since a pair that was never compared says nothing. A merge gives one link."""
    size, left, right = problem.mentions.height, problem.pairs.left, problem.pairs.right
    # Only mentions that good pairs connect can ever merge, so the other candidates are left out.
    good = scores.values >= scores.threshold
    component = entities_of(size, left[good], right[good])
    pairs = np.flatnonzero(component[left] == component[right])
    pairs = pairs[np.argsort(-scores.values[pairs], kind="stable")]
    linkage = Linkage(size, left[pairs], right[pairs], scores.values[pairs])
    clusters = Lives(problem) if problem.profile.subject == "people" else Clusters(problem)
    # A merge never raises a mean above the better of the two, so a cluster's place in the queue is an upper bound.
    queue = [(-np.inf, 0, mention) for mention in np.union1d(left[good], right[good]).tolist()]
    taken = []
    while queue:
        one = heapq.heappop(queue)[2]
        while clusters.find(one) == one:
            mean, pair, other, edge = linkage.nearest(one)
            if mean < scores.threshold:
                break
            if queue and (-mean, pair) > queue[0][:2]:
                heapq.heappush(queue, (-mean, pair, one))
                break
            if clusters.objection(one, other):
                linkage.forbid(edge)
            else:
                clusters.merge(one, other)
                linkage.merge(one, other)
                taken.append(pair)
    return Links.of(problem.pairs, scores, pairs[taken])
