"""Weigh evidence that the model was not trained on, by expectation maximization (Fellegi and Sunter's model)."""

import numpy as np
from scipy.sparse.csgraph import connected_components
from scipy.special import expit

from graphres.problem import Evidence, Floats, Ints, Problem

_STEPS = 15
_LEVELS = (0.2, 0.4, 0.6, 0.8, 0.9, 0.95, 0.98)
_PRIOR_PAIRS = 20
_ONE_FACT = 0.6
_MOST = 4.0


def unseen_log_odds(problem: Problem, log_odds: Floats, unseen: Evidence) -> Floats:
    """What the columns add to each pair's log-odds. Each of their levels counts as often as matches have it."""
    added = np.zeros(len(log_odds), np.float32)
    levels = [_levels(values) for _, values in sorted(unseen.items()) if _varies(values)]
    if not levels:
        return added
    shares = _shares(levels)
    for _ in range(_STEPS):
        match = _posterior(problem, log_odds + added)
        # Against the pairs that the model finds plausible, so that what it knows already is not counted twice.
        other = (1 - match) * np.sqrt(expit(log_odds))
        added[:] = 0
        for level, share in zip(levels, shares, strict=True):
            same, different = (np.bincount(level, weights)[1:] for weights in (match, other))
            expected = (different + 1e-3) / (different + 1e-3).sum()
            ratio = (same + _PRIOR_PAIRS * expected) / (same.sum() + _PRIOR_PAIRS) / expected
            added += share * np.r_[0, np.log(ratio).clip(-_MOST, _MOST)][level]
    return added


def _varies(values: Floats) -> bool:
    return bool(np.fmin.reduce(values, initial=np.inf) < np.fmax.reduce(values, initial=-np.inf))


def _levels(values: Floats) -> Ints:
    """0 for an unknown value. The greatest value has a level of its own, as that is exact agreement."""
    known = values[~np.isnan(values)]
    edges = np.unique(np.r_[np.quantile(known, _LEVELS), known.max()])
    return np.where(np.isnan(values), 0, 1 + np.searchsorted(edges, values, side="right")).astype(np.int32)


def _shares(levels: list[Ints]) -> Floats:
    """Columns that go together tell one fact, and share its weight."""
    sample = np.array([level[:: len(level) // 100_000 + 1] for level in levels], np.float32)
    with np.errstate(invalid="ignore", divide="ignore"):
        together = np.abs(np.atleast_2d(np.corrcoef(sample))) > _ONE_FACT
    fact = connected_components(together)[1]
    return (1 / np.bincount(fact)[fact]).astype(np.float32)


def _posterior(problem: Problem, log_odds: Floats) -> Floats:
    """Each pair's probability, given that a mention has at most one match in each report."""
    if problem.allow_duplicates:
        return expit(log_odds)
    odds, totals = np.exp(log_odds.clip(-30, 30), dtype=np.float64), []
    for slots in problem.rival_slots:
        totals.append(np.bincount(slots, odds)[slots])
    return (odds / (1 + np.maximum(*totals))).astype(np.float32)
