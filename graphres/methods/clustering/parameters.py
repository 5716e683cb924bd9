"""What a profile says under [methods.clustering], and what a model holds."""

from typing import Annotated

from pydantic import Field, field_validator

from graphres.methods.clustering.neighbourhoods import MEASURES
from graphres.methods.strict import StrictModel


class Settings(StrictModel):
    #: The share of the neighbourhoods in the similarity of two clusters.
    alpha: float = Field(default=0.3, ge=0, le=1)
    #: Merging stops below this similarity.
    threshold: float = Field(default=0.54, gt=0, lt=1)
    measure: str = "adar"
    #: How many neighbours' names two mentions with the very same name must share to start in one cluster.
    bootstrap: int = Field(default=1, ge=0)
    #: The weights of attributes, or of other evidence from 0 to 1. Training also uses those with the weight 0.
    weights: dict[str, Annotated[float, Field(ge=0)]] = Field(default={})

    @field_validator("measure")
    @classmethod
    def _is_known(cls, measure: str) -> str:
        if measure not in MEASURES:
            raise ValueError(f"choose one of {', '.join(MEASURES)}")
        return measure


class Learned(StrictModel):
    """The attribute similarity is a logistic function: each attribute adds slope * value, or else its `unknown`."""

    settings: Settings
    intercept: float
    slopes: dict[str, float]
    unknown: dict[str, float]
