"""From candidates to evidence, a partition at a time.

Candidates are a sorted table of "#left" and "#right", with the evidence that Cypher counted or the user supplied.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np
import polars as pl

from graphres.cache import keys
from graphres.cache.keys import Table
from graphres.evidence import COMPARISONS
from graphres.methods import METHODS, collective
from graphres.methods.collective.forest import Forest
from graphres.methods.collective.partitioned import Partition, score_partition
from graphres.methods.collective.rounds import Rounds
from graphres.pipeline.score.context import RunContext
from graphres.pipeline.settings import Settings
from graphres.problem import Evidence, Pairs, Problem
from graphres.store.driver.graph import Graph

ENDS = ["#left", "#right"]
PAIRS_IN_PARTITION = 200_000


@dataclass(frozen=True)
class Compared:
    """The candidates with their evidence, which is either in the problem or waits in `partitions`."""

    problem: Problem
    partitions: Sequence[Partition] = ()


def compare(context: RunContext, problem: Problem, candidates: pl.DataFrame, settings: Settings) -> Compared:
    if not candidates.height:
        return Compared(problem.with_pairs(pairs_of(candidates)))
    if settings.method == collective.NAME:
        forests = Rounds.of(collective.chosen_model(problem, settings.model)).forests
        return compare_in_partitions(context, "Comparing", keys.COMPARISONS, problem, candidates, forests)
    return Compared(compare_all(context, problem, candidates, METHODS[settings.method].COMPARISONS))


def pairs_of(candidates: pl.DataFrame) -> Pairs:
    return Pairs(*(candidates[end].to_numpy() for end in ENDS))


def compare_pairs(problem: Problem, candidates: pl.DataFrame, comparisons: Sequence[str]) -> Problem:
    """The problem with these candidates and their evidence. A given value takes the place of a computed one."""
    problem = problem.with_pairs(pairs_of(candidates))
    evidence: Evidence = {}
    # Where a method's comparison has a column of the profile's, the profile's comes last and prevails.
    for name in [*(name for name in comparisons if name not in problem.profile.evidence), *problem.profile.evidence]:
        _overlay(evidence, COMPARISONS[name](problem))
    _overlay(evidence, {series.name: series.fill_null(np.nan).to_numpy() for series in candidates.drop(ENDS)})
    known = {name: values for name, values in sorted(evidence.items()) if not np.isnan(values).all()}
    return problem.with_pairs(problem.pairs, known)


def compare_all(context: RunContext, problem: Problem, candidates: pl.DataFrame, comparisons: Sequence[str]) -> Problem:
    ranges = _ranges(candidates, [*problem.profile.evidence, *comparisons])
    results = context.workers.map(partial(_evidence, comparisons), problem, (candidates[rows] for rows in ranges))
    evidence: Evidence = {}
    with context.progress("Comparing", len(ranges)) as advance:
        for rows, part in zip(ranges, results, strict=True):
            for name, values in part.items():
                if name not in evidence:
                    evidence[name] = np.full(candidates.height, np.nan, np.float32)
                evidence[name][rows] = values
            advance(1)
    return problem.with_pairs(pairs_of(candidates), dict(sorted(evidence.items())))


def compare_in_partitions(
    context: RunContext, stage: str, key: Table, problem: Problem, candidates: pl.DataFrame, forests: Sequence[Forest]
) -> Compared:
    """For `collective`. Its first round runs at once, so that only the evidence of hopeful pairs has to be saved."""
    ranges = _ranges(candidates, problem.profile.evidence)
    items = [partial(candidates.__getitem__, rows) for rows in ranges]
    parts = context.partitions(stage, key, partial(_first_round, forests[0], len(forests) > 1), problem, items)

    def saved(key: Table) -> Callable[[], Evidence]:
        return lambda: {series.name: series.to_numpy() for series in context.checkpoint[key]}

    partitions = [Partition(rows, saved(key), saved(key.part(1))) for rows, key in zip(ranges, parts, strict=True)]
    return Compared(problem.with_pairs(pairs_of(candidates)), partitions)


def _ranges(candidates: pl.DataFrame, comparisons: Sequence[str]) -> list[slice]:
    """A comparison that ranks a pair among the others has to see them all."""
    count = candidates.height
    size = PAIRS_IN_PARTITION if COMPARISONS.are_local(comparisons) else max(count, 1)
    return [slice(start, min(start + size, count)) for start in range(0, count, size)]


def _evidence(comparisons: Sequence[str], _: Graph, problem: Problem, candidates: pl.DataFrame) -> Evidence:
    return compare_pairs(problem, candidates, comparisons).evidence


def _first_round(first: Forest, more: bool, _: Graph, problem: Problem, candidates: pl.DataFrame) -> list[pl.DataFrame]:
    tables = score_partition(compare_pairs(problem, candidates, ()), first, more)
    return [pl.DataFrame(table) for table in tables if table]


def _overlay(evidence: Evidence, over: Evidence) -> None:
    for name, values in over.items():
        evidence[name] = np.where(np.isnan(values), evidence[name], values) if name in evidence else values
