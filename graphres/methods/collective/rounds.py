"""Apply a model's rounds to a problem."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
from pydantic import BaseModel, Field
from scipy.special import expit

from graphres.evidence.certainties import CEILING, SAME_IDENTIFIER
from graphres.methods.collective.forest import Columns, Forest
from graphres.methods.collective.neighbours import neighbour_evidence
from graphres.methods.collective.start import fields_column, is_counted, start_of
from graphres.methods.collective.unseen import Adaptation, adapt, unseen_log_odds
from graphres.methods.labels.decisions import verdicts
from graphres.model import Model
from graphres.problem import Evidence, Flags, Floats, Ints, Problem

#: A pair whose log-odds are lower after the first round is not scored again. Most candidates are such.
HOPELESS = -7.5
#: The least log-odds of a pair with an equal identifier. Programs copy a uid with its person, whatever else is edited.
_SETTLED = 12.0


class Rounds(BaseModel):
    """Each forest adds to the log-odds of the one before it."""

    forests: list[Forest] = Field(min_length=1)

    @classmethod
    def of(cls, model: Model) -> "Rounds":
        return model.parsed(cls)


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
    adaptation: Adaptation = field(default_factory=dict)

    @classmethod
    def after_first_round(cls, problem: Problem, log_odds: Floats) -> "State":
        still_open = fix_certain_pairs(problem, log_odds, bounds_of(problem))
        return cls(problem, log_odds, np.flatnonzero(still_open).astype(np.int32))

    @property
    def scores(self) -> Floats:
        return expit(self.log_odds)

    def columns(self) -> Columns:
        """What the next round sees of the open pairs."""
        own = {name: _Part(values, self.open) for name, values in self.problem.evidence.items()}
        return {**own, **neighbour_evidence(self.problem, self.scores, self.open)}


def run_rounds(problem: Problem, rounds: Rounds, adaptation: Adaptation | None = None) -> State:
    """Without an `adaptation`, the columns that the model does not know are weighed on these candidates."""
    first, *later = rounds.forests
    log_odds = first.log_odds(problem.evidence, len(problem.pairs))
    log_odds += start_of(problem, fields_column(first, problem.evidence))
    if adaptation is None:
        adaptation = adapt(problem, log_odds, unseen_columns(first, problem.evidence))
    state = State.after_first_round(problem, log_odds + sum(unseen_log_odds(adaptation, problem.evidence).values()))
    state.adaptation = adaptation
    for forest in later:
        state.log_odds[state.open] += forest.log_odds(state.columns(), len(state.open))
    return state


def unseen_columns(forest: Forest, evidence: Evidence) -> Evidence:
    return {
        name: values
        for name, values in evidence.items()
        if not is_counted(forest, name) and name not in (SAME_IDENTIFIER, CEILING)
    }


def bounds_of(problem: Problem) -> Floats:
    """For each pair, a floor over 0 where an identifier is equal, a ceiling under 0 where facts clash, or else 0."""
    evidence, unknown = problem.evidence, np.full(len(problem.pairs), np.nan, np.float32)
    same = evidence.get(SAME_IDENTIFIER, unknown) == 1
    if problem.profile.compare.get("uid") == "code":
        same |= evidence.get("column_uid", unknown) == 1
    return np.where(same, np.float32(_SETTLED), np.nan_to_num(evidence.get(CEILING, unknown)))


def fix_certain_pairs(problem: Problem, log_odds: Floats, bounds: Floats) -> Flags:
    """Fix the log-odds of the pairs that their `bounds` or a decision settles, and tell which pairs are still open."""
    np.maximum(log_odds, bounds, out=log_odds, where=bounds > 0)
    np.minimum(log_odds, bounds, out=log_odds, where=bounds < 0)
    still_open = (log_odds > HOPELESS) & (bounds == 0)
    if len(problem.decisions):
        verdict = verdicts(problem)
        decided = ~np.isnan(verdict)
        log_odds[decided] = np.where(verdict[decided] == 1, _SETTLED, -_SETTLED)
        still_open &= ~decided
    return still_open
