"""What a user should know about a run: why nothing matched, and which reports contradict themselves."""

import numpy as np
import polars as pl

from graphres.evidence.people.lifetimes import lifetimes
from graphres.problem import Links, Problem, Scores

_MOST_NAMED = 3


def run_notices(problem: Problem, scores: Scores, links: Links) -> tuple[str, ...]:
    nothing = () if len(links.left) else (f"Nothing matched. {_why_nothing(problem, scores)}",)
    if "records" not in problem.profile.evidence:
        return nothing + _contradictions(problem)
    from graphres.evidence.records import alignment_notices

    return nothing + _contradictions(problem) + alignment_notices(problem)


def _why_nothing(problem: Problem, scores: Scores) -> str:
    mentions = problem.mentions
    if not problem.allow_duplicates:
        if mentions["report"].n_unique() == 1:
            return (
                "There is only one report, and two mentions of one report are taken to be different. "
                "Load another, add a `report` column, or pass --allow-duplicates."
            )
        if mentions.select(pl.col("report").n_unique().over("scope").max()).item() == 1:
            return "No two reports share a scope. Give reports about the same family the same `scope`, or none."
    if problem.profile.subject == "people" and mentions["=given"].is_null().all() and mentions["=last"].is_null().all():
        return "No mention has a name. Call the column `name` or `first_name`, or map it under [columns] in a profile."
    if not len(problem.pairs):
        return "No two mentions share a block key. If some should match, loosen [blocking] in the profile."
    best = int(scores.values.argmax())
    pair = " and ".join(_named(problem, int(ends[best])) for ends in (problem.pairs.left, problem.pairs.right))
    if scores.values[best] >= scores.threshold:
        return f"The best candidates, such as {pair}, would make an impossible life."
    return (
        f"The best of {len(problem.pairs):,} candidates, {pair}, scores {scores.values[best]:.2f}, and a match "
        f"needs {scores.threshold:.2f}. See them with `graphres export pairs`, or teach a model with `graphres train`."
    )


def _contradictions(problem: Problem) -> tuple[str, ...]:
    limits = problem.profile.limits
    if limits is None or problem.profile.subject != "people":
        return ()
    rows = np.flatnonzero(lifetimes(problem, limits, limits.tolerance).contradictory).tolist()
    if not rows:
        return ()
    examples = ", ".join(_named(problem, row) for row in rows[:_MOST_NAMED])
    return (
        f"The dates of {len(rows):,} mentions are impossible within their own report, and set no limits: {examples}.",
    )


def _named(problem: Problem, row: int) -> str:
    mention = problem.mentions.row(row, named=True)
    return f'{mention.get("name") or "mention"} ("{mention["id"]}" in "{mention["report"]}")'
