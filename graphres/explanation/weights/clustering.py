"""The terms of the pair's attribute similarity, and how far the level at which its clusters merge is from that."""

import numpy as np
from scipy.special import expit

from graphres.explanation.weights import Weighing, Weights, added, by_topic
from graphres.methods import clustering
from graphres.methods.clustering.attributes import Attributes
from graphres.methods.clustering.neighbourhoods import ties_of
from graphres.methods.clustering.parameters import Learned, Settings
from graphres.model import Model
from graphres.problem import Problem


def weigh(problem: Problem, model: Model | None, pair: int) -> Weighing:
    learned = model.parsed(Learned) if model else None
    settings = learned.settings if learned else problem.profile.settings_of("clustering", Settings)
    attributes = Attributes.of(problem, settings.weights, {})
    known = {name: float(values[pair]) for name, values in attributes.columns.items() if not np.isnan(values[pair])}
    start, terms = _of_probability(known, learned) if learned else (0.0, _of_mean(known, attributes.weights))
    share = 1 - settings.alpha if ties_of(problem).height else 1
    weights = {topic: share * term for topic, term in terms.items()}
    score = float(clustering.score(problem, model).values[pair])
    weights = added(weights, by_topic([("clusters", score - share * start - sum(weights.values()))]))
    note = f"Their own attributes can give up to {share:.2f}, and one that differs gives nothing."
    if score == 1:
        note += " Mentions with the very same name and like-named relatives start in one cluster, which scores 1."
    return Weighing("score", share * start, "a pair that differs in everything", weights, score, note, known)


def _of_mean(known: dict[str, float], weights: dict[str, float]) -> Weights:
    whole = max(sum(weights[name] for name in known), *weights.values())
    return by_topic((name, weights[name] * value / whole) for name, value in known.items() if weights[name])


def _of_probability(known: dict[str, float], learned: Learned) -> tuple[float, Weights]:
    """The terms add up in log-odds. Each gets that part of the rise in probability which it has of their sum."""
    terms = by_topic(
        (name, slope * known[name] if name in known else learned.unknown.get(name, 0))
        for name, slope in learned.slopes.items()
    )
    start, rise = float(expit(learned.intercept)), sum(terms.values())
    steepness = (expit(learned.intercept + rise) - start) / rise if abs(rise) > 1e-9 else start * (1 - start)
    return start, {topic: float(steepness * term) for topic, term in terms.items()}
