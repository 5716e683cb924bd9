"""The rounds of rounds.py for candidates whose evidence is in memory only a partition at a time.

The first round needs nothing but a pair's own evidence, so it can run anywhere. It leaves two tables.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from scipy.special import expit

from graphres.methods.collective.forest import Forest
from graphres.methods.collective.neighbours import Neighbours
from graphres.methods.collective.rounds import HOPELESS, bounds_of, fix_certain_pairs, unseen_columns
from graphres.methods.collective.start import fields_column, highest_start, start_of
from graphres.methods.collective.unseen import MOST, Adaptation, adapt, unseen_log_odds
from graphres.problem import Evidence, Flags, Floats, Problem

_LOG_ODDS, _BOUNDS, _ROW, _BY_FIELDS = "#log odds", "#bounds", "#row", "#by fields"
#: The weights of unseen columns are found on about this many candidates at most.
_ENOUGH_TO_ADAPT = 4_000_000


@dataclass(frozen=True)
class Partition:
    """A range of the candidates, and where to get the two tables that `screen` made of it."""

    rows: slice
    first: Callable[[], Evidence]
    hopeful: Callable[[], Evidence]


def score_partition(problem: Problem, first: Forest, more_rounds: bool) -> tuple[Evidence, Evidence]:
    """What `first_round` needs of every pair, and the evidence of the pairs that a later round may score again."""
    log_odds, unseen = first.log_odds(problem.evidence, len(problem.pairs)), unseen_columns(first, problem.evidence)
    of_all = {_LOG_ODDS: log_odds, _BOUNDS: bounds_of(problem), **unseen}
    if (by_fields := fields_column(first, problem.evidence)) is not None:
        of_all[_BY_FIELDS], log_odds = by_fields, log_odds + highest_start(by_fields)
    if not more_rounds:
        return of_all, {}
    rows = np.flatnonzero(log_odds + MOST * len(unseen) > HOPELESS - 1e-3)
    return of_all, {_ROW: rows, **{name: values[rows] for name, values in problem.evidence.items()}}  # type: ignore[dict-item]


def first_round(problem: Problem, partitions: Sequence[Partition]) -> tuple[Floats, Flags, Adaptation]:
    """Each candidate's log-odds and whether it is still open, and what was learned about unseen columns."""
    log_odds, bounds = np.zeros(len(problem.pairs), np.float32), np.zeros(len(problem.pairs), np.float32)
    by_fields = []
    for partition in partitions:
        table = partition.first()
        log_odds[partition.rows], bounds[partition.rows] = table[_LOG_ODDS], table[_BOUNDS]
        by_fields += [table[_BY_FIELDS]] if _BY_FIELDS in table else []
    log_odds += start_of(problem, np.concatenate(by_fields) if by_fields else None)
    adaptation = _adapted(problem, log_odds, partitions[:: len(problem.pairs) // _ENOUGH_TO_ADAPT + 1])
    for partition in partitions if adaptation else ():
        log_odds[partition.rows] += sum(unseen_log_odds(adaptation, partition.first()).values())
    return log_odds, fix_certain_pairs(problem, log_odds, bounds), adaptation


def later_round(problem: Problem, forest: Forest, log_odds: Floats, still_open: Flags) -> Callable[[Partition], None]:
    """A function that adds the round to the `log_odds` of one partition. All calls see the scores as they are now."""
    neighbours = Neighbours(problem, expit(log_odds))

    def add(partition: Partition) -> None:
        evidence = partition.hopeful()
        rows = (evidence.pop(_ROW) + partition.rows.start).astype(np.int32)
        if not (chosen := still_open[rows]).all():
            rows, evidence = rows[chosen], {name: values[chosen] for name, values in evidence.items()}
        log_odds[rows] += forest.log_odds(evidence | neighbours.evidence(rows), len(rows))

    return add


def _adapted(problem: Problem, log_odds: Floats, partitions: Sequence[Partition]) -> Adaptation:
    tables = [partition.first() for partition in partitions]
    if not (names := {name for table in tables for name in table} - {_LOG_ODDS, _BOUNDS, _BY_FIELDS}):
        return {}

    def whole(name: str) -> Floats:
        return np.concatenate([table.get(name, np.full_like(table[_LOG_ODDS], np.nan)) for table in tables])

    rows = np.r_[tuple(partition.rows for partition in partitions)]
    return adapt(problem.with_pairs(problem.pairs[rows]), log_odds[rows], {name: whole(name) for name in names})
