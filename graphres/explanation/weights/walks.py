"""The terms of the pair's own edge, and what the walks through other mentions add to it.

For two mentions alone, the normalized similarity is the logarithm of their edge's weight. So the edge's terms, on the
scale of that similarity's calibration, are the log-odds that the pair would have by itself.
"""

import numpy as np
from scipy.special import expit

from graphres.evidence.absorbing import HEAVIEST, LIGHTEST, parts_of, similarities
from graphres.explanation.weights import LOG_ODDS, Weighing, Weights, added, by_topic
from graphres.explanation.weights.collective import first_round
from graphres.methods import walks
from graphres.methods.collective import chosen_model
from graphres.methods.collective.rounds import Rounds
from graphres.methods.walks.edges import Edges, default_scores
from graphres.methods.walks.parameters import DEFAULT_MODEL, Settings, Walk
from graphres.model import Model
from graphres.problem import Problem

_START = "an edge of which nothing is known"


def weigh(problem: Problem, model: Model | None, pair: int) -> Weighing:
    walk = walks.walk_of(model)
    impression = default_scores(problem) if DEFAULT_MODEL in walk.types else None
    constant, terms = _edge(problem, walk, Edges(problem, impression, skips_hopeless=False), pair)
    line, edges = walk.calibrations["normalized"], Edges(problem, impression, walk.skips_hopeless)
    start, weights = line.slope * constant + line.intercept, {topic: line.slope * term for topic, term in terms.items()}
    if pair not in edges.chosen:
        note = f"{LOG_ODDS} A pair as unlikely as this gets no edge to walk along, and scores 0."
        return Weighing("log-odds", start, _START, weights, 0, note)
    log_odds = _log_odds(problem, walk, edges, int(np.searchsorted(edges.chosen, pair)))
    weights = added(weights, by_topic([("walks", log_odds - start - sum(weights.values()))]))
    return Weighing("log-odds", start, _START, weights, float(expit(log_odds)), LOG_ODDS)


def _edge(problem: Problem, walk: Walk, edges: Edges, pair: int) -> tuple[float, Weights]:
    """The logarithm of the edge's weight (Sandler et al. 2009, equation 5), as a constant and a term for each topic."""
    edge, constant = np.searchsorted(edges.chosen, [pair]).astype(np.int32), walk.constant
    types = {name: kind for name, kind in walk.types.items() if name != DEFAULT_MODEL}
    terms = by_topic((name, kind.weight * edges.values(name, kind, edge)[0]) for name, kind in types.items())
    if kind := walk.types.get(DEFAULT_MODEL):
        first, scale = first_round(problem, Rounds.of(chosen_model(problem, None)), pair)[0], kind.weight / kind.span
        constant += scale * (first.start - kind.mean)
        terms = added(terms, {topic: scale * weight for topic, weight in first.weights.items()})
    if walk.words:
        shared, words = edges.shared_words(edge)
        own = shared @ np.array([walk.words.get(scope, {}).get(word, 0) for scope, word in words], np.float32)
        terms = added(terms, by_topic([("single words", own[0])]))
    whole = constant + sum(terms.values())
    if not LIGHTEST <= whole <= HEAVIEST:
        terms = added(terms, by_topic([("cap", np.clip(whole, LIGHTEST, HEAVIEST) - whole)]))
    return constant, terms


def _log_odds(problem: Problem, walk: Walk, edges: Edges, edge: int) -> float:
    """Before they become a score, which rounds to 1 long before they end."""
    log_weights, settings = edges.log_weights(walk), problem.profile.settings_of(walks.NAME, Settings)
    parts = parts_of(problem.mentions.height, edges.pairs, log_weights, settings.largest_part)
    found = similarities([part for part in parts if edge in part.pairs], log_weights, list(walk.calibrations))
    name = min(walk.calibrations, key=lambda name: (np.isnan(found[name][edge]), name == "normalized"))
    return float(walk.calibrations[name].slope * found[name][edge] + walk.calibrations[name].intercept)
