"""The Shapley values of each round's trees, added up.

A model keeps no counts of its examples, so the reference is a pair of which nothing is known. That is the same for all
pairs and all data, and it gives evidence that is missing no weight.
"""

from dataclasses import replace

import numpy as np
from scipy.special import expit, logit

from graphres.evidence import fields
from graphres.evidence.certainties import CEILING, SAME_IDENTIFIER
from graphres.evidence.rivals import BOUNDS, among_rivals
from graphres.explanation.topics import topic_of
from graphres.explanation.weights import LOG_ODDS, Weighing, Weights, added, by_topic, known_columns
from graphres.explanation.weights.trees import shapley
from graphres.methods.collective import chosen_model
from graphres.methods.collective.rounds import HOPELESS, Rounds, State, bounds_of, run_rounds
from graphres.methods.collective.score_lists import FAINT
from graphres.methods.collective.start import fields_column, start_of
from graphres.methods.collective.unseen import Adaptation, unseen_log_odds
from graphres.model import Model
from graphres.problem import Floats, Problem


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
    if (by_fields := fields_column(forest, problem.evidence)) is not None:
        weights = added(weights, _field_weights(problem, by_fields, pair))
    if bound := bounds_of(problem)[pair]:
        # An equal identifier raises a pair to a fixed height, and facts that clash keep it under one.
        is_uid = known_columns(problem, pair).get(SAME_IDENTIFIER) != 1
        cause = CEILING if bound < 0 else "column_uid" if is_uid else SAME_IDENTIFIER
        weights = added(weights, by_topic([(cause, log_odds - start - sum(weights.values()))]))
    words = "a pair of which nothing is known"
    return Weighing("log-odds", start, words, weights, float(expit(log_odds)), LOG_ODDS), state


def _field_weights(problem: Problem, by_fields: Floats, pair: int) -> Weights:
    """They add up to where the first round starts. Where that is capped, each shrinks by the same factor."""
    known, total = known_columns(problem, pair), float(among_rivals(problem, by_fields)[pair])
    sums = (fields.LOG_ODDS, fields.COLUMNS)
    terms = {name: value for name, value in known.items() if name.startswith(fields.PREFIX) and name not in sums}
    # The cap on a very sure pair is no doing of its rivals.
    terms["rivals_most"] = total - float(np.clip(by_fields[pair], *BOUNDS))
    whole = sum(terms.values())
    factor = float(start_of(problem, by_fields)[pair]) / whole if whole else 0
    return by_topic((name, value * factor) for name, value in terms.items())
