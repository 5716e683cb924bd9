"""What the last round's scores say about a pair: its rivals, its triangles and its relatives' matches.

These are the bijection, transitivity and transitive relational rules of Kouki et al. 2017, as features.
"""

import numpy as np
from numpy.typing import NDArray
from scipy.special import logit

from graphres.compiled import read_only
from graphres.evidence.people.kin import GROUPS, SINGLE, Kin, kin_by_group
from graphres.evidence.people.lifetimes import BORN, DIED, acts
from graphres.methods.collective.neighbour_loops import (
    SHARED,
    SIDED,
    count_matched_relatives,
    count_rivals_and_triangles,
)
from graphres.methods.collective.score_lists import FAINT, score_lists
from graphres.problem import Evidence, Floats, Ints, Problem, prepared


class Neighbours:
    """Made once a round from the scores of all candidates, which must not change while it is in use."""

    def __init__(self, problem: Problem, scores: Floats) -> None:
        self._problem, self._lists = problem, score_lists(problem, scores)

    def evidence(self, chosen: Ints) -> Evidence:
        """Columns for the `chosen` candidates. Several threads may ask at once."""
        problem, chosen = self._problem, chosen.astype(np.intp)
        left, right = read_only(problem.pairs.left[chosen]), read_only(problem.pairs.right[chosen])
        own = self._lists.later.score[chosen]
        sided, shared, support = self._thirds(left, right)
        evidence = {"previous": logit(own.clip(1e-6, 1 - 1e-6)), **dict(zip(SHARED, shared, strict=True))}
        for name, ours, theirs in zip(SIDED, *sided, strict=True):
            evidence |= {f"{name}_least": np.fmin(ours, theirs), f"{name}_most": np.fmax(ours, theirs)}
        evidence["lead"] = evidence["previous"] - logit(evidence["best_rival_most"].clip(FAINT, 1 - 1e-6))
        evidence["share"] = own / (own + evidence["rivals_most"] + evidence["role_rivals_most"] + 1e-6)
        for group, kin in kin_by_group(problem).items():
            matched = support[GROUPS.index(group)]
            fewer = np.minimum(kin.counts_of(left), kin.counts_of(right)).astype(np.float32)
            evidence[f"{group}_matched"] = np.where(fewer > 0, matched, np.nan)
            if group not in SINGLE:
                evidence[f"{group}_unmatched"] = np.where(fewer > 0, fewer - matched, np.nan)
        # How much else the two reports have in common, for each further mention of the smaller one.
        start, reports = _report_starts(problem), (problem.report[left], problem.report[right])
        further = (np.minimum(*(start[report + 1] - start[report] for report in reports)) - 1).astype(np.float32)
        evidence["report_overlap"] = np.where(further > 0, self._lists.beside[chosen] / further.clip(1), np.nan)
        return evidence

    def _thirds(self, left: Ints, right: Ints) -> tuple[Floats, Floats, Floats]:
        problem, (later, earlier, near, _) = self._problem, self._lists
        sided = np.zeros((2, len(SIDED), len(left)), np.float32)
        shared, support = (np.zeros((len(rows), len(left)), np.float32) for rows in (SHARED, GROUPS))
        # Zeros cost nothing until they are written to, so this is no work for each mention.
        room = np.zeros(problem.mentions.height, np.float32)
        reports = read_only(problem.report), _report_starts(problem)
        for side, (one, other) in enumerate(((left, right), (right, left))):
            order = np.sort(other.astype(np.int64) << 32 | np.arange(len(other))).astype(np.int32)
            # A common name has many third mentions for each pair.
            steps = 10 * (len(one) + int((near.start[one + 1] - near.start[one]).sum()))
            count_rivals_and_triangles.for_steps(steps)(
                order, one, other, *_exclusive(problem), near, earlier, later, room, sided[side], shared
            )
            count_matched_relatives.for_steps(30 * len(one))(
                one, other, *reports, near, Kin.of(problem), sided[side], shared, support
            )
        return sided, shared, support


def neighbour_evidence(problem: Problem, scores: Floats, chosen: Ints) -> Evidence:
    return Neighbours(problem, scores).evidence(chosen)


@prepared
def _report_starts(problem: Problem) -> Ints:
    return read_only(np.r_[0, np.bincount(problem.report).cumsum()])


@prepared
def _exclusive(problem: Problem) -> tuple[Ints, Ints, NDArray[np.int8]]:
    """The reports whose mentions are distinct, where each starts, and a number above 0 for an act of once in a life."""
    size, limits = problem.mentions.height, problem.profile.limits
    once = np.zeros(size, np.int8)
    if limits is not None and problem.profile.subject == "people":
        act = acts(problem, limits)
        once[:] = act * ((act == BORN) | (act == DIED))
    group = problem.distinct_group
    return read_only(group), read_only(np.r_[0, np.bincount(group).cumsum()]), once
