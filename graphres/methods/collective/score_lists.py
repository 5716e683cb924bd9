"""A round's scores, arranged so that each mention's can be read in order."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from graphres.compiled import Loop, read_only
from graphres.problem import Floats, Ints, Problem

#: A lower score lends no support, and is no rival.
FAINT = 0.01


class Lists(NamedTuple):
    """Mention m has the `score`s with the `other`s from start[m] up to start[m + 1], in order."""

    start: NDArray[np.int64]
    other: Ints
    score: Floats


class ScoreLists(NamedTuple):
    #: With the later mentions. These are the candidates themselves, and no copy.
    later: Lists
    earlier: Lists
    #: With earlier and later ones, but only those that are not FAINT.
    near: Lists
    #: For each candidate, the sum of the other scores between its two reports.
    beside: Floats


def score_lists(problem: Problem, scores: Floats) -> ScoreLists:
    pairs = read_only(problem.pairs.left), read_only(problem.pairs.right), read_only(scores, np.float32)
    starts = np.zeros((3, problem.mentions.height + 1), np.int64)
    _count(*pairs, starts)
    starts.cumsum(axis=1, out=starts)
    earlier, near = (Lists(ends, np.empty(ends[-1], np.int32), np.empty(ends[-1], np.float32)) for ends in starts[1:])
    _fill(*pairs, earlier, near)
    beside = np.empty(len(scores), np.float32)
    _sum_by_reports(*pairs, read_only(problem.report), beside)
    return ScoreLists(Lists(starts[0], *pairs[1:]), earlier, near, beside)


@Loop
def _count(left: Ints, right: Ints, scores: Floats, counts: NDArray[np.int64]) -> None:
    for pair in range(len(left)):
        strong = scores[pair] > np.float32(FAINT)
        counts[0, left[pair] + 1] += 1
        counts[1, right[pair]] += 1
        counts[2, left[pair]] += strong
        counts[2, right[pair]] += strong


@Loop
def _fill(left: Ints, right: Ints, scores: Floats, earlier: Lists, near: Lists) -> None:
    """A counting sort. Each list is filled from its end, which so becomes its start."""
    for pair in range(len(left) - 1, -1, -1):
        one, other, score = left[pair], right[pair], scores[pair]
        earlier.start[other] -= 1
        earlier.other[earlier.start[other]], earlier.score[earlier.start[other]] = one, score
        if score > np.float32(FAINT):
            for owner, partner in ((one, other), (other, one)):
                near.start[owner] -= 1
                near.other[near.start[owner]], near.score[near.start[owner]] = partner, score


@Loop
def _sum_by_reports(left: Ints, right: Ints, scores: Floats, report: Ints, beside: Floats) -> None:
    totals, start = np.zeros(len(report)), 0
    while start < len(left):
        end = start
        while end < len(left) and report[left[end]] == report[left[start]]:
            totals[report[right[end]]] += scores[end]
            end += 1
        for pair in range(start, end):
            beside[pair] = max(totals[report[right[pair]]] - scores[pair], 0)
        for pair in range(start, end):
            totals[report[right[pair]]] = 0
        start = end
