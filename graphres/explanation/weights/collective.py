"""The Shapley values of each round's trees, added up.

A model keeps no counts of its examples, so the reference is a pair of which nothing is known. That is the same for all
pairs and all data, and it gives evidence that is missing no weight.
"""

from dataclasses import replace

import numpy as np
from scipy.special import expit, logit

from graphres.explanation.weights import LOG_ODDS, Weighing, added, by_topic, known_columns
from graphres.explanation.weights.trees import shapley
from graphres.methods.collective import default_model
from graphres.methods.collective.rounds import HOPELESS, Rounds, State, run_rounds
from graphres.methods.collective.score_lists import FAINT
from graphres.model import Model
from graphres.problem import Problem


def weigh(problem: Problem, model: Model | None, pair: int) -> Weighing:
    rounds = rounds_of(problem, model)
    weighing, state = first_round(problem, rounds, pair)
    if pair not in state.open:
        hopeless = " This pair was too unlikely for its rivals and its relatives' matches to be looked at."
        return replace(weighing, note=weighing.note + hopeless * (weighing.total <= HOPELESS))
    place, weights, values = int(np.searchsorted(state.open, pair)), weighing.weights, {}
    for forest in rounds.forests[1:]:
        columns = state.columns()
        values = {name: float(column[slice(place, place + 1)][0]) for name, column in columns.items()}
        # A pair without rivals leads by all of its score. So these two get a weight only for what rivals change.
        alone = {"previous": values["previous"], "lead": values["previous"] - logit(FAINT), "share": 1.0}
        start, shares = shapley(forest, values, alone)
        weights = added(weights, shares, by_topic([("previous", start)]))
        state.log_odds[state.open] += forest.log_odds(columns, len(state.open))
    known = {name: value for name, value in values.items() if not np.isnan(value)}
    return replace(weighing, weights=weights, score=float(state.scores[pair]), columns=known)


def rounds_of(problem: Problem, model: Model | None) -> Rounds:
    model = model or default_model(problem)
    assert model, "a run has scored with it"
    return Rounds.of(model)


def first_round(problem: Problem, rounds: Rounds, pair: int) -> tuple[Weighing, State]:
    """The pair's own evidence, with the columns that the model has not seen."""
    forest = rounds.forests[0]
    state = run_rounds(problem, Rounds(forests=[forest]))
    start, weights = shapley(forest, known_columns(problem, pair), {})
    log_odds = float(state.log_odds[pair])
    if pair not in state.open and log_odds > HOPELESS:
        # An equal uid raises a pair to a fixed height.
        weights = added(weights, by_topic([("column_uid", log_odds - start - sum(weights.values()))]))
    words = "a pair of which nothing is known"
    return Weighing("log-odds", start, words, weights, float(expit(log_odds)), LOG_ODDS), state
