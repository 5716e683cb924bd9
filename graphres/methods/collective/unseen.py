"""Weigh evidence that the model was not trained on, by expectation maximization (Fellegi and Sunter's model)."""

import numpy as np
from scipy.sparse.csgraph import connected_components
from scipy.special import expit

from graphres.problem import Evidence, Floats, Ints, Problem

_STEPS = 15
_LEVELS = (0.2, 0.4, 0.6, 0.8, 0.9, 0.95, 0.98)
_PRIOR_PAIRS = 20
_ONE_FACT = 0.6
#: The most that one column adds or takes away.
MOST = 4.0

#: For each column, the edges between its levels, and the log-odds of each level, the unknown one first.
Adaptation = dict[str, tuple[list[float], list[float]]]


def adapt(problem: Problem, log_odds: Floats, unseen: Evidence) -> Adaptation:
    """Each level of a column counts as often as matches have it."""
    edges = {name: _edges(values) for name, values in sorted(unseen.items()) if _varies(values)}
    if not edges:
        return {}
    levels = [_levels(unseen[name], bounds) for name, bounds in edges.items()]
    shares, added, adaptation = _shares(levels), np.zeros(len(log_odds), np.float32), {}
    for _ in range(_STEPS):
        match = _posterior(problem, log_odds + added)
        # Against the pairs that the model finds plausible, so that what it knows already is not counted twice.
        other = (1 - match) * np.sqrt(expit(log_odds))
        added[:] = 0
        for (name, bounds), level, share in zip(edges.items(), levels, shares, strict=True):
            same, different = (np.bincount(level, weights, len(bounds) + 2)[1:] for weights in (match, other))
            expected = (different + 1e-3) / (different + 1e-3).sum()
            ratio = (same + _PRIOR_PAIRS * expected) / (same.sum() + _PRIOR_PAIRS) / expected
            worth = share * np.r_[0, np.log(ratio).clip(-MOST, MOST)]
            added += worth[level]
            adaptation[name] = bounds, worth.tolist()
    return adaptation


def unseen_log_odds(adaptation: Adaptation, evidence: Evidence) -> Evidence:
    """What each column adds to each pair's log-odds."""
    return {
        name: np.array(worth, np.float32)[_levels(evidence[name], edges)]
        for name, (edges, worth) in adaptation.items()
        if name in evidence
    }


def _varies(values: Floats) -> bool:
    return bool(np.fmin.reduce(values, initial=np.inf) < np.fmax.reduce(values, initial=-np.inf))


def _edges(values: Floats) -> list[float]:
    """The greatest value has a level of its own, as that is exact agreement."""
    known = values[~np.isnan(values)]
    return np.unique(np.r_[np.quantile(known, _LEVELS), known.max()]).tolist()


def _levels(values: Floats, edges: list[float]) -> Ints:
    """0 for an unknown value."""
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
    if problem.has_duplicates:
        return expit(log_odds)
    odds, totals = np.exp(log_odds.clip(-30, 30), dtype=np.float64), []
    for slots in problem.rival_slots:
        totals.append(np.bincount(slots, odds)[slots])
    return (odds / (1 + np.maximum(*totals))).astype(np.float32)
