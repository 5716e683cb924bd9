"""What a profile says under [methods.walks], and what a model holds."""

from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Field, model_validator
from scipy.special import expit

from graphres.evidence.absorbing import LARGEST_PART, Similarity
from graphres.methods.strict import StrictModel
from graphres.problem import Floats

#: The edge type whose value is the log-odds that the first round of the profile's default model gives a pair.
DEFAULT_MODEL = "default model"

Objective = Literal["J1", "J2"]


class Settings(StrictModel):
    #: The columns of evidence that are edge types. All of them, if not given.
    edges: list[str] | None = None
    #: Whether each co-author and each word of a title or a venue is an edge type too.
    single_words: bool = True
    #: What training searches.
    objectives: list[Objective] = Field(default=["J2", "J1"], min_length=1)
    alphas: list[Annotated[float, Field(gt=0, le=1)]] = Field(default=[0.3, 0.1, 0.5], min_length=1)
    betas: list[Annotated[float, Field(gt=0)]] = Field(default=[0.1, 0.02, 0.5], min_length=1)
    similarities: list[Similarity] = Field(
        default=["normalized", "absorption", "resistance", "correlation"], min_length=1
    )
    largest_part: int = Field(default=LARGEST_PART, ge=2)


class EdgeType(StrictModel):
    """It adds weight * (value - mean) / span to the logarithm of an edge's weight, and 0 where it is unknown."""

    weight: float = 0
    mean: float = 0
    span: float = Field(default=1, gt=0)


class Calibration(StrictModel):
    """From a similarity to log-odds."""

    slope: float = 1
    intercept: float = 0


class Choice(StrictModel):
    objective: Objective
    alpha: float
    beta: float


class Walk(StrictModel):
    #: Minus the paper's theta for the sink.
    constant: float = 0
    types: dict[str, EdgeType]
    #: For each scope, the weights of single co-authors and words.
    words: dict[str, dict[str, float]] = Field(default={})
    #: A pair is scored by the first of these similarities that it has.
    calibrations: dict[Similarity, Calibration]
    #: Whether the pairs that the default model finds hopeless have no edge.
    skips_hopeless: bool = False
    chosen: Choice | None = None

    @model_validator(mode="after")
    def _scores_every_pair(self) -> Self:
        if "normalized" not in self.calibrations:
            raise ValueError('its calibrations lack "normalized"')
        return self

    def probabilities(self, similarities: dict[str, Floats]) -> Floats:
        log_odds = np.full(len(similarities["normalized"]), np.nan, np.float32)
        for name in sorted(self.calibrations, key=lambda name: name == "normalized"):
            line = self.calibrations[name]
            log_odds = np.where(np.isnan(log_odds), line.slope * similarities[name] + line.intercept, log_odds)
        return expit(log_odds)
