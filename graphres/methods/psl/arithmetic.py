"""Grounding of arithmetic rules.

There is a grounding for each substitution of the variables that are not summed, under which every term has a listed
atom. `Same` lists the candidates alone. A filter holds where each of its atoms is above 0, and a variable that only a
filter has is substituted too, so that `Same(A, +B) <= 1 . {B: FromReport(B, R)}` holds for each mention and report.
"""

import numpy as np
import polars as pl
from scipy import sparse

from graphres.methods.psl.joins import Condition, Shortfalls, join
from graphres.methods.psl.predicates import Predicates
from graphres.methods.psl.program import Hinges
from graphres.methods.psl.rules import Inequality, Term

# No variable can have these names. Every term has the first, so terms that share no variable can still be joined.
_ALL, _PLACE, _ROW = "#all", "#place", "#row"


def arithmetic_hinges(number: int, formula: Inequality, predicates: Predicates) -> Hinges:
    tables = [_atoms(term, predicates) for term in formula.terms]
    groundings = pl.DataFrame({_ALL: [True]})
    for table in tables:
        shared = [name for name in groundings.columns if name in table.columns]
        groundings = groundings.join(table.drop(_PLACE).unique(), shared)
    groundings = groundings.sort(groundings.columns).with_row_index(_ROW)
    shape = (len(groundings), predicates.same.variables)
    matrix, constant = sparse.csr_array(shape), np.full(len(groundings), formula.constant)
    for term, table in zip(formula.terms, tables, strict=True):
        joined = groundings.join(table, table.drop(_PLACE).columns).sort(_ROW, _PLACE)
        rows, places = joined[_ROW].to_numpy().astype(np.int32), joined[_PLACE].to_numpy().astype(np.int32)
        if (predicate := predicates[term.atom]) is predicates.same:
            matrix += sparse.csr_array((np.full(len(rows), term.coefficient), (rows, places)), shape=shape)
        else:
            constant += term.coefficient * np.bincount(rows, predicate.truth[places], len(constant))
    if formula.equality:
        matrix, constant = sparse.vstack([matrix, -matrix], format="csr"), np.r_[constant, -constant]
    return Hinges.breakable(matrix, constant, number, np.ones(len(constant), np.int8))


def _atoms(term: Term, predicates: Predicates) -> pl.DataFrame:
    """The place of each of the term's atoms, beside the values of the variables that are not summed."""
    predicate = predicates[term.atom]
    unlisted = np.isnan(predicate.truth).astype(np.float64)
    unlisted[predicate.variables if predicate is predicates.same else -1 :] = 1
    conditions = [Condition(term.atom.arguments, Shortfalls(predicate.listing, unlisted))]
    for atom in term.where.atoms:
        false = np.floor(predicates[atom].shortfalls(atom.negated))
        conditions.append(Condition(atom.arguments, Shortfalls(predicates[atom].listing, false)))
    found = join([*conditions, *term.where.comparisons], predicates.constants(term.conjunction))
    places = predicate.listing.find([found[name] for name in term.atom.arguments])
    free = {name: found[name] for name in term.conjunction.variables if name not in term.summed}
    return pl.DataFrame({_ALL: np.ones(len(places), np.bool_), _PLACE: places, **free})
