"""Each mention's first choice in each other report (Gemmell et al. 2011, sections 2.2 and 2.3)."""

import numpy as np

from graphres.matching.greedy import greedy
from graphres.matching.order import best_first
from graphres.problem import Flags, Links, Pairs, Problem, Scores


def first(problem: Problem, scores: Scores) -> Links:
    """One-to-many: the mentions of the smaller report choose, and several may choose the same partner.

    Of two reports of one size, the one whose name comes first chooses. Within a report, every mention does.
    """
    of_left, of_right = _first_choices(problem, scores)
    size = np.bincount(problem.report)
    ours, theirs = problem.report[problem.pairs.left], problem.report[problem.pairs.right]
    chosen = np.where(size[ours] <= size[theirs], of_left, of_right) | (of_right & (ours == theirs))
    return Links.of(problem.pairs, scores, np.flatnonzero(chosen))


def mutual_first(problem: Problem, scores: Scores) -> Links:
    """Take the pairs whose mentions choose each other.

    Among three reports, such pairs can chain two mentions of one report together. The weakest link then gives way.
    """
    of_left, of_right = _first_choices(problem, scores)
    return greedy(problem, Scores(np.where(of_left & of_right, scores.values, -np.inf), scores.threshold))


def _first_choices(problem: Problem, scores: Scores) -> tuple[Flags, Flags]:
    """Whether each pair is the best of its left mention, and of its right one. The earliest pair wins a tie."""
    order = best_first(scores.values, scores.values >= scores.threshold)
    good = problem.with_pairs(Pairs(problem.pairs.left[order], problem.pairs.right[order]))
    slots = np.column_stack(good.rival_slots)
    place, end = np.divmod(np.unique(slots, return_index=True)[1], 2)
    best = np.zeros((2, len(problem.pairs)), np.bool_)
    best[end, order[place]] = True
    return best[0], best[1]
