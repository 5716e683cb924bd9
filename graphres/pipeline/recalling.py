"""The last run's candidates and scores, which the graph does not keep."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import polars as pl

from graphres.matching import MATCHINGS, entities_of
from graphres.methods import METHODS, profile_for
from graphres.model import Model
from graphres.pipeline.posing import pose
from graphres.pipeline.state import last_run, stored_profile
from graphres.problem import Ints, Links, Pairs, Problem, Scores
from graphres.progress import Progress
from graphres.store.cache import Cache
from graphres.store.graph import Graph

_WORTH_RANKING = 0.001


@dataclass(frozen=True)
class Run:
    method: str
    matching: str
    model: Model | None
    #: All mentions and all candidates, without their evidence.
    problem: Problem
    scores: Scores
    links: Links

    @cached_property
    def entity(self) -> Ints:
        """For each mention, the first of its entity."""
        return entities_of(self.problem.mentions.height, self.links.left, self.links.right)


def recall(graph: Graph, cache: Cache, progress: Progress) -> Run:
    state = last_run(graph, despite_decisions=True)
    model = Model.model_validate_json(state["model"]) if "model" in state else None
    return solve(graph, state["method"], state["matching"], model, state["allow_duplicates"], progress)


def with_evidence(
    graph: Graph, run: Run, progress: Progress, near: Ints | None = None, also: Pairs | None = None
) -> Problem:
    """The run's problem with evidence: for all candidates, or for enough of them to score the mentions `near`."""
    scorer = METHODS[run.method]
    return pose(graph, run.problem.profile, progress, run.problem.allow_duplicates, scorer.COMPARISONS)


def solve(graph: Graph, method: str, matching: str, model: Model | None, duplicates: bool, progress: Progress) -> Run:
    scorer, match = METHODS[method], MATCHINGS[matching]
    problem = pose(graph, profile_for(scorer, stored_profile(graph)), progress, duplicates, scorer.COMPARISONS)
    with progress("Scoring"):
        scores = scorer.score(problem, model) if len(problem.pairs) else Scores(np.zeros(0, np.float32))
    with progress("Matching"):
        return Run(method, matching, model, problem.with_pairs(problem.pairs), scores, match(problem, scores))


def pair_table(run: Run) -> pl.DataFrame:
    problem, scores = run.problem, run.scores
    kept = np.flatnonzero(scores.values >= min(_WORTH_RANKING, scores.threshold / 500))
    kept = kept[np.argsort(-scores.values[kept], kind="stable")]
    keys = problem.mentions.select("report", "id")
    others = keys[problem.pairs.right[kept]].select(pl.all().name.prefix("other_"))
    return keys[problem.pairs.left[kept]].hstack(others).with_columns(score=scores.values[kept])
