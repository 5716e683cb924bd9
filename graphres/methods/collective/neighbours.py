"""What the last round's scores say about a pair: its rivals, its triangles and its relatives' matches.

These are the bijection, transitivity and transitive relational rules of Kouki et al. 2017, as features.
"""

from typing import Any

import numpy as np
from numba import njit
from scipy.sparse import csr_array
from scipy.special import logit

from graphres.evidence.kin import GROUPS, SINGLE, Kin
from graphres.evidence.lifetimes import BORN, DIED, acts
from graphres.problem import Evidence, Floats, Ints, Problem

#: A lower score lends no support, and is no rival.
_FAINT = 0.01

_SIDED = ("rivals", "best_rival", "role_rivals", "matches", "linkage", "contradiction", "is_relative", "strangers")
_SHARED = ("triangles", "best_triangle", "conflicts", "support")
_GROUPS = len(GROUPS)


def neighbour_evidence(problem: Problem, scores: Floats, chosen: Ints) -> Evidence:
    """Columns for the `chosen` candidates."""
    size, pairs, own = problem.mentions.height, problem.pairs, scores[chosen]
    left, right = pairs.left[chosen], pairs.right[chosen]
    strong = scores > _FAINT
    every = _lists(size, pairs.left, pairs.right, scores)
    near = _lists(size, pairs.left[strong], pairs.right[strong], scores[strong])
    report = np.arange(size, dtype=np.int32) if problem.allow_duplicates else problem.report
    kin = Kin.of(problem)
    kin_lists = (kin.start, kin.other.copy(), kin.group, kin.confidence.copy())
    sided = np.zeros((2, len(_SIDED), len(chosen)), np.float32)
    shared, support = np.zeros((len(_SHARED), len(chosen)), np.float32), np.zeros((_GROUPS, len(chosen)), np.float32)
    for side, (one, other) in enumerate(((left, right), (right, left))):
        _among_mentions(one, other, report, _once_in_a_life(problem), *near, *every, sided[side], shared)
        _among_relatives(one, other, problem.report, *near, *kin_lists, sided[side], shared, support)
    evidence = {"previous": logit(own.clip(1e-6, 1 - 1e-6)), **dict(zip(_SHARED, shared, strict=True))}
    for name, ours, theirs in zip(_SIDED, *sided, strict=True):
        evidence |= {f"{name}_least": np.fmin(ours, theirs), f"{name}_most": np.fmax(ours, theirs)}
    evidence["lead"] = evidence["previous"] - logit(evidence["best_rival_most"].clip(_FAINT, 1 - 1e-6))
    evidence["share"] = own / (own + evidence["rivals_most"] + evidence["role_rivals_most"] + 1e-6)
    for group, matched in zip(GROUPS, support, strict=True):
        counts = Kin.of(problem, group).counts
        if counts.any():
            fewer = np.minimum(counts[left], counts[right]).astype(np.float32)
            evidence[f"{group}_matched"] = np.where(fewer > 0, matched, np.nan)
            if group not in SINGLE:
                evidence[f"{group}_unmatched"] = np.where(fewer > 0, fewer - matched, np.nan)
    return evidence | _report_overlap(problem, scores, left, right, own)


def _lists(size: int, left: Ints, right: Ints, scores: Floats) -> tuple[Ints, Ints, Floats]:
    """For each mention, the others that it has a score with, in order."""
    matrix = csr_array((np.r_[scores, scores], (np.r_[right, left], np.r_[left, right])), shape=(size, size))
    matrix.sort_indices()
    return matrix.indptr.astype(np.int64), matrix.indices.astype(np.int32), matrix.data


def _once_in_a_life(problem: Problem) -> Ints:
    """Two mentions with the same number above 0 cannot be one person."""
    if problem.profile.limits is None or problem.profile.subject != "people":
        return np.zeros(problem.mentions.height, np.int32)
    act = acts(problem, problem.profile.limits)
    return np.where(np.isin(act, (BORN, DIED)), act, 0).astype(np.int32)


