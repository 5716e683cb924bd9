"""From rules and a problem to hinges."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from itertools import permutations

import numpy as np
from scipy import sparse

from graphres.errors import InputError
from graphres.methods.psl.joins import Condition, Reals, Shortfalls, Substitutions, join
from graphres.methods.psl.predicates import Predicates
from graphres.methods.psl.program import Hinges
from graphres.methods.psl.rules import Atom, Comparison, Conjunction, Inequality, Rule, RuleFault

_MOST_PERMUTED = 6


def check_rules(rules: Sequence[Rule], predicates: Predicates) -> None:
    faults = []
    for rule in rules:
        try:
            _check(rule.formula, predicates)
        except RuleFault as fault:
            faults.append(f"{rule.place}: {fault}")
    if faults:
        raise InputError.listing(faults, "Nothing was inferred. Mend these rules, or remove them.")


def _check(formula: Conjunction | Inequality, predicates: Predicates) -> None:
    if isinstance(formula, Inequality):
        atoms, conjunctions = tuple(term.atom for term in formula.terms), [term.conjunction for term in formula.terms]
        predicates.check(Conjunction(tuple(atom for conjunction in conjunctions for atom in conjunction.atoms)))
        if any(predicates[atom] is predicates.same for term in formula.terms for atom in term.where.atoms):
            raise RuleFault("a filter cannot use Same, whose values are not known yet.")
    else:
        atoms, conjunctions = formula.atoms, [formula]
    for conjunction in conjunctions:
        predicates.check(conjunction)
        binding = [atom for atom in conjunction.atoms if not atom.negated or np.isnan(predicates[atom].truth[-1])]
        bound = Conjunction(tuple(binding)).variables
        if unbound := [name for name in conjunction.variables if name not in bound]:
            raise RuleFault(f"the variable {unbound[0]} is unbound. Use it in a condition that is not negated.")
    if not any(predicates[atom] is predicates.same for atom in atoms):
        raise RuleFault("the rule says nothing about Same, so it would have no effect.")


class Region:
    """The values of `Same` from `low` to `high`. Only groundings that can be broken in the region are made."""

    def __init__(self, predicates: Predicates, low: Reals | float = 0, high: Reals | float = 1) -> None:
        self._predicates = predicates
        same = predicates.same
        self._same = {
            negated: Shortfalls(same.listing, same.shortfalls(negated, values))
            for negated, values in ((True, low), (False, high))
        }

    def condition(self, atom: Atom) -> Condition:
        predicate = self._predicates[atom]
        if predicate is self._predicates.same:
            return Condition(atom.arguments, self._same[atom.negated])
        return Condition(atom.arguments, Shortfalls(predicate.listing, predicate.shortfalls(atom.negated)))


class LogicalGrounder:
    """Grounds one logical rule. Every substitution counts, as in PSL, but two that mirror each other share a row."""

    def __init__(self, number: int, formula: Conjunction, predicates: Predicates) -> None:
        self.number, self._formula, self._predicates = number, formula, predicates
        self._mirrored = _mirrored(formula, frozenset(a.predicate for a in formula.atoms if predicates[a].symmetric))
        self.collective = sum(predicates[atom] is predicates.same for atom in formula.atoms) > 1

    def substitutions(self, region: Region) -> Substitutions:
        in_order = [Comparison("%", self._mirrored[::-1], negated=True)] if self._mirrored else []
        steps = [*self._formula.comparisons, *in_order]
        return join([*steps, *map(region.condition, self._formula.atoms)], self._predicates.constants(self._formula))

    def hinges(self, found: Substitutions) -> Hinges:
        """The distance to satisfaction is the truth of the conjunction that breaks the rule."""
        size = len(next(iter(found.values())))
        constant, columns, signs = np.ones(size), [], []
        for atom in self._formula.atoms:
            predicate = self._predicates[atom]
            places = predicate.listing.find([found[name] for name in atom.arguments])
            truth = predicate.truth[places].astype(np.float64)
            constant -= truth if atom.negated else 1 - truth
            if predicate is self._predicates.same:
                inferred = (places >= 0) & (places < predicate.variables)
                columns.append((places * inferred).astype(np.int32))
                signs.append(inferred * (-1.0 if atom.negated else 1.0))
        starts = np.arange(size + 1, dtype=np.int32) * len(columns)
        matrix = sparse.csr_array(
            (np.column_stack(signs).ravel(), np.column_stack(columns).ravel(), starts),
            shape=(size, self._predicates.same.variables),
        )
        copies = np.ones(size, np.int8)
        if self._mirrored:
            copies += found[self._mirrored[0]] != found[self._mirrored[1]]
        return Hinges.breakable(matrix, constant, self.number, copies)


@cache
def _mirrored(formula: Conjunction, symmetric: frozenset[str]) -> tuple[str, ...]:
    """Two variables that can change places, along with others, and leave the rule as it is. Or none."""

    def renamed(names: dict[str, str]) -> list[str]:
        parts: list[Atom | Comparison] = [replace(atom, name=atom.predicate) for atom in formula.atoms]
        written = []
        for part in [*parts, *formula.comparisons]:
            arguments = [names.get(name, name) for name in part.arguments]
            unordered = part.name in symmetric if isinstance(part, Atom) else part.operator == "="
            written.append(repr(replace(part, arguments=tuple(sorted(arguments) if unordered else arguments))))
        return sorted(written)

    variables = formula.variables
    for order in permutations(variables) if len(variables) <= _MOST_PERMUTED else ():
        swaps = {old: new for old, new in zip(variables, order, strict=True) if old != new}
        if swaps and all(swaps[new] == old for old, new in swaps.items()) and renamed(swaps) == renamed({}):
            return next(iter(swaps.items()))
    return ()
