"""A full run, from the graph to links. Each finished step stays on the shelf, so an interrupted run resumes."""

import numpy as np
import polars as pl

from graphres.matching import MATCHINGS
from graphres.methods import METHODS, collective
from graphres.methods.collective.rounds import Rounds
from graphres.methods.collective.unseen import Adaptation
from graphres.methods.labels.decisions import verdicts
from graphres.pipeline.memory import give_back
from graphres.pipeline.resolve.result import Run, Settings
from graphres.pipeline.score.candidates import find_candidates
from graphres.pipeline.score.compare import pairs_of, scored_in_rounds, with_all_evidence
from graphres.pipeline.score.context import Work
from graphres.problem import Problem, Scores
from graphres.profiles.schema import Profile
from graphres.store.score.problem import fetch_problem, shelve_problem, shelved_problem, with_decisions


def solve(work: Work, profile: Profile, settings: Settings) -> Run:
    with work.progress("Fetching mentions and relations"):
        if "mentions" in work.shelf:
            problem = shelved_problem(work.shelf, profile, settings.allow_duplicates)
        else:
            problem = fetch_problem(work.graph, profile, settings.allow_duplicates)
            shelve_problem(work.shelf, problem)
    problem, candidates = find_candidates(work, with_decisions(work.graph, problem))
    scores, adaptation = _scored(work, problem, candidates, settings)
    problem = problem.with_pairs(pairs_of(candidates))
    scores = overruled(problem, scores)
    with work.progress("Matching"):
        give_back(problem)
        links = MATCHINGS[settings.matching](problem, scores)
    return Run(settings.method, settings.matching, settings.model, problem, scores, links, candidates, adaptation)


def overruled(problem: Problem, scores: Scores) -> Scores:
    """A decision outranks a score."""
    if not len(problem.decisions):
        return scores
    verdict = verdicts(problem)
    return Scores(np.where(np.isnan(verdict), scores.values, verdict), scores.threshold)


def _scored(work: Work, problem: Problem, candidates: pl.DataFrame, settings: Settings) -> tuple[Scores, Adaptation]:
    method = METHODS[settings.method]
    if not candidates.height:
        return Scores(np.zeros(0, np.float32)), {}
    if settings.method == collective.NAME:
        model = collective.chosen_model(problem, settings.model)
        scores, adaptation = scored_in_rounds(work, "Comparing", "part", problem, candidates, Rounds.of(model).forests)
        return Scores(scores, model.threshold), adaptation
    problem = with_all_evidence(work, problem, candidates, method.COMPARISONS)
    with work.progress("Scoring"):
        return method.score(problem, settings.model), {}
