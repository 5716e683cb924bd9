"""What a profile says under [methods.clustering], and what a model holds."""

from typing import Annotated, Self

from pydantic import BaseModel, ConfigDict, Field, ValidationError, field_validator

from graphres.errors import InputError
from graphres.methods.clustering.neighbourhoods import MEASURES
from graphres.model import RETRAIN, Model
from graphres.profiles.schema import Profile


class Settings(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)

    #: The share of the neighbourhoods in the similarity of two clusters.
    alpha: float = Field(default=0.3, ge=0, le=1)
    #: Merging stops below this similarity.
    threshold: float = Field(default=0.54, gt=0, lt=1)
    measure: str = "adar"
    #: How many neighbours' names two mentions with the very same name must share to start in one cluster.
    bootstrap: int = Field(default=1, ge=0)
    #: The weights of attributes, or of other evidence from 0 to 1. Training also uses those with the weight 0.
    weights: dict[str, Annotated[float, Field(ge=0)]] = {}

    @field_validator("measure")
    @classmethod
    def _is_known(cls, measure: str) -> str:
        if measure not in MEASURES:
            raise ValueError(f"choose one of {', '.join(MEASURES)}")
        return measure

    @classmethod
    def of(cls, profile: Profile) -> Self:
        try:
            return cls.model_validate(profile.methods.get("clustering", {}))
        except ValidationError as error:
            remedy = "docs/clustering.md lists the settings."
            raise InputError.from_validation("The profile's [methods.clustering]", error, remedy) from error


class Learned(BaseModel):
    """The attribute similarity is a logistic function: each attribute adds slope * value, or else its `unknown`."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)

    settings: Settings
    intercept: float
    slopes: dict[str, float]
    unknown: dict[str, float]

    @classmethod
    def of(cls, model: Model) -> Self:
        try:
            return cls.model_validate(model.parameters)
        except ValidationError as error:
            raise InputError.from_validation("The model", error, RETRAIN) from error
