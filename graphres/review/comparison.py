"""Two mentions side by side: their facts, their relatives, and the other mentions of their entities."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import zip_longest
from typing import Any

import numpy as np

from graphres.problem import Ints, Problem
from graphres.review.decision import Key
from graphres.review.facts import Field, fact_lines
from graphres.review.lines import Line
from graphres.review.relatives import caption, relative_lines

_MOST_MEMBERS = 8


@dataclass(frozen=True)
class Comparison:
    one: Key
    other: Key
    score: float
    #: Whether the two are in one entity now, and how many mentions each one's entity has.
    together: bool
    sizes: tuple[int, int]
    #: A report that lists someone in each of the two entities, so that they cannot be joined whole.
    shared_report: str | None
    facts: list[Line]
    #: Two relatives are `equal` if they are in one entity.
    relatives: list[Line]
    members: list[Line]


def compare(problem: Problem, fields: Sequence[Field], entity: Ints, one: int, other: int, score: float) -> Comparison:
    ours, theirs = (problem.mentions.row(row, named=True) for row in (one, other))
    members = [np.flatnonzero(entity == entity[row]) for row in (one, other)]
    together = bool(entity[one] == entity[other])
    others = [[row for row in rows.tolist() if row not in (one, other)] for rows in members]
    if together:
        others = [others[0][::2], others[0][1::2]]
    shared = np.intersect1d(problem.report[members[0]], problem.report[members[1]])
    rival = int(np.searchsorted(problem.report, shared[0])) if len(shared) and not together else None
    others = [sorted(rows, key=lambda row: together or problem.report[row] not in shared) for rows in others]
    listed = [_listed(problem, rows) for rows in others]
    return Comparison(
        Key(ours["report"], ours["id"]),
        Key(theirs["report"], theirs["id"]),
        score,
        together,
        (len(members[0]), len(members[1])),
        None if rival is None or problem.has_duplicates else problem.mentions["report"][rival],
        fact_lines(fields, (ours, theirs), people=problem.profile.subject == "people"),
        relative_lines(problem, entity, one, other),
        [Line("", left, right) for left, right in zip_longest(*listed, fillvalue="")],
    )


def _listed(problem: Problem, rows: list[int]) -> list[str]:
    mentions = (problem.mentions.row(row, named=True) for row in rows[:_MOST_MEMBERS])
    texts = [f"{caption(mention)} ({_source(mention)})" for mention in mentions]
    return texts + [f"and {len(rows) - _MOST_MEMBERS:,} more"] * (len(rows) > _MOST_MEMBERS)


def _source(mention: dict[str, Any]) -> str:
    year = mention.get("=when")
    return f"{mention['report']}, {int(year)}" if year else mention["report"]
