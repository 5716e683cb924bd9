"""Which relatives of two mentions were matched with each other, and which should have been."""

from dataclasses import dataclass

import numpy as np

from graphres.evidence.people.kin import GROUPS, SINGLE
from graphres.explanation.account import Kinsfolk
from graphres.explanation.outcome import Outcome
from graphres.explanation.phrases import spoken
from graphres.problem import Problem
from graphres.profiles.kinship import GROUP_OF_TYPE


@dataclass(frozen=True)
class Relative:
    row: int
    relation: str
    group: str
    confidence: float


def relatives_of(problem: Problem, row: int) -> list[Relative]:
    """The nearest first, each in their surest relation."""
    relations, surest = problem.relations, dict[int, Relative]()
    edges = np.arange(*np.searchsorted(relations.mention, np.array([row, row + 1], np.int32)))
    for edge in edges[np.argsort(-relations.confidence[edges], kind="stable")]:
        name, other = relations.names[relations.type[edge]], int(relations.other[edge])
        group = name if name in SINGLE else GROUP_OF_TYPE.get(name, "other")
        relative = Relative(
            other, spoken(name), group if group in GROUPS else "other", float(relations.confidence[edge])
        )
        surest.setdefault(other, relative)
    return sorted(
        surest.values(), key=lambda relative: (GROUPS.index(relative.group), -relative.confidence, relative.row)
    )


def companions_of(problem: Problem, row: int) -> list[int]:
    if not problem.profile.normalization.companions:
        return []
    report = problem.report[row]
    rows = range(*np.searchsorted(problem.report, np.array([report, report + 1], np.int32)))
    return [other for other in rows if other != row]


def kinsfolk(outcome: Outcome, one: int, other: int) -> tuple[Kinsfolk, ...]:
    """A match of like relatives speaks for the pair. One of unlike relatives speaks against it, as do two mothers,
    two fathers or two spouses who were not matched.
    """
    problem, entity = outcome.problem, outcome.entity
    ours, theirs = (
        relatives_of(problem, row)
        or [Relative(each, "co-author", "co-author", 1) for each in companions_of(problem, row)]
        for row in (one, other)
    )
    matched = [(a, b) for a in ours for b in theirs if entity[a.row] == entity[b.row]]
    settled = {a.group for a, b in matched if a.group == b.group}
    apart = [(a, b) for a in ours for b in theirs if a.group == b.group and a.group in {*SINGLE} - settled]
    found = [
        Kinsfolk(
            outcome.named(a.row),
            outcome.named(b.row),
            a.relation,
            b.relation,
            outcome.score(a.row, b.row),
            same=bool(entity[a.row] == entity[b.row]),
            supports=a.group == b.group and a.group in settled,
        )
        for a, b in matched + apart
        # "Other" holds cousins, in-laws and parents of unknown sex, and one report may be vaguer than the other.
        if a.group == b.group or "other" not in (a.group, b.group)
    ]
    return tuple(sorted(found, key=lambda each: each.supports))
