"""Whether scores can be read as probabilities."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from graphres.evaluation.entities import share
from graphres.evaluation.truth import Truth
from graphres.problem import Floats, Pairs

_BINS = 10


@dataclass(frozen=True)
class Bin:
    """The pairs that score from `low` up to `high`: their mean score, and the share of them that match."""

    low: float
    high: float
    pairs: int
    score: float
    matches: float


@dataclass(frozen=True)
class Calibration:
    """`ece`, the expected calibration error, is the mean gap between a pair's bin's score and its matches."""

    ece: float
    brier: float
    bins: list[Bin]


def calibration(pairs: Pairs, scores: Floats, truth: Truth) -> Calibration:
    """Over the candidates of two tested mentions. Inferred false positives would bias it, having no counterpart."""
    known = truth.tested[pairs.left] & truth.tested[pairs.right]
    same = (truth.labels[pairs.left] == truth.labels[pairs.right])[known]
    edges = np.arange(_BINS + 1) / _BINS
    place = np.digitize(scores[known], edges[1:-1].astype(scores.dtype))
    values = scores[known].astype(np.float64)
    counts, expected, observed = (np.bincount(place, weights, _BINS) for weights in (None, values, same))
    return Calibration(
        ece=share(np.abs(expected - observed).sum(), len(values)),
        brier=share(np.square(values - same).sum(), len(values)),
        bins=[
            Bin(float(edges[i]), float(edges[i + 1]), int(n), share(expected[i], n), share(observed[i], n))
            for i, n in enumerate(counts)
            if n
        ],
    )


def pooled_bins(calibrations: Sequence[Calibration]) -> list[Bin]:
    """The bins of several folds, as if their pairs had been binned together."""
    every, pooled = [one for each in calibrations for one in each.bins], []
    for low, high in sorted({(one.low, one.high) for one in every}):
        counts, *means = np.array([(one.pairs, one.score, one.matches) for one in every if one.low == low]).T
        pooled.append(Bin(low, high, int(counts.sum()), *(share(counts @ mean, counts.sum()) for mean in means)))
    return pooled
