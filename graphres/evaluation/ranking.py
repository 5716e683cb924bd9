"""How well the candidates, and the order of their scores, bring out the true pairs of tested mentions."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from graphres.evaluation.entities import share
from graphres.evaluation.truth import Truth
from graphres.problem import Floats, Pairs


@dataclass(frozen=True)
class Curve:
    """The result of accepting each pair that scores at least a threshold, from the highest threshold down."""

    threshold: Floats
    precision: NDArray[np.float64]
    recall: NDArray[np.float64]


def blocking_recall(pairs: Pairs, truth: Truth) -> float:
    """The share of true pairs that are candidates."""
    same, _ = truth.judge(pairs.left, pairs.right)
    return share(same.sum(), truth.true_pairs)


def precision_recall_curve(pairs: Pairs, scores: Floats, truth: Truth) -> Curve:
    """Recall is of all true pairs, so the curve ends at the recall of blocking."""
    same, different = truth.judge(pairs.left, pairs.right)
    known = same | different
    thresholds, level, counts = np.unique(scores[known], return_inverse=True, return_counts=True)
    right = np.bincount(level, same[known])[::-1].cumsum()
    return Curve(thresholds[::-1], right / counts[::-1].cumsum(), right / max(truth.true_pairs, 1))


def average_precision(pairs: Pairs, scores: Floats, truth: Truth) -> float:
    """The mean precision at which a true pair is found, over pairs of tested mentions. Non-candidates tie for last."""
    curve = precision_recall_curve(pairs, scores, Truth(truth.labels, held_out=truth.held_out))
    tested = int(truth.tested.sum())
    precision = np.append(curve.precision, share(truth.true_pairs, tested * (tested - 1) // 2))
    return float(precision @ np.diff(curve.recall, prepend=0, append=1))
