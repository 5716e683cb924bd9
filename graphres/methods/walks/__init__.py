"""Learned random walks (Sandler, Ungar and Crammer 2009). Two mentions match if walks from them end alike."""

import numpy as np

from graphres.errors import InputError
from graphres.evidence.absorbing import parts_of, similarities
from graphres.methods.walks.edges import Edges, default_scores
from graphres.methods.walks.parameters import DEFAULT_MODEL, Calibration, EdgeType, Settings, Walk
from graphres.model import Model
from graphres.problem import Labels, Problem, Scores
from graphres.profiles.schema import Profile

NAME = "walks"
COMPARISONS: tuple[str, ...] = ()

# A walk adds up the many faint edges between two large entities. Sharper odds and a heavier sink keep those apart,
# and a lone edge still counts as a match exactly if the default model says so.
_SHARPNESS = 6
_WITHOUT_LABELS = Walk(
    constant=-_SHARPNESS,
    types={DEFAULT_MODEL: EdgeType(weight=_SHARPNESS)},
    calibrations={"normalized": Calibration(intercept=_SHARPNESS)},
    skips_hopeless=True,
)


def walk_of(model: Model | None) -> Walk:
    return model.parsed(Walk) if model else _WITHOUT_LABELS


def score(problem: Problem, model: Model | None) -> Scores:
    settings, walk = problem.profile.settings_of(NAME, Settings), walk_of(model)
    impression = default_scores(problem) if DEFAULT_MODEL in walk.types else None
    if impression is None and DEFAULT_MODEL in walk.types:
        raise InputError(
            f'The profile "{problem.profile.name}" has no default model, so nothing weighs the edges of {NAME}.\n'
            f"Let it extend a shipped profile, or make a model with `graphres train --method {NAME}`."
        )
    edges = Edges(problem, impression, walk.skips_hopeless)
    log_weights = edges.log_weights(walk)
    parts = parts_of(problem.mentions.height, edges.pairs, log_weights, settings.largest_part)
    values = np.zeros(len(problem.pairs), np.float32)
    values[edges.chosen] = walk.probabilities(similarities(parts, log_weights, list(walk.calibrations)))
    return Scores(values, model.threshold if model else 0.5)


def train(problem: Problem, labels: Labels) -> Model:
    from graphres.methods.walks.learning import learn

    walk = learn(problem, labels, problem.profile.settings_of(NAME, Settings))
    return Model(method=NAME, profile=problem.profile.name, parameters=walk.model_dump())


def check_model(model: Model, origin: str) -> None:
    model.parsed(Walk, origin)


def check_settings(profile: Profile) -> None:
    profile.settings_of("walks", Settings)
