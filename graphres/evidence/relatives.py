"""The names of the two mentions' relatives, group by group (relational similarity, Kouki et al. 2017, section IV-B)."""

from collections.abc import Callable

import numpy as np

from graphres.evidence.distinct import NOTHING, coded
from graphres.evidence.kin import GROUPS, SINGLE, Kin
from graphres.evidence.lexicon import given_names, surnames
from graphres.problem import Evidence, Floats, Ints, Problem

_COMPARISONS_AT_ONCE = 1_000_000
_ALIKE = 0.68

#: Compares any mentions with any others, and gives at least "given" and "weight".
_Compare = Callable[[Ints, Ints], Evidence]


def compare_relatives(problem: Problem) -> Evidence:
    given = given_names(problem)
    family, last, maiden = surnames(problem)
    at_birth, sex = np.where(maiden != NOTHING, maiden, last), coded(problem.mentions["=sex"])[1]

    def first_names(one: Ints, other: Ints) -> Evidence:
        columns = given.likeness(given.codes[one], given.codes[other])
        possible = (sex[one] == sex[other]) | (sex[one] == NOTHING) | (sex[other] == NOTHING)
        return {"given": columns["likeness"] * possible, "weight": columns["weight"] * possible}

    def whole_names(one: Ints, other: Ints) -> Evidence:
        first, second = first_names(one, other), family.likeness(at_birth[one], at_birth[other])
        return {**first, "surname": second["likeness"], "weight": first["weight"] + np.nan_to_num(second["weight"])}

    evidence: Evidence = {}
    for group in GROUPS:
        kin = Kin.of(problem, group)
        if len(kin.other):
            single = group in SINGLE
            columns = _by_chunks(problem, kin, whole_names if single else first_names, _best if single else _overlap)
            evidence |= {f"{group}_{name}": values for name, values in columns.items()}
    nothing = np.full(len(problem.pairs), np.nan, np.float32)
    weights = [np.nan_to_num(evidence.get(f"{group}_weight", nothing)) for group in GROUPS]
    counts = Kin.of(problem).counts.astype(np.float32)
    fewer = np.minimum(counts[problem.pairs.left], counts[problem.pairs.right])
    return evidence | {"relatives_weight": np.where(fewer > 0, sum(weights), nothing), "relatives": fewer}


def _by_chunks(
    problem: Problem, kin: Kin, compare: _Compare, reduce: Callable[[Evidence, Ints, Ints, Ints], Evidence]
) -> Evidence:
    """Compare each relative of one mention with each of the other's."""
    left, right, counts = problem.pairs.left, problem.pairs.right, kin.counts.astype(np.int64)
    sizes = counts[left] * counts[right]
    having = np.flatnonzero(sizes)
    cuts = np.flatnonzero(np.diff(np.cumsum(sizes[having]) // _COMPARISONS_AT_ONCE)) + 1
    evidence: Evidence = {}
    for chunk in np.split(having, cuts) if len(having) else ():
        pair = np.repeat(np.arange(len(chunk), dtype=np.int32), sizes[chunk])
        place = np.arange(len(pair)) - (np.cumsum(sizes[chunk]) - sizes[chunk])[pair]
        row, column = np.divmod(place, counts[right[chunk]][pair])
        compared = compare(
            kin.other[kin.start[left[chunk]][pair] + row], kin.other[kin.start[right[chunk]][pair] + column]
        )
        slots = [
            (np.cumsum(counts[end[chunk]]) - counts[end[chunk]])[pair] + at
            for end, at in ((left, row), (right, column))
        ]
        for name, values in reduce(compared, pair, *slots).items():
            if name not in evidence:
                evidence[name] = np.full(len(left), np.nan, np.float32)
            evidence[name][chunk] = values
    return evidence


def _best(compared: Evidence, pair: Ints, *_: Ints) -> Evidence:
    """Of a mother, a father or a spouse: the best likeness."""
    starts = np.flatnonzero(np.diff(pair, prepend=-1))
    return {name: np.fmax.reduceat(values, starts) for name, values in compared.items()}


def _overlap(compared: Evidence, pair: Ints, *sides: Ints) -> Evidence:
    """Of siblings and the like: how many have a namesake on the other side, and how many do not."""
    alike, missed, weight = [], [], []
    for slot in sides:
        owner = np.zeros(slot.max() + 1, np.int32)
        owner[slot] = pair
        best, worth = (_largest(slot, compared[name]) for name in ("given", "weight"))
        alike.append(np.bincount(owner, best > _ALIKE))
        missed.append(np.bincount(owner, best <= _ALIKE))
        weight.append(np.bincount(owner, np.where(best > _ALIKE, worth, 0)))
    unnamed = np.bincount(pair, ~np.isnan(compared["given"])) == 0
    columns = {"alike": np.minimum(*alike), "unlike": np.minimum(*missed), "weight": np.minimum(*weight)}
    return {name: np.where(unnamed, np.nan, values).astype(np.float32) for name, values in columns.items()}


def _largest(slot: Ints, values: Floats) -> Floats:
    largest = np.full(slot.max() + 1, -1, np.float32)
    np.maximum.at(largest, slot, np.nan_to_num(values, nan=-1))
    return np.where(largest < 0, np.nan, largest)
