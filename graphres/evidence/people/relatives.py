"""The names of the two mentions' relatives, group by group (relational similarity, Kouki et al. 2017, section IV-B)."""

import numpy as np

from graphres.evidence.distinct import NOTHING, codes_of
from graphres.evidence.people.crossing import Crossing, crossings
from graphres.evidence.people.kin import SINGLE, Kin, kin_by_group
from graphres.evidence.people.lexicon import given_names, surnames
from graphres.problem import Evidence, Problem

_ALIKE = 0.68


def compare_relatives(problem: Problem) -> Evidence:
    pairs = problem.pairs
    evidence: Evidence = {}
    weight = np.zeros(len(pairs), np.float32)
    for group, kin in kin_by_group(problem).items():
        names, compare = (("given", "surname"), _best) if group in SINGLE else (("alike", "unlike"), _overlap)
        columns = {name: np.full(len(pairs), np.nan, np.float32) for name in (*names, "weight")}
        for crossing in crossings(kin, pairs):
            for name, values in compare(problem, crossing).items():
                columns[name][crossing.pairs] = values
        evidence |= {f"{group}_{name}": values for name, values in columns.items()}
        weight += np.fmax(columns["weight"], 0)
    kin = Kin.of(problem)
    fewer = np.minimum(kin.counts_of(pairs.left), kin.counts_of(pairs.right)).astype(np.float32)
    return evidence | {"relatives_weight": np.where(fewer > 0, weight, np.nan), "relatives": fewer}


def _first_names(problem: Problem, crossing: Crossing) -> Evidence:
    given, sex = given_names(problem), codes_of(problem, "=sex")
    one, other = crossing.ours.relative.astype(np.intp), crossing.theirs.relative.astype(np.intp)
    columns, ours, theirs = given.likeness(given.codes[one], given.codes[other]), sex[one], sex[other]
    possible = (ours == theirs) | (ours == NOTHING) | (theirs == NOTHING)
    return {"given": columns["likeness"] * possible, "weight": columns["weight"] * possible}


def _best(problem: Problem, crossing: Crossing) -> Evidence:
    """Of a mother, a father or a spouse: the best likeness."""
    first, (family, _, _, at_birth) = _first_names(problem, crossing), surnames(problem)
    second = family.likeness(at_birth.take(crossing.ours.relative), at_birth.take(crossing.theirs.relative))
    columns = {**first, "surname": second["likeness"], "weight": first["weight"] + np.fmax(second["weight"], 0)}
    return {name: crossing.best(values) for name, values in columns.items()}


def _overlap(problem: Problem, crossing: Crossing) -> Evidence:
    """Of siblings and the like: how many have a namesake on the other side, and how many do not."""
    compared = _first_names(problem, crossing)
    alike, missed, weight = [], [], []
    for side in (crossing.ours, crossing.theirs):
        best = side.best(compared["given"])
        alike.append(side.total(best > _ALIKE))
        missed.append(side.total(best <= _ALIKE))
        weight.append(side.total(np.where(best > _ALIKE, side.best(compared["weight"]), 0)))
    unnamed = alike[0] + missed[0] == 0
    columns = {"alike": np.minimum(*alike), "unlike": np.minimum(*missed), "weight": np.minimum(*weight)}
    return {name: np.where(unnamed, np.nan, values).astype(np.float32) for name, values in columns.items()}
