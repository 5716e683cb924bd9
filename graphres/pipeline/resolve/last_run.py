"""The last run's candidates and scores, which the graph does not keep."""

from dataclasses import replace

import numpy as np
import polars as pl

from graphres.cache.cache import Cache
from graphres.methods import METHODS, profile_for
from graphres.pipeline.resolve.affected import can_work_on_part, surroundings
from graphres.pipeline.resolve.cache_keys import last_shelf, new_shelf, shelf_name, versions
from graphres.pipeline.resolve.full import solve
from graphres.pipeline.resolve.result import Run, Settings, shelve_run, shelved_run
from graphres.pipeline.score.compare import ENDS, compared, with_all_evidence
from graphres.pipeline.score.context import Work
from graphres.pipeline.state import last_run, stored_profile
from graphres.problem import Ints, Pairs, Problem
from graphres.progress import Progress
from graphres.store.driver.graph import Graph

_WORTH_RANKING = 0.001


def recall(graph: Graph, cache: Cache, progress: Progress) -> Run:
    """From the cache, or else by scoring again."""
    state = last_run(graph, despite_decisions=True)
    settings = Settings.of(state)
    profile = profile_for(METHODS[settings.method], stored_profile(graph))
    if shelf := last_shelf(cache, state):
        return shelved_run(shelf, settings, profile)
    cache.keep_only()
    shelf = new_shelf(cache, shelf_name(state), state)
    run = solve(replace(Work.in_memory(graph, progress), shelf=shelf), profile, settings)
    # These links need not be the stored ones, so the next run cannot build on them.
    shelve_run(shelf, run, id=state["run"], versions=versions(), published=False)
    return run


def with_evidence(
    graph: Graph, run: Run, progress: Progress, near: Ints | None = None, also: Pairs | None = None
) -> Problem:
    """The run's problem with evidence: for all candidates, or for enough of them to score the mentions `near`.

    The pairs `also` are added to the candidates.
    """
    comparisons, candidates = METHODS[run.method].COMPARISONS, run.candidates
    in_part = near is not None and can_work_on_part(run)
    if near is not None and in_part:
        candidates = candidates.filter(surroundings(run.problem, run.scores.values, run.entity, near)[1])
    if also is not None and len(also):
        more = pl.DataFrame([also.left, also.right], dict.fromkeys(ENDS, pl.Int32), orient="col")
        candidates = candidates.join(more, on=ENDS, how="full", coalesce=True).sort(ENDS)
    if in_part:
        return compared(run.problem, candidates, comparisons)
    return with_all_evidence(Work.in_memory(graph, progress), run.problem, candidates, comparisons)


def pair_table(run: Run) -> pl.DataFrame:
    problem, scores = run.problem, run.scores
    kept = np.flatnonzero(scores.values >= min(_WORTH_RANKING, scores.threshold / 500))
    kept = kept[np.argsort(-scores.values[kept], kind="stable")]
    keys = problem.mentions.select("report", "id")
    others = keys[problem.pairs.right[kept]].select(pl.all().name.prefix("other_"))
    return keys[problem.pairs.left[kept]].hstack(others).with_columns(score=scores.values[kept])
