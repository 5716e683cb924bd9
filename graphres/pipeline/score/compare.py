"""From candidates to evidence and scores, a partition at a time.

Candidates are a sorted table of "#left" and "#right", with the evidence that Cypher counted or the user supplied.
"""

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np
import polars as pl
from scipy.special import expit

from graphres.evidence import COMPARISONS, PAIRWISE
from graphres.methods.collective import partitioned
from graphres.methods.collective.forest import Forest
from graphres.methods.collective.unseen import Adaptation
from graphres.partitions.threads import in_threads
from graphres.pipeline.memory import give_back
from graphres.pipeline.score.context import Work
from graphres.problem import Evidence, Floats, Pairs, Problem
from graphres.progress import silent
from graphres.store.driver.graph import Graph

ENDS = ["#left", "#right"]
PAIRS_IN_PARTITION = 200_000


def pairs_of(candidates: pl.DataFrame) -> Pairs:
    return Pairs(*(candidates[end].to_numpy() for end in ENDS))


def compared(problem: Problem, candidates: pl.DataFrame, comparisons: Sequence[str]) -> Problem:
    """The problem with these candidates and their evidence. A given value takes the place of a computed one."""
    problem = problem.with_pairs(pairs_of(candidates))
    evidence: Evidence = {}
    # Where a method's comparison has a column of the profile's, the profile's comes last and prevails.
    for name in [*(name for name in comparisons if name not in problem.profile.evidence), *problem.profile.evidence]:
        _overlay(evidence, COMPARISONS[name](problem))
    _overlay(evidence, {series.name: series.fill_null(np.nan).to_numpy() for series in candidates.drop(ENDS)})
    known = {name: values for name, values in sorted(evidence.items()) if not np.isnan(values).all()}
    return problem.with_pairs(problem.pairs, known)


def with_all_evidence(work: Work, problem: Problem, candidates: pl.DataFrame, comparisons: Sequence[str]) -> Problem:
    ranges = _ranges(candidates, [*problem.profile.evidence, *comparisons])
    results = work.workers.map(partial(_evidence, comparisons), problem, (candidates[rows] for rows in ranges))
    evidence: Evidence = {}
    with work.progress("Comparing", len(ranges)) as advance:
        for rows, part in zip(ranges, results, strict=True):
            for name, values in part.items():
                if name not in evidence:
                    evidence[name] = np.full(candidates.height, np.nan, np.float32)
                evidence[name][rows] = values
            advance(1)
    return problem.with_pairs(pairs_of(candidates), dict(sorted(evidence.items())))


def scored_in_rounds(
    work: Work, stage: str, name: str, problem: Problem, candidates: pl.DataFrame, forests: Sequence[Forest]
) -> tuple[Floats, Adaptation]:
    """The scores of `collective`. The evidence waits on the shelf between the rounds, under `name`."""
    first, *later = forests
    ranges = _ranges(candidates, problem.profile.evidence)
    items = [partial(candidates.__getitem__, rows) for rows in ranges]
    names = work.partitions(stage, name, partial(_screened, first, bool(later)), problem, items)

    def shelved(name: str) -> Callable[[], Evidence]:
        return lambda: {series.name: series.to_numpy() for series in work.shelf[name]}

    parts = [
        partitioned.Partition(rows, shelved(one), shelved(f"{one} 1")) for rows, one in zip(ranges, names, strict=True)
    ]
    problem = problem.with_pairs(pairs_of(candidates))
    log_odds, still_open, adaptation = partitioned.first_round(problem, parts)
    with (work.progress if later else silent)("Scoring", len(later) * len(parts)) as advance:
        for forest in later:
            give_back(problem)
            for _ in in_threads(partitioned.later_round(problem, forest, log_odds, still_open), parts):
                advance(1)
    return expit(log_odds, out=log_odds), adaptation


def _ranges(candidates: pl.DataFrame, comparisons: Sequence[str]) -> list[slice]:
    """A comparison that ranks a pair among the others has to see them all."""
    count = candidates.height
    size = PAIRS_IN_PARTITION if PAIRWISE.issuperset(comparisons) else max(count, 1)
    return [slice(start, min(start + size, count)) for start in range(0, count, size)]


def _evidence(comparisons: Sequence[str], _: Graph, problem: Problem, candidates: pl.DataFrame) -> Evidence:
    return compared(problem, candidates, comparisons).evidence


def _screened(first: Forest, more: bool, _: Graph, problem: Problem, candidates: pl.DataFrame) -> list[pl.DataFrame]:
    tables = partitioned.screen(compared(problem, candidates, ()), first, more)
    return [pl.DataFrame(table) for table in tables if table]


def _overlay(evidence: Evidence, over: Evidence) -> None:
    for name, values in over.items():
        evidence[name] = np.where(np.isnan(values), evidence[name], values) if name in evidence else values
