"""From the stored reports to SAME edges and entities."""

from dataclasses import dataclass
from uuid import uuid4

import numpy as np

from graphres.methods import chosen_method
from graphres.model import Model
from graphres.pipeline.findings import findings
from graphres.pipeline.publishing import publish
from graphres.pipeline.recalling import solve
from graphres.pipeline.state import stored_profile
from graphres.progress import Progress
from graphres.store.cache import Cache
from graphres.store.changes import read_changes
from graphres.store.graph import Graph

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


def resolve(
    graph: Graph,
    cache: Cache,
    method: str | None,
    matching: str | None,
    model: Model | None,
    duplicates: bool,
    progress: Progress,
) -> Resolution:
    profile, changes = stored_profile(graph), read_changes(graph)
    method, matching = chosen_method(method, model, profile), matching or profile.matching
    run = solve(graph, method, matching, model, duplicates, progress)
    state = {
        "run": uuid4().hex,
        "method": method,
        "matching": matching,
        "allow_duplicates": duplicates,
        "model": model.model_dump_json() if model else None,
    }
    published = publish(graph, run.problem, run.links, None, state, changes.ids, progress)
    sizes = np.bincount(run.entity)
    return Resolution(
        method,
        matching,
        reports=run.problem.mentions["report"].n_unique(),
        mentions=run.problem.mentions.height,
        candidates=len(run.problem.pairs),
        entities=int((sizes > 0).sum()),
        merged=int((sizes > 1).sum()),
        doubtful=int((run.links.score < _SURE).sum()),
        conflicts=published.conflicts,
        notices=findings(run.problem, run.scores, run.links),
    )
