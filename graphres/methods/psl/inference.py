"""Joint MAP inference, with collective rules ground as they are broken."""

import logging
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager

import numpy as np
import polars as pl

from graphres.errors import InputError
from graphres.methods.psl.arithmetic import arithmetic_hinges
from graphres.methods.psl.grounding import LogicalGrounder, Region, check_rules
from graphres.methods.psl.joins import Reals
from graphres.methods.psl.predicates import Predicates, spelled
from graphres.methods.psl.program import Hinges, Program
from graphres.methods.psl.rules import Inequality, Rule, RuleFault
from graphres.methods.psl.solver import Solution, solve
from graphres.problem import Problem

#: Groundings that are nearly broken are added too, which saves rounds.
_MARGIN = 0.01
#: A distance to satisfaction below this is the solver's rounding.
_NEGLIGIBLE = 1e-4


class Field:
    """The hinges that have been ground so far. They do not depend on the weights, so learning keeps them."""

    def __init__(self, rules: Sequence[Rule], predicates: Predicates, lazy: bool = True) -> None:
        check_rules(rules, predicates)
        self._predicates = predicates
        self._waiting: dict[LogicalGrounder, pl.DataFrame | None] = {}
        self._solution: Solution | None = None
        parts, everywhere = [], Region(predicates)
        for number, rule in enumerate(rules):
            with _grounding(rule):
                if isinstance(rule.formula, Inequality):
                    parts.append(self._given(rule, arithmetic_hinges(number, rule.formula, predicates)))
                elif (grounder := LogicalGrounder(number, rule.formula, predicates)).collective and lazy:
                    self._waiting[grounder] = None
                else:
                    parts.append(self._given(rule, grounder.hinges(grounder.substitutions(everywhere))))
        self.hinges = Hinges.stack(parts, predicates.same.variables)

    def infer(self, rules: Sequence[Rule], roughness: float = 1) -> Solution:
        """The optimum of the full program: it is that of a part, and the rest is satisfied there."""
        while True:
            self._solution = solve(Program(rules, self.hinges), self._solution, roughness)
            observed = self._predicates.observed
            np.copyto(self._solution.values, observed, where=~np.isnan(observed))
            if not self._solution.converged:
                logging.getLogger(__name__).warning(
                    "PSL inference stopped short of the optimum. It converges faster with weights that differ less."
                )
            if not self._grow(rules, self._solution):
                return self._solution

    def _given(self, rule: Rule, hinges: Hinges) -> Hinges:
        return hinges.given(self._predicates.observed, hard=rule.weight is None)

    def _grow(self, rules: Sequence[Rule], solution: Solution) -> bool:
        """Add the groundings that are broken or nearly so. False, and nothing added, if none is broken."""
        values = solution.values
        region = Region(self._predicates, np.maximum(values - _MARGIN, 0), np.minimum(values + _MARGIN, 1))
        parts, seen_now = [], {}
        for grounder, seen in self._waiting.items():
            with _grounding(rules[grounder.number]):
                found = pl.DataFrame(grounder.substitutions(region))
            if seen is not None:
                found = found.join(seen, found.columns, how="anti", maintain_order="left")
            if len(found):
                hinges = grounder.hinges({column.name: column.to_numpy() for column in found})
                parts.append(self._given(rules[grounder.number], hinges))
                seen_now[grounder] = found if seen is None else pl.concat([seen, found])
        if not any((part.distances(values) > _NEGLIGIBLE).any() for part in parts):
            return False
        self._waiting |= seen_now
        self.hinges = Hinges.stack([self.hinges, *parts], len(values))
        return True


@contextmanager
def _grounding(rule: Rule) -> Iterator[None]:
    try:
        yield
    except RuleFault as fault:
        raise InputError(
            f"{rule.place}: {fault}\nGive it another condition, remove it, or make the scopes or blocks smaller."
        ) from fault


def infer(problem: Problem, rules: Sequence[Rule], optional: Iterable[str] = ()) -> Reals:
    """The most probable value of `Same` for each candidate. `optional` names the evidence that the problem may lack."""
    return needed_field(problem, rules, optional).infer(rules).values


def ground(problem: Problem, rules: Sequence[Rule], optional: Iterable[str] = ()) -> Program:
    """Every grounding that some values can break. Inference needs only a small part of them."""
    return Program(rules, Field(rules, Predicates(problem, optional), lazy=False).hinges)


def needed_field(problem: Problem, rules: Sequence[Rule], optional: Iterable[str]) -> Field:
    """A lazy field, unless the rules were written for other data and would silently match nothing."""
    predicates = Predicates(problem, optional)
    field = Field(rules, predicates)
    columns = [predicates[atom].truth for rule in rules for atom in rule.atoms if np.isnan(predicates[atom].truth[-1])]
    if columns and len(problem.pairs) and all(np.isnan(truth).all() for truth in columns):
        raise InputError(
            "The data has none of the evidence that the rules use. It has "
            f"{', '.join(map(spelled, problem.evidence)) or 'none at all'}.\n"
            "Write rules for it under [methods.psl] in the profile, as docs/psl.md shows, or use another method."
        )
    return field
