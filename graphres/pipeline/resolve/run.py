"""From the stored reports to SAME edges and entities."""

import hashlib
import json
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Any
from uuid import uuid4

import numpy as np
import polars as pl

from graphres.cache.cache import Cache
from graphres.cache.checkpoint import Shelf
from graphres.compiled import start_numba
from graphres.matching import MATCHINGS
from graphres.methods import METHODS, chosen_method, profile_for
from graphres.model import Model
from graphres.partitions import Workers
from graphres.partitions.threads import Threads
from graphres.pipeline.entities.write import Published, publish
from graphres.pipeline.memory import give_back
from graphres.pipeline.resolve.cache_keys import last_shelf, new_shelf, shelf_name, versions
from graphres.pipeline.resolve.full import solve
from graphres.pipeline.resolve.incremental import update
from graphres.pipeline.resolve.notices import findings
from graphres.pipeline.resolve.prefetch import take_over
from graphres.pipeline.resolve.result import Run, Settings, shelve_run, shelved_run
from graphres.pipeline.score.context import Work
from graphres.pipeline.state import stored_profile
from graphres.problem import NO_PAIRS, Ints, Problem
from graphres.profiles.schema import Profile
from graphres.progress import Progress
from graphres.store.driver.graph import Graph
from graphres.store.project.changes import Changes, read_changes
from graphres.store.project.state import read_state, update_state
from graphres.store.serve.pending import waiting_notices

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
    #: How many mentions an incremental run looked at again, or None after a full run.
    revisited: int | None = None


def settings_for(
    graph: Graph, method: str | None, matching: str | None, model: Model | None, duplicates: bool
) -> Settings:
    profile = stored_profile(graph)
    MATCHINGS.check(matching or profile.matching)
    return Settings(chosen_method(method, model, profile), matching or profile.matching, model, duplicates)


def resolve(
    graph: Graph, cache: Cache, settings: Settings, full: bool, scheduler: str | None, progress: Progress
) -> Resolution:
    """A run has a shelf whose name follows from what it is to do, so that a repeated command finds its work again."""
    changes, state = read_changes(graph), _state(graph)
    profile = profile_for(METHODS[settings.method], stored_profile(graph))
    name = _name(state, changes, settings, full)
    shelf, notices = new_shelf(cache, name, state), []
    if "started" in shelf or "run" in shelf:
        notices.append("This run took up the work of one that was interrupted.")
    take_over(cache, shelf, changes, profile, state["next_mention"], settings.allow_duplicates)
    cache.keep_only(name, shelf_name(state) if "run" in state else name)
    if notes := shelf.noted("run"):
        run = shelved_run(shelf, settings, profile)
    else:
        shelf.note("started", True)
        with _workers(scheduler, graph) as workers:
            work = Work(graph, progress, workers, shelf)
            updated = None if full else _updated(work, cache, state, changes, settings, profile)
            run, rows = updated or (solve(work, profile, settings), None)
        notes = {"id": f"{name}-{uuid4().hex}", "rows": None if rows is None else rows.tolist()}
        shelve_run(shelf, run, **notes, versions=versions(), published=True)
    rows = None if notes["rows"] is None else np.array(notes["rows"], np.int32)
    notices += findings(run.problem, run.scores, run.links) if rows is None or not len(run.links.left) else ()
    notices += waiting_notices(graph, run.problem.mentions.height)
    candidates, sizes, links = len(run.problem.pairs), np.bincount(run.entity), run.links
    # What the earlier stages prepared is of no more use, and writing needs the memory.
    problem = replace(run.problem, pairs=NO_PAIRS)
    del run
    if rows is None:
        give_back(problem)
    counts = {
        "reports": int(problem.report[-1]) + 1,
        "mentions": problem.mentions.height,
        "entities": int((sizes > 0).sum()),
    }
    published = publish(
        graph, problem, links, rows, {**settings.state, **counts, "run": notes["id"]}, changes.ids, progress
    )
    _shelve_entities(shelf, last_shelf(cache, state), problem, published)
    cache.keep_only(name)
    return Resolution(
        settings.method,
        settings.matching,
        reports=counts["reports"],
        mentions=counts["mentions"],
        candidates=candidates,
        entities=counts["entities"],
        merged=int((sizes > 1).sum()),
        doubtful=int((links.score < _SURE).sum()),
        conflicts=published.conflicts,
        notices=tuple(notices),
        revisited=None if rows is None else len(rows),
    )


def _updated(
    work: Work, cache: Cache, state: dict[str, Any], changes: Changes, settings: Settings, profile: Profile
) -> tuple[Run, Ints] | None:
    shelf = last_shelf(cache, state)
    alike = all(state.get(name) == value for name, value in settings.state.items())
    if shelf is None or not alike or changes.mentions is None or not shelf.noted("run")["published"]:
        return None
    with work.progress("Resolving what has changed"), ThreadPoolExecutor(1) as pool:
        pool.submit(start_numba)
        return update(work, shelved_run(shelf, settings, profile), shelf, changes.mentions)


def _shelve_entities(shelf: Shelf, last: Shelf | None, problem: Problem, published: Published) -> None:
    """For `export`, which would take seconds to read them back from the graph."""
    if published.whole:
        shelf["entities"] = published.entities
    elif last and "entities" in last:
        keys = ["report", "id"]
        table = pl.concat([last["entities"].join(published.entities, on=keys, how="anti"), published.entities])
        shelf["entities"] = problem.mentions.select(keys).join(table, on=keys, maintain_order="left")


def _state(graph: Graph) -> dict[str, Any]:
    """The project's state, with an id that tells it from any other project that the folder has served."""
    if "instance" not in (state := read_state(graph)):
        update_state(graph, instance=uuid4().hex)
        return read_state(graph)
    return state


def _name(state: dict[str, Any], changes: Changes, settings: Settings, full: bool) -> str:
    # While a large result is half written, `unfinished` holds the id of the run that it replaces.
    last = state.get("run") or state.get("unfinished") or None
    task = [state["instance"], last, state["profile"], changes.ids, settings.state, full, versions()]
    return hashlib.blake2b(json.dumps(task).encode(), digest_size=10).hexdigest()


@contextmanager
def _workers(scheduler: str | None, graph: Graph) -> Iterator[Workers]:
    if scheduler is None:
        yield Threads(graph)
    else:
        from graphres.partitions.cluster import cluster_at

        with cluster_at(scheduler, graph) as cluster:
            yield cluster
