"""From two mentions to the account of what the last run made of them."""

from collections.abc import Sequence

import numpy as np
import polars as pl

from graphres.cache.cache import Cache
from graphres.errors import InputError
from graphres.explanation.account import Explanation
from graphres.explanation.outcome import Outcome, place_of
from graphres.explanation.pieces import pieces
from graphres.explanation.reasons import reasons
from graphres.explanation.relatives import kinsfolk
from graphres.explanation.weights import Weighing, known_columns, weigh
from graphres.methods.labels.decisions import verdicts, without_decisions
from graphres.pipeline.decisions.decide import unknown_mentions
from graphres.pipeline.resolve.last_run import last_run, with_evidence
from graphres.pipeline.resolve.result import Run
from graphres.pipeline.views.show import pending_notices
from graphres.problem import Pairs, Problem
from graphres.progress import Progress
from graphres.review.chains import Chains
from graphres.review.decision import Key
from graphres.store.decisions.history import read_history
from graphres.store.driver.graph import Graph
from graphres.store.views.show import find_mention

#: The weights are worked out anew. A score that they miss by more than this is worth a word.
_AS_STORED = 0.02


def explain(graph: Graph, cache: Cache, keys: Sequence[Key], progress: Progress) -> Explanation:
    if keys[0] == keys[1]:
        raise InputError(f"{keys[0]} is named twice. Give two mentions, or see this one with `graphres show`.")
    if missing := [key for key in keys if not find_mention(graph, key)]:
        faults = graph.write_all(lambda tx: unknown_mentions(tx, missing))
        raise InputError.listing(list(faults.values()), "`graphres search NAME` shows each mention's report and id.")
    run = last_run(graph, cache, progress)
    outcome = Outcome(run.problem, run.scores, run.links, run.entity, run.matching)
    one, other = (_row(run.problem, key) for key in keys)
    decisions = tuple(Chains(read_history(graph, undone=False)).between(*keys))
    problem, columns, weighing = _weighed(graph, run, one, other, progress)
    same, score = bool(run.entity[one] == run.entity[other]), outcome.score(one, other)
    notices = pending_notices(graph)
    if weighing and score is not None and not decisions and abs(weighing.score - score) > _AS_STORED:
        now = f"Weighed again with what is around it now, the pair comes to {weighing.score:.2f}"
        notices += (f"{now}. The score that counted is the last run's, {score:.2f}.",)
    names, kind = (
        (outcome.named(one), outcome.named(other)),
        "person" if problem.profile.subject == "people" else "thing",
    )
    return Explanation(
        *names,
        same,
        f"{names[0]} and {names[1]} are {'' if same else 'not '}the same {kind}.",
        reasons(outcome, one, other, decisions),
        run.method,
        run.matching,
        score,
        float(run.scores.threshold),
        decisions,
        outcome.chain(one, other) if same else (),
        pieces(problem, one, other, columns, weighing),
        weighing.scale if weighing else None,
        kinsfolk(outcome, one, other) if problem.distinct_group[one] != problem.distinct_group[other] else (),
        notices,
    )


def _row(problem: Problem, key: Key) -> int:
    return problem.mentions.select(pl.arg_where((pl.col("report") == key.report) & (pl.col("id") == key.id))).item()


def _weighed(
    graph: Graph, run: Run, one: int, other: int, progress: Progress
) -> tuple[Problem, dict[str, float], Weighing | None]:
    """The problem around the pair, the pair's columns, and their weights. No method weighs what it may not match."""
    problem = run.problem
    in_one_report = problem.distinct_group[one] == problem.distinct_group[other]
    if in_one_report or problem.scope[one] != problem.scope[other]:
        return problem, {}, None
    ends = np.array(sorted((one, other)), np.int32)
    also = Pairs(ends[:1], ends[1:]) if place_of(problem.pairs, one, other) is None else None
    problem = with_evidence(graph, run, progress, near=ends, also=also)
    if (pair := place_of(problem.pairs, one, other)) is None:
        return problem, {}, None
    if not np.isnan(verdicts(problem)[pair]):
        # A decision leaves a method nothing to weigh, so this is what the evidence would have said.
        problem = without_decisions(problem)
    with progress("Weighing the evidence"):
        return problem, known_columns(problem, pair), weigh(run.method, problem, run.model, pair, run.adaptation)
