"""A mention has at most one match in a report, so its candidates there compete."""

import numpy as np

from graphres.problem import Floats, Problem

_PASSES = 4
#: Beyond these log-odds, one claim would swallow another in the sums.
BOUNDS = (-40, 28)


def among_rivals(problem: Problem, log_odds: Floats) -> Floats:
    """Each pair's log-odds given the claims of its rivals, by belief propagation (Williams and Lau 2014)."""
    exclusive = problem.exclusive_ends
    if not (exclusive[0].any() or exclusive[1].any()):
        return log_odds.astype(np.float32)
    bounded = log_odds.clip(*BOUNDS).astype(np.float64)
    odds, room = np.exp(bounded), [np.ones(len(log_odds)), np.ones(len(log_odds))]
    for _ in range(_PASSES):
        # Both sides go by the last pass, so that it does not matter which mention comes first.
        claims, slots = [odds * room[1], odds * room[0]], problem.rival_slots
        totals = np.bincount(np.concatenate(slots), np.concatenate(claims))
        room = [1 / (1 + (totals[slots[side]] - claims[side]).clip(0) * exclusive[side]) for side in range(2)]
    return (bounded + np.log(room[0] * room[1])).astype(np.float32)
