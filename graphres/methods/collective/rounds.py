"""Apply a model's rounds to a problem."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from pydantic import BaseModel, Field, ValidationError
from scipy.special import expit

from graphres.errors import InputError
from graphres.methods.collective.forest import Columns, Forest
from graphres.methods.collective.neighbours import neighbour_evidence
from graphres.methods.collective.unseen import unseen_log_odds
from graphres.model import RETRAIN, Model
from graphres.problem import Floats, Ints, Problem

#: A pair whose log-odds are lower after the first round is not scored again. Most candidates are such.
HOPELESS = -7.5
#: The least log-odds of a pair with an equal uid. Programs copy a uid with its person, whatever else is edited.
_SAME_UID = 12.0


class Rounds(BaseModel):
    """Each forest adds to the log-odds of the one before it."""

    forests: list[Forest] = Field(min_length=1)

    @classmethod
    def of(cls, model: Model) -> "Rounds":
        try:
            return cls.model_validate(model.parameters)
        except ValidationError as error:
            raise InputError.from_validation("The model", error, RETRAIN) from error


@dataclass(frozen=True)
class _Part:
    """Some rows of a column, without a copy of them."""

    values: Floats
    rows: Ints

    def __getitem__(self, rows: Any) -> Floats:
        return self.values[self.rows[rows]]


@dataclass
class State:
    """The log-odds of all candidates so far, and those that are still `open`, with their evidence."""

    problem: Problem
    log_odds: Floats
    open: Ints

    @classmethod
    def after_first_round(cls, problem: Problem, log_odds: Floats) -> "State":
        copied = problem.evidence.get("column_uid", np.zeros(len(log_odds))) == 1
        copied &= problem.profile.compare.get("uid") == "code"
        log_odds[copied] = log_odds[copied].clip(_SAME_UID)
        return cls(problem, log_odds, np.flatnonzero((log_odds > HOPELESS) & ~copied).astype(np.int32))

    @property
    def scores(self) -> Floats:
        return expit(self.log_odds)

    def columns(self) -> Columns:
        """What the next round sees of the open pairs."""
        own = {name: _Part(values, self.open) for name, values in self.problem.evidence.items()}
        return {**own, **neighbour_evidence(self.problem, self.scores, self.open)}


def run_rounds(problem: Problem, rounds: Rounds) -> State:
    first, *later = rounds.forests
    log_odds = first.log_odds(problem.evidence, len(problem.pairs))
    unseen = {name: values for name, values in problem.evidence.items() if name not in first.features}
    state = State.after_first_round(problem, log_odds + unseen_log_odds(problem, log_odds, unseen))
    for forest in later:
        state.log_odds[state.open] += forest.log_odds(state.columns(), len(state.open))
    return state
