"""Cluster assembly: merge by average linkage, best first, and check each merge against the whole of both clusters."""

import heapq

import numpy as np

from graphres.compiled import Loop, read_only
from graphres.matching.assembly import Assembly, merge, objection_to
from graphres.matching.bridges import bridges
from graphres.matching.clusters import find
from graphres.matching.linkage import Linkage, join_linkage, linkage_of, nearest
from graphres.matching.order import best_first
from graphres.problem import Flags, Ints, Links, Problem, Scores


def cluster(problem: Problem, scores: Scores) -> Links:
    """The mean is over candidates, since a pair that was never compared says nothing. A merge gives one link."""
    left, right = read_only(problem.pairs.left), read_only(problem.pairs.right)
    assembly = Assembly.decided(problem, lives=True)
    leader = assembly.leaders()
    pairs = best_first(scores.values, _within_reach(leader.copy(), left, right, scores.values >= scores.threshold))
    linkage = linkage_of(len(leader), leader[left[pairs]], leader[right[pairs]], scores.values[pairs])
    taken = np.zeros(len(pairs), np.bool_)
    _assemble(assembly, linkage, float(scores.threshold), taken)
    more = bridges(problem, scores, assembly, pairs) if problem.profile.bridges else pairs[:0]
    return Links.of(problem.pairs, scores, np.r_[pairs[taken], more])


@Loop
def _within_reach(component: Ints, left: Ints, right: Ints, good: Flags) -> Flags:
    """Only mentions that good pairs connect can ever merge, so the other candidates are left out."""
    for pair in range(len(left)):
        if good[pair]:
            one, other = find(component, np.int64(left[pair])), find(component, np.int64(right[pair]))
            component[max(one, other)] = min(one, other)
    for mention in range(len(component)):
        component[mention] = find(component, mention)
    for pair in range(len(left)):
        good[pair] = component[left[pair]] == component[right[pair]]
    return good


@Loop
def _assemble(assembly: Assembly, linkage: Linkage, threshold: float, taken: Flags) -> None:
    """A merge never raises a mean above the better of the two, so a cluster's place in the queue is an upper bound."""
    leader = assembly.clusters.leader
    # No cluster comes after this entry, so the queue always has a first.
    queue = [(np.inf, 0, 0)]
    for one in range(len(leader)):
        mean, pair, _, _ = nearest(linkage, leader, one)
        if mean >= threshold and pair >= 0:
            heapq.heappush(queue, (-mean, pair, one))
    while len(queue) > 1:
        one = heapq.heappop(queue)[2]
        while leader[one] == one:
            mean, pair, other, edge = nearest(linkage, leader, one)
            if mean < threshold or pair < 0:
                break
            if (-mean, pair) > (queue[0][0], queue[0][1]):
                heapq.heappush(queue, (-mean, pair, one))
                break
            if objection_to(assembly, one, other):
                linkage.totals[edge] = -np.inf
            else:
                merge(assembly, one, other)
                join_linkage(linkage, one, other)
                taken[pair] = True
