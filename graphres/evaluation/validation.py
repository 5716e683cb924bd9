"""Cross-validation (Kouki et al. 2017, section V-B)."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from graphres.errors import InputError
from graphres.evaluation.folds import NO_FOLD
from graphres.evaluation.measuring import Measures, measure
from graphres.evaluation.truth import Truth
from graphres.matching import Matching, entities_of
from graphres.problem import UNLABELLED, Ints, Labels, Problem

if TYPE_CHECKING:
    from graphres.methods import Method


def cross_validate(
    problem: Problem, labels: Labels, fold_of: Ints, method: "Method", match: Matching
) -> Iterator[Measures]:
    """Each fold is judged by a model that has seen the labels of the other folds alone."""
    for fold in np.unique(fold_of[fold_of != NO_FOLD]):
        held_out = fold_of == fold
        try:
            model = method.train(problem, np.where(held_out, UNLABELLED, labels).astype(np.int32))
        except InputError as error:
            raise InputError(f"Training without fold {fold + 1} failed. {error}") from error
        scores = method.score(problem, model)
        links = match(problem, scores)
        entities = entities_of(len(labels), links.left, links.right)
        yield measure(problem, scores, entities, Truth.of(problem, labels, held_out))