def _report_overlap(problem: Problem, scores: Floats, left: Ints, right: Ints, own: Floats) -> Evidence:
    """How much else the two reports have in common, for each further mention of the smaller one."""
    report, pairs = problem.report, problem.pairs
    sizes = np.bincount(report)
    totals = csr_array((scores.astype(np.float64), (report[pairs.left], report[pairs.right])), shape=(len(sizes),) * 2)
    others = (totals[report[left], report[right]] - own).clip(0) if len(left) else own
    smaller = np.minimum(sizes[report[left]], sizes[report[right]])
    return {"report_overlap": np.where(smaller > 1, others / (smaller - 1).clip(1), np.nan).astype(np.float32)}


@njit(cache=True, nogil=True)
def _first_from(items: Any, low: int, high: int, wanted: int) -> int:
    while low < high:
        middle = (low + high) // 2
        if items[middle] < wanted:
            low = middle + 1
        else:
            high = middle
    return low


@njit(cache=True, nogil=True)
def _among_mentions(
    ones: Any, others: Any, report: Any, once: Any, start: Any, near: Any, score: Any,
    every_start: Any, every: Any, every_score: Any, sided: Any, shared: Any,
) -> None:  # fmt: skip
    """Go through the third mentions that `one` may be."""
    # The scores of one `other` at a time are spread out, as a name with a thousand papers leaves no time to search.
    spread, owner, last = np.zeros(len(report), np.float32), np.full(len(report), -1, np.int32), -1
    for pair in np.argsort(others, kind="mergesort"):
        one, other = ones[pair], others[pair]
        if other != last:
            for place in range(every_start[other], every_start[other + 1]):
                spread[every[place]], owner[every[place]] = every_score[place], other
            last = other
        compared = agreeing = matches = contradiction = triangle = 0.0
        for edge in range(start[one], start[one + 1]):
            third, value = near[edge], score[edge]
            if third == other:
                continue
            if report[third] == report[other]:
                sided[0, pair] += value
                sided[1, pair] = max(sided[1, pair], value)
                continue
            if once[other] > 0 and once[third] == once[other]:
                sided[2, pair] += value
                continue
            matches += value
            if owner[third] == other:
                compared += value
                agreeing += value * spread[third]
                contradiction = max(contradiction, value * (1 - spread[third]))
                triangle = max(triangle, min(value, spread[third]))
        sided[3, pair], sided[5, pair], shared[1, pair] = matches, contradiction, max(shared[1, pair], triangle)
        sided[4, pair] = agreeing / compared if compared > 0.2 else np.nan
        shared[0, pair] += agreeing / 2


@njit(cache=True, nogil=True)
def _among_relatives(
    ones: Any, others: Any, report: Any, start: Any, near: Any, score: Any,
    kin_start: Any, kin: Any, group: Any, confidence: Any, sided: Any, shared: Any, support: Any,
) -> None:  # fmt: skip
    """Follow each relative of `one` to its matches in the other's report, and see what they are to `other`."""
    first_of_report = np.zeros(len(report), np.int32)
    for mention in range(1, len(report)):
        first_of_report[mention] = first_of_report[mention - 1] if report[mention] == report[mention - 1] else mention
    for pair in range(len(ones)):
        one, other = ones[pair], others[pair]
        for relation in range(kin_start[one], kin_start[one + 1]):
            end = start[kin[relation] + 1]
            edge = _first_from(near, start[kin[relation]], end, first_of_report[other])
            agreeing = 0.0
            while edge < end and report[near[edge]] == report[other]:
                third, value = near[edge], score[edge] * confidence[relation]
                edge += 1
                back = _first_from(kin, kin_start[other], kin_start[other + 1], third)
                if third == other:
                    sided[6, pair] = max(sided[6, pair], value)
                elif back == kin_start[other + 1] or kin[back] != third:
                    sided[7, pair] += value
                elif group[back] == group[relation]:
                    agreeing = max(agreeing, value * confidence[back])
                else:
                    shared[2, pair] += value * confidence[back] / 2
            support[group[relation], pair] += agreeing / 2
            shared[3, pair] += agreeing / 2
