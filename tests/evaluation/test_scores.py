from dataclasses import astuple

import numpy as np
import pytest
from sklearn.metrics import average_precision_score

from graphres.evaluation import Truth, average_precision, blocking_recall, calibration, precision_recall_curve
from graphres.problem import Pairs

LABELS, REPORT = np.array([[0, 1, 0, 1, -1, 0, -1], [0, 0, 1, 1, 1, 2, 3]], np.int32)
PAIRS = Pairs(*np.array([[0, 0, 0, 0, 1], [2, 3, 4, 6, 3]], np.int32))
SCORES = np.array([1, 0.7, 0.8, 0.9, 0.7], np.float32)


def test_the_curve_counts_inferred_false_positives_and_ends_at_the_recall_of_blocking():
    truth = Truth(LABELS, REPORT)
    curve = precision_recall_curve(PAIRS, SCORES, truth)
    assert curve.threshold == pytest.approx([1, 0.8, 0.7])
    assert curve.precision == pytest.approx([1, 1 / 2, 2 / 4])
    assert curve.recall == pytest.approx([1 / 4, 1 / 4, 2 / 4])
    assert blocking_recall(PAIRS, truth) == 2 / 4


@pytest.mark.parametrize("seed", range(5))
def test_average_precision_is_scikit_learns_with_other_pairs_last(seed):
    random = np.random.default_rng(seed)
    labels, held_out = random.integers(-1, 4, 30).astype(np.int32), random.random(30) < 0.8
    left, right = np.triu_indices(30, 1)
    scores, listed = random.random(len(left)).round(1).astype(np.float32), random.random(len(left)) < 0.6
    tested = (labels >= 0) & held_out
    judged = tested[left] & tested[right]
    expected = average_precision_score((labels[left] == labels[right])[judged], np.where(listed, scores, -1)[judged])
    truth = Truth(labels, np.arange(30, dtype=np.int32) // 5, held_out)
    assert average_precision(Pairs(left[listed], right[listed]), scores[listed], truth) == pytest.approx(expected)


def test_calibration_by_hand():
    result = calibration(PAIRS, SCORES, Truth(LABELS, REPORT))
    assert result.brier == pytest.approx((0 + 0.7**2 + 0.3**2) / 3)
    assert result.ece == pytest.approx(2 / 3 * 0.2)
    assert np.array([astuple(b) for b in result.bins]) == pytest.approx(
        np.array([(0.7, 0.8, 2, 0.7, 0.5), (0.9, 1, 1, 1, 1)])
    )


def test_nothing_to_judge():
    truth = Truth(np.full(7, -1, np.int32), REPORT)
    assert average_precision(PAIRS, SCORES, truth) == blocking_recall(PAIRS, truth) == 0
    assert calibration(PAIRS, SCORES, truth).bins == []
