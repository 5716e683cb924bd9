"""The last run's candidates and scores, which the graph does not keep."""

from dataclasses import replace

import numpy as np
import polars as pl

from graphres.cache.cache import Cache
from graphres.methods import METHODS
from graphres.pipeline.resolve.affected import affected_by, can_score_part
from graphres.pipeline.resolve.cache_keys import checkpoint_name, last_checkpoint, new_checkpoint
from graphres.pipeline.resolve.result import Run, load_run, save_run
from graphres.pipeline.resolve.run import run_stages
from graphres.pipeline.score.compare import ENDS, compare_all, compare_pairs
from graphres.pipeline.score.context import RunContext
from graphres.pipeline.settings import Settings
from graphres.pipeline.state import resolved_state, stored_profile
from graphres.problem import Ints, Pairs, Problem
from graphres.progress import Progress
from graphres.store.driver.graph import Graph

_WORTH_RANKING = 0.001


def last_run(graph: Graph, cache: Cache, progress: Progress) -> Run:
    """From the cache, or else by scoring again."""
    state = resolved_state(graph, despite_decisions=True)
    settings = Settings.of(state)
    profile = settings.adapt(stored_profile(graph))
    if checkpoint := last_checkpoint(cache, state):
        return load_run(checkpoint, settings, profile)
    cache.keep_only()
    checkpoint = new_checkpoint(cache, checkpoint_name(state), state)
    run = run_stages(replace(RunContext.in_memory(graph, progress), checkpoint=checkpoint), profile, settings)
    # These links need not be the stored ones, so the next run cannot build on them.
    save_run(checkpoint, run, str(state.run), published=False)
    return run


def with_evidence(
    graph: Graph, run: Run, progress: Progress, near: Ints | None = None, also: Pairs | None = None
) -> Problem:
    """The run's problem with evidence: for all candidates, or for enough of them to score the mentions `near`.

    The pairs `also` are added to the candidates.
    """
    comparisons, candidates = METHODS[run.method].COMPARISONS, run.candidates
    in_part = near is not None and can_score_part(run)
    if near is not None and in_part:
        candidates = candidates.filter(affected_by(run.problem, run.scores.values, run.entity, near)[1])
    if also is not None and len(also):
        more = pl.DataFrame([also.left, also.right], dict.fromkeys(ENDS, pl.Int32), orient="col")
        candidates = candidates.join(more, on=ENDS, how="full", coalesce=True).sort(ENDS)
    if in_part:
        return compare_pairs(run.problem, candidates, comparisons)
    return compare_all(RunContext.in_memory(graph, progress), run.problem, candidates, comparisons)


def pair_table(run: Run) -> pl.DataFrame:
    problem, scores = run.problem, run.scores
    kept = np.flatnonzero(scores.values >= min(_WORTH_RANKING, scores.threshold / 500))
    kept = kept[np.argsort(-scores.values[kept], kind="stable")]
    keys = problem.mentions.select("report", "id")
    others = keys[problem.pairs.right[kept]].select(pl.all().name.prefix("other_"))
    return keys[problem.pairs.left[kept]].hstack(others).with_columns(score=scores.values[kept])
