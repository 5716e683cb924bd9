"""The threshold at which the profile's matching gives the best F1 (Kouki et al. 2017, section IV-C)."""

import numpy as np

from graphres.matching import MATCHINGS, entities_of
from graphres.methods.psl.joins import Reals
from graphres.problem import Flags, Floats, Problem, Scores


def best_threshold(problem: Problem, values: Floats, same: Flags, weight: Floats, tried: Reals) -> float | None:
    """One of `tried`, which rise. None if no match is found at any of them."""
    f1 = f1_after_matching(problem, values, same, weight, tried)
    # The middle of a plateau is safer than its edge.
    best = np.flatnonzero(f1 >= f1.max() - 1e-9)
    return round(float(tried[best[len(best) // 2]]), 6) if f1.any() else None


def f1_after_matching(problem: Problem, values: Floats, same: Flags, weight: Floats, tried: Reals) -> Reals:
    """For each threshold. It is smoothed with its neighbours, since a lone peak is mostly luck."""
    match, pairs = MATCHINGS[problem.profile.matching], problem.pairs
    f1 = np.zeros(len(tried))
    for step, threshold in enumerate(tried):
        links = match(problem, Scores(values, float(threshold)))
        entity = entities_of(problem.mentions.height, links.left, links.right)
        found = entity[pairs.left] == entity[pairs.right]
        if right := weight[found & same].sum(dtype=np.float64):
            f1[step] = 2 * right / (weight[found].sum(dtype=np.float64) + weight[same].sum(dtype=np.float64))
    return np.convolve(np.pad(f1, 1, mode="edge"), [0.25, 0.5, 0.25], "valid")


def valley(values: Floats, tried: Reals) -> float:
    """The one of `tried` that best parts the values into a low and a high group (Otsu's method)."""

    def separation(threshold: float) -> float:
        low, high = values[values < threshold], values[values >= threshold]
        return len(low) * len(high) * float(high.mean() - low.mean()) ** 2 if len(low) and len(high) else -1

    separations = np.array([separation(threshold) for threshold in tried])
    best = np.flatnonzero(separations == separations.max())
    return round(float(tried[best[len(best) // 2]]), 6)
