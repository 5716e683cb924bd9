"""Probabilistic soft logic: a hinge-loss Markov random field over the candidates (Kouki et al. 2017, section IV)."""

import numpy as np

from graphres.methods import collective
from graphres.methods.labels.decisions import without_decisions
from graphres.methods.pseudo_labels.from_default_model import default_model_examples
from graphres.methods.psl.inference import infer
from graphres.methods.psl.parser import parse_rules
from graphres.methods.psl.settings import (
    Parameters,
    Settings,
    nameless,
    profile_rules,
    shipped_predicates,
    shipped_rules,
)
from graphres.methods.psl.thresholds import best_threshold, valley
from graphres.model import Model
from graphres.problem import Floats, Labels, Problem, Scores
from graphres.profiles.schema import Profile

NAME = "psl"
COMPARISONS = ("similarities",)

#: The thresholds that are tried without labels. A value near 0 or 1 always has its plain meaning.
_PLAUSIBLE = np.linspace(0.2, 0.8, 13)
_HALF_TRUE = 0.5
_ENOUGH_FOR_A_VALLEY = 200


def score(problem: Problem, model: Model | None) -> Scores:
    """Without a model a score is the truth value of Same. A model turns that into a probability."""
    if model:
        parameters = model.parsed(Parameters)
        values = infer(problem, parameters.parsed(), shipped_predicates() | set(parameters.evidence))
        return Scores(parameters.probability(values), model.threshold)
    truth = infer(problem, profile_rules(problem), shipped_predicates()).astype(np.float32)
    return Scores(truth, Settings.of(problem.profile).threshold or _unaided_threshold(problem, truth))


def train(problem: Problem, labels: Labels) -> Model:
    from graphres.methods.psl.training import fit

    parameters, threshold = fit(
        without_decisions(problem), profile_rules(problem), default_model_examples(problem, labels)
    )
    return Model(method=NAME, profile=problem.profile.name, threshold=threshold, parameters=parameters.model_dump())


def _unaided_threshold(problem: Problem, values: Floats) -> float:
    """How high a match comes out depends on how much evidence the data has, so no one threshold suits all data.

    The profile's default collective model stands in for labels, unless it has no names to go by.
    """
    if nameless(problem) or not collective.default_model(problem):
        return valley(values, _PLAUSIBLE) if len(values) >= _ENOUGH_FOR_A_VALLEY else _HALF_TRUE
    guide = collective.score(problem, None)
    same = guide.values >= guide.threshold
    return best_threshold(problem, values, same, np.ones(len(same), np.float32), _PLAUSIBLE) or _HALF_TRUE


def check_model(model: Model, origin: str) -> None:
    model.parsed(Parameters, origin).parsed()


def check_settings(profile: Profile) -> None:
    settings = Settings.of(profile)
    if settings.start is not None:
        shipped_rules(settings.start)
    parse_rules(settings.rules or "", "rules")
    parse_rules(settings.more_rules, "more_rules")
