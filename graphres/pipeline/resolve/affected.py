"""The part of a problem that a few mentions can affect."""

import numpy as np

from graphres.evidence import COMPARISONS
from graphres.methods import collective
from graphres.pipeline.resolve.result import Run
from graphres.problem import Flags, Floats, Ints, Problem

#: A pair with a lower score lends no support to others, and is no rival.
_FAINT = 0.01
_SMALL_REPORT = 12


def can_score_part(run: Run) -> bool:
    """The other methods, and the comparison of records, learn from all candidates at once."""
    return run.method == collective.NAME and COMPARISONS.are_local(run.problem.profile.evidence)


def affected_by(problem: Problem, scores: Floats, entity: Ints, rows: Ints) -> tuple[Flags, Flags]:
    """The mentions whose scores `rows` can change, and the candidates that it takes to score those again.

    The mentions are the rows, their relatives, whoever any of these may be, and the entities of all of them.
    """
    left, right = problem.pairs.left, problem.pairs.right
    seeds = with_relatives(problem, row_mask(problem, rows))
    plausible = (seeds[left] | seeds[right]) & (scores > _FAINT)
    seeds[left[plausible]] = seeds[right[plausible]] = True
    core = whole_groups(entity, seeds)
    ring = with_relatives(problem, core)
    return core, ring[left] | ring[right]


def row_mask(problem: Problem, rows: Ints) -> Flags:
    chosen = np.zeros(problem.mentions.height, np.bool_)
    chosen[rows] = True
    return chosen


def with_relatives(problem: Problem, chosen: Flags) -> Flags:
    """In a small report, such as a certificate or a paper, everyone counts as a relative."""
    relations = problem.relations
    small = np.bincount(problem.report)[problem.report] <= _SMALL_REPORT
    more = chosen | whole_groups(problem.report, chosen & small)
    more[relations.other[chosen[relations.mention]]] = True
    return more


def whole_groups(group: Ints, chosen: Flags) -> Flags:
    """All members of the groups that have a chosen one."""
    has_one = np.zeros(group.max(initial=0) + 1, np.bool_)
    has_one[group[chosen]] = True
    return has_one[group]
