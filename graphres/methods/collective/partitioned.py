"""The rounds of rounds.py for candidates whose evidence is in memory only a partition at a time.

The first round needs nothing but a pair's own evidence, so it can run anywhere. It leaves two tables.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from scipy.special import expit

from graphres.methods.collective.forest import Forest
from graphres.methods.collective.neighbours import Neighbours
from graphres.methods.collective.rounds import HOPELESS, fix_certain_pairs, same_uid, unseen_columns
from graphres.methods.collective.unseen import MOST, Adaptation, adapt, unseen_log_odds
from graphres.problem import Evidence, Flags, Floats, Problem

_LOG_ODDS, _COPIED, _ROW = "#log odds", "#copied", "#row"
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
    of_all = {_LOG_ODDS: log_odds, _COPIED: same_uid(problem).astype(np.float32), **unseen}
    if not more_rounds:
        return of_all, {}
    rows = np.flatnonzero(log_odds + MOST * len(unseen) > HOPELESS - 1e-3)
    return of_all, {_ROW: rows, **{name: values[rows] for name, values in problem.evidence.items()}}  # type: ignore[dict-item]


def first_round(problem: Problem, partitions: Sequence[Partition]) -> tuple[Floats, Flags, Adaptation]:
    """Each candidate's log-odds and whether it is still open, and what was learned about unseen columns."""
    adaptation = _adapted(problem, partitions[:: len(problem.pairs) // _ENOUGH_TO_ADAPT + 1])
    log_odds, copied = np.zeros(len(problem.pairs), np.float32), np.zeros(len(problem.pairs), np.bool_)
    for partition in partitions:
        table = partition.first()
        log_odds[partition.rows] = table[_LOG_ODDS] + sum(unseen_log_odds(adaptation, table).values())
        copied[partition.rows] = table[_COPIED]
    return log_odds, fix_certain_pairs(problem, log_odds, copied), adaptation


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


def _adapted(problem: Problem, partitions: Sequence[Partition]) -> Adaptation:
    tables = [partition.first() for partition in partitions]
    if not (names := {name for table in tables for name in table} - {_LOG_ODDS, _COPIED}):
        return {}

    def whole(name: str) -> Floats:
        return np.concatenate([table.get(name, np.full_like(table[_LOG_ODDS], np.nan)) for table in tables])

    sample = problem.with_pairs(problem.pairs[np.r_[tuple(partition.rows for partition in partitions)]])
    return adapt(sample, whole(_LOG_ODDS), {name: whole(name) for name in names})
