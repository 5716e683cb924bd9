"""How good a resolution is, measured against a truth that may cover only some of the mentions."""

from graphres.evaluation.calibration import Bin, Calibration, calibration
from graphres.evaluation.entities import Quality, b_cubed, pairwise, whole_clusters
from graphres.evaluation.folds import NO_FOLD, assign_folds
from graphres.evaluation.measuring import Measures, measure
from graphres.evaluation.mistakes import Mistake, worst_false_merges, worst_misses
from graphres.evaluation.ranking import Curve, average_precision, blocking_recall, precision_recall_curve
from graphres.evaluation.summary import Evaluation
from graphres.evaluation.truth import Truth
from graphres.evaluation.validation import cross_validate

__all__ = [
    "NO_FOLD",
    "Bin",
    "Calibration",
    "Curve",
    "Evaluation",
    "Measures",
    "Mistake",
    "Quality",
    "Truth",
    "assign_folds",
    "average_precision",
    "b_cubed",
    "blocking_recall",
    "calibration",
    "cross_validate",
    "measure",
    "pairwise",
    "precision_recall_curve",
    "whole_clusters",
    "worst_false_merges",
    "worst_misses",
]
