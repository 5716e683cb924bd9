"""From evidence to a score for each candidate."""

from collections.abc import Sequence

import numpy as np
from scipy.special import expit

from graphres.methods import METHODS, collective
from graphres.methods.collective.forest import Forest
from graphres.methods.collective.partitioned import first_round, later_round
from graphres.methods.collective.rounds import Rounds
from graphres.methods.collective.unseen import Adaptation
from graphres.methods.labels.decisions import verdicts
from graphres.partitions.threads import in_threads
from graphres.pipeline.memory import release_memory
from graphres.pipeline.score.compare import Compared
from graphres.pipeline.score.context import RunContext
from graphres.pipeline.settings import Settings
from graphres.problem import Floats, Problem, Scores
from graphres.progress import silent


def score(context: RunContext, compared: Compared, settings: Settings) -> tuple[Scores, Adaptation]:
    """The scores, and what the method learned from this data that an incremental run can use again."""
    problem = compared.problem
    if not len(problem.pairs):
        return Scores(np.zeros(0, np.float32)), {}
    if settings.method == collective.NAME:
        model = collective.chosen_model(problem, settings.model)
        values, adaptation = score_in_rounds(context, compared, Rounds.of(model).forests)
        return apply_decisions(problem, Scores(values, model.threshold)), adaptation
    with context.progress("Scoring"):
        return apply_decisions(problem, METHODS[settings.method].score(problem, settings.model)), {}


def score_in_rounds(context: RunContext, compared: Compared, forests: Sequence[Forest]) -> tuple[Floats, Adaptation]:
    """The scores of `collective`, with one partition's evidence in memory on each thread."""
    problem, partitions, later = compared.problem, compared.partitions, forests[1:]
    log_odds, still_open, adaptation = first_round(problem, partitions)
    with (context.progress if later else silent)("Scoring", len(later) * len(partitions)) as advance:
        for forest in later:
            release_memory(problem)
            for _ in in_threads(later_round(problem, forest, log_odds, still_open), partitions):
                advance(1)
    return expit(log_odds, out=log_odds), adaptation


def apply_decisions(problem: Problem, scores: Scores) -> Scores:
    """A decision outranks a score."""
    if not len(problem.decisions):
        return scores
    verdict = verdicts(problem)
    return Scores(np.where(np.isnan(verdict), scores.values, verdict), scores.threshold)
