"""Learn a model's rounds from labels."""

import numpy as np

from graphres.methods.collective.boosting import Boosting, fit_round
from graphres.methods.collective.forest import Forest
from graphres.methods.collective.rounds import Rounds, State, run_rounds
from graphres.methods.examples import Examples, examples_of
from graphres.problem import Labels, Problem

_FEW_LABELS = Boosting(folds=5, trees=300, leaves=12, rate=0.05, smallest_leaf=20)
_MANY_LABELS = Boosting(folds=2, trees=200, leaves=40, rate=0.12, smallest_leaf=50)
_MANY_MATCHES = 20_000
_COLLECTIVE_ROUNDS = 3
_REFINING_ROUNDS = 2


def refine(problem: Problem, labels: Labels, default: Rounds | None) -> Rounds:
    """Add rounds that correct the default model, so that even a few labels help.

    Where the data has little of the evidence that the default model goes by, start afresh instead.
    """
    if default is None or not _applies(default.forests[0], problem):
        return fit(problem, examples_of(problem, labels))
    state = run_rounds(problem, default)
    examples = examples_of(problem, labels, state.scores)
    return Rounds(forests=[*default.forests, *(_next_round(state, examples) for _ in range(_REFINING_ROUNDS))])


def fit(problem: Problem, examples: Examples) -> Rounds:
    prior = np.full(len(problem.pairs), 0, np.float32)
    first, log_odds = fit_round(problem.evidence, prior, examples.same, examples.weight, examples.unit, _size(examples))
    state = State.after_first_round(problem, log_odds)
    return Rounds(forests=[first, *(_next_round(state, examples) for _ in range(_COLLECTIVE_ROUNDS))])


def _next_round(state: State, examples: Examples) -> Forest:
    known = (values[state.open] for values in (state.log_odds, examples.same, examples.weight, examples.unit))
    forest, added = fit_round(state.columns(), *known, _size(examples))
    state.log_odds[state.open] += added
    return forest


def _size(examples: Examples) -> Boosting:
    return _MANY_LABELS if examples.same.sum() >= _MANY_MATCHES else _FEW_LABELS


def _applies(forest: Forest, problem: Problem) -> bool:
    """Whether a fair part of the forest's splits are on evidence that the problem has."""
    present = [not np.isnan(problem.evidence.get(name, np.nan)).all() for name in forest.features]
    return np.mean([present[feature] for feature in forest.feature if feature >= 0]) > 0.3
