"""Precision, recall and F1 of the entities that were found. `entities` has a number for each mention.

Each measure is counted from the side of the tested mentions, against all labelled ones. A share of nothing is 0.
"""

from dataclasses import dataclass

import numpy as np

from graphres.evaluation.truth import Counts, Truth
from graphres.problem import Ints


@dataclass(frozen=True)
class Quality:
    precision: float
    recall: float
    f1: float


def pairwise(entities: Ints, truth: Truth) -> Quality:
    shared, found, true = (int((size - 1).sum()) for size in _sizes(entities, truth))
    return _quality(share(shared, found), share(shared, true))


def b_cubed(entities: Ints, truth: Truth) -> Quality:
    """The mean over mentions of the share of its found, and of its true, entity that the two have in common."""
    shared, found, true = _sizes(entities, truth)
    return _quality(share((shared / found).sum(), len(shared)), share((shared / true).sum(), len(shared)))


def whole_clusters(entities: Ints, truth: Truth) -> Quality:
    """The share of found, and of true, entities that are exactly right. An entity of one mention counts too."""
    shared, found, true = _sizes(entities, truth)
    numbers, labels = entities[truth.tested], truth.labels[truth.tested]
    exact = len(np.unique(labels[(shared == found) & (shared == true)]))
    return _quality(share(exact, len(np.unique(numbers))), share(exact, len(np.unique(labels))))


def share(part: float, whole: float) -> float:
    return float(part / whole) if whole else 0.0


def _sizes(entities: Ints, truth: Truth) -> tuple[Counts, Counts, Counts]:
    """For each tested mention, the sizes of what its found and true entities share, of the found, and of the true."""
    found = truth.alike(entities) + truth.inferred_false_positives(entities)
    shared, true = truth.alike(entities, truth.labels), truth.alike(truth.labels)
    return shared[truth.tested], found[truth.tested], true[truth.tested]


def _quality(precision: float, recall: float) -> Quality:
    return Quality(precision, recall, share(2 * precision * recall, precision + recall))
