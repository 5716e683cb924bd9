"""Clusters as they grow, and the rules for any subject: one mention for each report, and no decision against it."""

from typing import NamedTuple

import numpy as np

from graphres.compiled import read_only, within_loops
from graphres.matching import reasons
from graphres.problem import Ints, Problem


class Clusters(NamedTuple):
    """A cluster is known by one of its mentions, which `find` gives."""

    leader: Ints
    size: Ints
    #: Each mention's next in its cluster, round to itself.
    ring: Ints
    #: The mentions of report r are those from report_start[r] up to report_start[r + 1].
    report: Ints
    report_start: Ints
    #: Mention m was decided to differ from apart[apart_start[m]:apart_start[m + 1]].
    apart: Ints
    apart_start: Ints


def clusters_of(problem: Problem, duplicates: bool) -> Clusters:
    """Each mention alone."""
    size, decisions = problem.mentions.height, problem.decisions
    each = np.arange(size, dtype=np.int32)
    report = each.copy() if duplicates else problem.distinct_group
    left, right = decisions.left[~decisions.same], decisions.right[~decisions.same]
    one, other = np.r_[left, right], np.r_[right, left]
    lists = report, _starts(report, 0), other[np.argsort(one)], _starts(one, size)
    return Clusters(each, np.ones(size, np.int32), each.copy(), *map(read_only, lists))


def _starts(owners: Ints, size: int) -> Ints:
    return np.r_[0, np.bincount(owners, minlength=size).cumsum()]


@within_loops
def find(leader: Ints, mention: int) -> int:
    while leader[mention] != mention:
        leader[mention] = leader[leader[mention]]
        mention = leader[mention]
    return mention


@within_loops
def join_clusters(clusters: Clusters, kept: int, absorbed: int) -> None:
    clusters.leader[absorbed] = kept
    clusters.size[kept] += clusters.size[absorbed]
    clusters.ring[kept], clusters.ring[absorbed] = clusters.ring[absorbed], clusters.ring[kept]


@within_loops
def clash(clusters: Clusters, one: int, other: int) -> int:
    """Only the smaller cluster is gone through, so that a large entity takes one more mention quickly."""
    leader, size, ring, report, report_start, apart, apart_start = clusters
    member, larger = (one, other) if size[one] <= size[other] else (other, one)
    reason = reasons.NONE
    for _ in range(size[member]):
        for place in range(apart_start[member], apart_start[member + 1]):
            if find(leader, np.int64(apart[place])) == larger:
                return reasons.DECIDED
        start, end = report_start[report[member]], report_start[report[member] + 1]
        # A certificate is shorter than a large cluster, and a catalogue is longer.
        if end - start < size[larger]:
            for mention in range(start, end):
                if find(leader, np.int64(mention)) == larger:
                    reason = reasons.SHARED_REPORT
        else:
            mention = larger
            for _ in range(size[larger]):
                if start <= mention < end:
                    reason = reasons.SHARED_REPORT
                mention = ring[mention]
        member = ring[member]
    return reason
