"""Learn a model's rounds from labels."""

from collections.abc import Iterator

import numpy as np

from graphres.evidence.fields import LOG_ODDS
from graphres.methods.collective.boosting import Boosting, fit_round
from graphres.methods.collective.forest import Forest
from graphres.methods.collective.rounds import Rounds, State, run_rounds
from graphres.methods.collective.start import start_of, starts_from_fields
from graphres.methods.labels.decisions import without_decisions
from graphres.methods.labels.examples import Examples, examples_of
from graphres.problem import UNLABELLED, Labels, Problem

_FEW_LABELS = Boosting(folds=5, trees=300, leaves=12, rate=0.05, smallest_leaf=20)
_MANY_LABELS = Boosting(folds=2, trees=150, leaves=32, rate=0.15, smallest_leaf=50)
_MANY_MATCHES = 20_000
_COLLECTIVE_ROUNDS = 3
_REFINING_ROUNDS = 2


def refine(problem: Problem, labels: Labels, default: Rounds | None) -> Rounds:
    """Add rounds that correct the default model, so that even a few labels help.

    Where the data has little of the evidence that the default model goes by, start afresh instead.
    """
    blind = without_decisions(problem)
    # Decisions alone are too few, and too close to the threshold, to start afresh from.
    if default is None or ((labels != UNLABELLED).any() and not _applies(default.forests[0], problem)):
        return fit(blind, examples_of(problem, labels))
    state = run_rounds(blind, default)
    examples = examples_of(problem, labels, state.scores)
    return Rounds(forests=[*default.forests, *_later_rounds(state, examples, _REFINING_ROUNDS, _size(examples))])


def fit(problem: Problem, examples: Examples, boosting: Boosting | None = None) -> Rounds:
    start, boosting = start_of(problem, problem.evidence.get(LOG_ODDS)), boosting or _size(examples)
    first, added = fit_round(problem.evidence, start, examples, boosting, seed=0)
    state = State.after_first_round(problem, start + added)
    return Rounds(forests=[first, *_later_rounds(state, examples, _COLLECTIVE_ROUNDS, boosting)])


def _later_rounds(state: State, examples: Examples, rounds: int, boosting: Boosting) -> Iterator[Forest]:
    still_open = Examples(examples.same[state.open], examples.weight[state.open], examples.unit[state.open])
    for seed in range(1, rounds + 1):
        forest, added = fit_round(state.columns(), state.log_odds[state.open], still_open, boosting, seed)
        state.log_odds[state.open] += added
        yield forest


def _size(examples: Examples) -> Boosting:
    return _MANY_LABELS if examples.same.sum() >= _MANY_MATCHES else _FEW_LABELS


def _applies(forest: Forest, problem: Problem) -> bool:
    """Whether a fair part of the forest's splits are on evidence that the problem has."""
    if starts_from_fields(forest) and (problem.mentions["=given"].count() or problem.mentions["=last"].count()):
        return True
    present = [not np.isnan(problem.evidence.get(name, np.nan)).all() for name in forest.features]
    return bool(np.mean([present[feature] for feature in forest.feature if feature >= 0]) > 0.3)
