"""What agreement in each field is worth in these catalogues, found without labels (Fellegi and Sunter's weights).

A year that is one out rules a match out between two bibliographies, and means little between two film sites.
"""

import numpy as np
from scipy.special import expit

from graphres.problem import Floats, Problem

_LEVELS = (0.1, 0.3, 0.5, 0.7, 0.9, 0.999)
_STEPS = 2
_PRIOR_PAIRS = 2.0
_MOST = 6.0


def chances(problem: Problem, log_odds: Floats) -> Floats:
    """Each pair's chance, given that its mentions have at most one match in each other's report."""
    if problem.has_duplicates:
        return expit(log_odds)
    odds = np.exp(log_odds.clip(-30, 30), dtype=np.float64)
    ours, theirs = (np.bincount(slots, odds)[slots] for slots in problem.rival_slots)
    return (odds / (1 + ours + theirs - odds)).astype(np.float32)


def field_weights(problem: Problem, log_odds: Floats, agreements: list[Floats]) -> list[Floats]:
    """For each field, the logarithm of how much more often matches agree this far than plausible other pairs do.

    The matches are guessed from `log_odds` and the other fields, so that no field vouches for itself.
    """
    levels = [np.where(np.isnan(values), 0, 1 + np.digitize(values, _LEVELS)).astype(np.int8) for values in agreements]
    weights = [np.zeros(len(log_odds), np.float32) for _ in levels]
    total, plausible = log_odds.copy(), np.sqrt(expit(log_odds))
    for _ in range(_STEPS):
        for weight, level in zip(weights, levels, strict=True):
            total -= weight
            match = chances(problem, total)
            same, different = (
                np.bincount(level, share, len(_LEVELS) + 2)[1:] for share in (match**2, (1 - match) * plausible)
            )
            pooled = (same + different + 1e-3) / (same + different + 1e-3).sum()
            m, u = ((count + _PRIOR_PAIRS * pooled) / (count.sum() + _PRIOR_PAIRS) for count in (same, different))
            weight[:] = np.r_[0, np.log(m / u).clip(-_MOST, _MOST)][level]
            total += weight
    return weights
