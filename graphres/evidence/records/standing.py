"""How a pair stands among its rivals. As a catalogue names a thing once, the best is a better sign than the good."""

import numpy as np
from numpy.typing import NDArray

from graphres.evidence.records.bags import sided
from graphres.problem import Evidence, Floats, Ints, Problem

_PASSES = 24
_DUPLICATE = 0.03
#: As a share of the greatest likeness. Chosen on simulated catalogues.
_STAND_IN = 0.65


def leads(problem: Problem, name: str, values: Floats) -> Evidence:
    """For each end, by how much a likeness from 0 to 1 exceeds that of the best rival."""
    slots, known = np.concatenate(problem.rival_slots), np.tile(np.nan_to_num(values), 2)
    best, second = np.zeros((2, slots.max(initial=0) + 1), np.float32)
    np.maximum.at(best, slots, known)
    # Where duplicates are allowed, the pairs that are nearly the best are no rivals of it.
    top = known >= best[slots] - (_DUPLICATE if problem.has_duplicates else 0)
    np.maximum.at(second, slots[~top], known[~top])
    if not problem.has_duplicates:
        second = np.where(np.bincount(slots[top], minlength=len(best)) > 1, best, second)
    ours, theirs = np.split(np.where(top, second[slots], best[slots]).clip(_stand_in(problem, values)), 2)
    return sided(f"{name}_lead", values - ours, values - theirs)


def assigned(problem: Problem, log_odds: Floats) -> Floats:
    """The log-odds that each pair is in a one-to-one matching, by belief propagation (Williams and Lau 2014).

    A rival that has a better partner elsewhere then counts for little.
    """
    if problem.has_duplicates:
        least = min(log_odds.min(), 0)
        return log_odds - np.logaddexp(0, least + _stand_in(problem, log_odds - least))
    ours, theirs = problem.rival_slots
    odds = np.exp(log_odds.clip(-25, 25), dtype=np.float64)
    their_free = our_free = np.ones(len(odds))
    for _ in range(_PASSES):
        # Both sides move at once, so that the result does not depend on which report comes first.
        our_free, their_free = _free(ours, odds * their_free), _free(theirs, odds * our_free)
    return np.log(odds * our_free * their_free).astype(np.float32)


def _stand_in(problem: Problem, values: Floats) -> float:
    """The likeness of a rival that every pair has where duplicates are allowed.

    A model takes a pair without a rival for a match. Within one catalogue, a film and its sequel are such a pair.
    """
    return _STAND_IN * float(np.nan_to_num(values).max()) if problem.has_duplicates else 0.0


def _free(slots: Ints, claims: NDArray[np.float64]) -> NDArray[np.float64]:
    """The chance that no rival takes the mention at this end of each pair."""
    return 1 / (1 + (np.bincount(slots, claims)[slots] - claims).clip(0))


def among_matches(values: Floats, likely: Floats) -> Floats:
    """The share of the likely matches that are less alike than this pair, which tells how clean the catalogues are."""
    place = np.nan_to_num(values * 50).clip(0, 50).astype(np.intp)
    counts = np.bincount(place, likely, 51) + 0.02
    return np.where(np.isnan(values), np.nan, (np.cumsum(counts) / counts.sum())[place]).astype(np.float32)
