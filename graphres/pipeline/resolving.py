"""From the stored reports to SAME edges and entities."""

from dataclasses import dataclass

import numpy as np
import polars as pl

from graphres.errors import InputError
from graphres.matching import MATCHINGS, entities_of
from graphres.methods import METHODS, chosen_method, profile_for
from graphres.model import Model
from graphres.pipeline.entities import entity_ids, entity_table, link_table
from graphres.pipeline.findings import findings
from graphres.pipeline.loading import stored_settings
from graphres.pipeline.posing import pose
from graphres.problem import Problem, Scores
from graphres.profiles.files import build_profile
from graphres.profiles.schema import Profile
from graphres.progress import Progress
from graphres.store.graph import Graph
from graphres.store.results import Result, write_result
from graphres.store.state import counts, read_state

_WORTH_RANKING = 0.001
_SURE = 0.9


@dataclass(frozen=True)
class Resolution:
    """What a run found. `merged` entities have more than one mention, and `doubtful` links score under 0.9."""

    method: str
    matching: str
    reports: int
    mentions: int
    candidates: int
    entities: int
    merged: int
    doubtful: int
    conflicts: int
    notices: tuple[str, ...]


def stored_profile(graph: Graph) -> Profile:
    settings = stored_settings(graph)
    if settings is None or not counts(graph)["mentions"]:
        raise InputError("The project has no reports. Add some with `graphres load FILE --profile PROFILE`.")
    return build_profile(settings)


def resolve(
    graph: Graph, method: str | None, matching: str | None, model: Model | None, duplicates: bool, progress: Progress
) -> tuple[Resolution, pl.DataFrame]:
    """Also returns the scored pairs, which the graph does not keep."""
    profile, seen = stored_profile(graph), read_state(graph)["next_mention"]
    method, matching = chosen_method(method, model, profile), matching or profile.matching
    match = MATCHINGS[matching]
    problem, scores = _scored(graph, profile, method, model, duplicates, progress)
    with progress("Matching"):
        links = match(problem, scores)
        ids = entity_ids(problem, entities_of(problem.mentions.height, links.left, links.right))
        same = link_table(problem, links, ids)
        entities = entity_table(problem, same, ids, method)
    run: dict[str, object] = {
        "method": method,
        "matching": matching,
        "allow_duplicates": duplicates,
        "next_mention": seen,
    }
    run |= {"model": model.model_dump_json() if model else None}
    write_result(graph, Result(entities, same, len(problem.relations.mention) > 0, run), progress)
    resolution = Resolution(
        method,
        matching,
        reports=problem.mentions["report"].n_unique(),
        mentions=problem.mentions.height,
        candidates=len(problem.pairs),
        entities=entities.height,
        merged=int((entities["mentions"] > 1).sum()),
        doubtful=int((links.score < _SURE).sum()),
        conflicts=entities["conflicts"].count() if "conflicts" in entities else 0,
        notices=findings(problem, scores, links),
    )
    return resolution, _pair_table(problem, scores)


def last_run(graph: Graph) -> dict[str, object]:
    """The project's state, if its entities are those of the reports that it has now."""
    state = read_state(graph)
    if not state.get("resolved"):
        stored_profile(graph)
        change = (
            "Reports or the profile have changed since the last run" if "method" in state else "Nothing is resolved"
        )
        raise InputError(f"{change}. Run `graphres resolve` first.")
    return state


def score_again(graph: Graph, progress: Progress) -> pl.DataFrame:
    """The last run's scored pairs."""
    run = last_run(graph)
    model = Model.model_validate_json(str(run["model"])) if "model" in run else None
    duplicates = bool(run["allow_duplicates"])
    return _pair_table(*_scored(graph, stored_profile(graph), str(run["method"]), model, duplicates, progress))


def _scored(
    graph: Graph, profile: Profile, method: str, model: Model | None, duplicates: bool, progress: Progress
) -> tuple[Problem, Scores]:
    scorer = METHODS[method]
    problem = pose(graph, profile_for(scorer, profile), progress, duplicates, scorer.COMPARISONS)
    with progress("Scoring"):
        return problem, scorer.score(problem, model) if len(problem.pairs) else Scores(np.zeros(0, np.float32))


def _pair_table(problem: Problem, scores: Scores) -> pl.DataFrame:
    kept = np.flatnonzero(scores.values >= min(_WORTH_RANKING, scores.threshold / 500))
    kept = kept[np.argsort(-scores.values[kept], kind="stable")]
    keys = problem.mentions.select("report", "id")
    others = keys[problem.pairs.right[kept]].select(pl.all().name.prefix("other_"))
    return keys[problem.pairs.left[kept]].hstack(others).with_columns(score=scores.values[kept])
