"""The Shapley values of each round's trees, added up.

A model keeps no counts of its examples, so the reference is a pair of which nothing is known. That is the same for all
pairs and all data, and it gives evidence that is missing no weight.
"""

from dataclasses import replace

import numpy as np
from scipy.special import expit, logit

from graphres.explanation.topics import topic_of
from graphres.explanation.weights import LOG_ODDS, Weighing, added, by_topic, known_columns
from graphres.explanation.weights.trees import shapley
from graphres.methods.collective import chosen_model
from graphres.methods.collective.rounds import HOPELESS, Rounds, State, run_rounds, same_uid
from graphres.methods.collective.score_lists import FAINT
from graphres.methods.collective.unseen import Adaptation, unseen_log_odds
from graphres.model import Model
from graphres.problem import Problem


def weigh(problem: Problem, model: Model | None, pair: int, adaptation: Adaptation | None = None) -> Weighing:
    rounds = Rounds.of(chosen_model(problem, model))
    weighing, state = first_round(problem, rounds, pair, adaptation)
    if pair not in state.open:
        hopeless = " This pair was too unlikely for its rivals and its relatives' matches to be looked at."
        return replace(weighing, note=weighing.note + hopeless * (weighing.total <= HOPELESS))
    place, weights = int(np.searchsorted(state.open, pair)), weighing.weights
    # The scores around the pair change from round to round. A topic shows those of the round in which it weighed most.
    shown: dict[str, tuple[float, float]] = {}
    for forest in rounds.forests[1:]:
        columns = state.columns()
        values = {name: float(column[slice(place, place + 1)][0]) for name, column in columns.items()}
        # A pair without rivals leads by all of its score. So these two get a weight only for what rivals change.
        alone = {"previous": values["previous"], "lead": values["previous"] - logit(FAINT), "share": 1.0}
        start, shares = shapley(forest, values, alone)
        weights = added(weights, shares, by_topic([("previous", start)]))
        for name, value in values.items():
            if not np.isnan(value):
                shown[name] = max(shown.get(name, (-1, 0)), (abs(shares.get(topic_of(name), 0)), value))
        state.log_odds[state.open] += forest.log_odds(columns, len(state.open))
    known = {name: value for name, (_, value) in shown.items()}
    return replace(weighing, weights=weights, score=float(state.scores[pair]), columns=known)


def first_round(
    problem: Problem, rounds: Rounds, pair: int, adaptation: Adaptation | None = None
) -> tuple[Weighing, State]:
    """The pair's own evidence, with the columns that the model has not seen."""
    forest = rounds.forests[0]
    state = run_rounds(problem, Rounds(forests=[forest]), adaptation)
    start, weights = shapley(forest, known_columns(problem, pair), {})
    unseen = unseen_log_odds(state.adaptation, {name: values[[pair]] for name, values in problem.evidence.items()})
    weights = added(weights, by_topic((name, values[0]) for name, values in unseen.items()))
    log_odds = float(state.log_odds[pair])
    if same_uid(problem)[pair]:
        # An equal uid raises a pair to a fixed height.
        weights = added(weights, by_topic([("column_uid", log_odds - start - sum(weights.values()))]))
    words = "a pair of which nothing is known"
    return Weighing("log-odds", start, words, weights, float(expit(log_odds)), LOG_ODDS), state
