"""From a run's links to the stored result."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
import polars as pl

from graphres.matching import entities_of
from graphres.pipeline.entities.diff import diff_entities, first_run
from graphres.pipeline.entities.ids import earlier_ids, entity_ids, id_successors, retired_ids
from graphres.pipeline.entities.merge import entity_digests, entity_table, link_table
from graphres.pipeline.memory import release_memory
from graphres.problem import Flags, Ints, Links, Problem
from graphres.progress import Progress
from graphres.store.driver.graph import Graph
from graphres.store.entities.diff import ROW, read_records
from graphres.store.entities.stored import StoredEntities, read_stored_entities, used_ids
from graphres.store.entities.write import Result, write_result
from graphres.store.project.changes import read_changes
from graphres.store.project.state import read_state


@dataclass(frozen=True)
class WrittenEntities:
    #: How many of the project's entities have mentions that disagree on a fact.
    conflicts: int
    #: The rows of `Project.entities` that were looked at, and whether these are all.
    entities: pl.DataFrame
    whole: bool


def write_entities(
    graph: Graph,
    problem: Problem,
    links: Links,
    rows: Ints | None,
    state: dict[str, Any],
    seen: Sequence[str],
    progress: Progress,
) -> WrittenEntities:
    """`links` are all of the project's. Only the entities of `rows` can differ from the stored ones, if it is given.

    `state` goes to the project's node, and the changes with the ids `seen` are cleared, along with the last write.
    """
    if rows is None:
        release_memory(problem)
    stored = read_state(graph)
    first, resumed = stored.method is None, stored.unfinished is not None
    entity = entities_of(problem.mentions.height, links.left, links.right)
    with progress("Comparing with the stored result"):
        # The Problem lacks the kinds of relations, and what an interrupted run left undone.
        modified = np.ones(len(entity), np.bool_) if first or resumed else _changed_mentions(graph, problem)
        wanted, members, previous = _affected_members(graph, problem, entity, rows, modified, first and not resumed)
        records = read_records(graph, ["journal", "removed"])
        earlier = records.rows.unique("mention", keep="first").select("mention", "before", journaled=True)
        members = members.join(earlier, on="mention", how="left", maintain_order="left")
        before = pl.when("journaled").then("before").otherwise("stored")
        members = members.with_columns(before=pl.lit(None, pl.String) if first else before)
        successors = id_successors(earlier_ids(members, previous.retired))
        taken = pl.Series.clear if first else partial(used_ids, graph, living=not wanted.all())
        ids = entity_ids(problem, members["entity"].unique(), successors, taken)
        same = link_table(problem, links, entity, wanted)
        members = members.join(ids, on="entity", maintain_order="left").with_columns(
            digest=entity_digests(problem, members, same, state["method"]),
            moves=pl.col("id").ne_missing(pl.col("stored")),
        )
        kept = previous.entities.join(members, on=["id", "digest"], how="semi")
        changed = members.join(kept, on="id", how="anti", maintain_order="left")
        removed = earlier.drop_nulls("before").join(members, on="mention", how="anti").drop("journaled")
        diff = first_run() if first else diff_entities(members, successors, removed)
        journal = changed.filter("moves", pl.col("journaled").is_null(), not first)
        related = (
            _related(problem, entity, changed, modified) if len(problem.relations.mention) or not first else entity[:0]
        )
        elsewhere = 0 if wanted.all() else stored.conflicts - int(previous.entities["conflict"].sum())
    result = Result(
        members=changed,
        describe=partial(entity_table, problem, same),
        related=problem.mentions["graphres_id"].gather(related),
        everyone=bool(wanted.all()) and len(related) == ids.height,
        retired=retired_ids(successors, ids, previous.retired),
        journal=journal.select("mention", "before", change=pl.lit("moved"), after="id").select(ROW.names()),
        diff=diff,
        outdated=[id for id, stage in records.stages.items() if stage != "final" or diff.height],
        first=first,
        resumed=resumed,
        conflicts=elsewhere + int(kept["conflict"].sum()),
        run=state,
        seen=seen,
    )
    if rows is None:
        release_memory(problem)
    written = write_result(graph, result, progress)
    table = _exported(problem, members, pl.concat([kept.select(written.columns), written]))
    return WrittenEntities(result.conflicts + int(written["conflict"].sum()), table, bool(wanted.all()))


def _changed_mentions(graph: Graph, problem: Problem) -> Flags:
    """The mentions that have changed since the last run."""
    ids = read_changes(graph).mentions
    if ids is None:
        return np.ones(problem.mentions.height, np.bool_)
    return np.isin(problem.mentions["graphres_id"].to_numpy(), np.fromiter(ids, np.int64, len(ids)))


def _affected_members(
    graph: Graph, problem: Problem, entity: Ints, rows: Ints | None, modified: Flags, empty: bool
) -> tuple[Flags, pl.DataFrame, StoredEntities]:
    """The mentions whose entities may have changed, as flags and as a table, and what is stored of them."""
    wanted = modified.copy()
    wanted[slice(None) if rows is None else rows] = True
    wanted = _whole(entity, wanted)
    chosen = np.flatnonzero(wanted).astype(np.int32)
    chosen = chosen[np.argsort(entity[chosen], kind="stable")]
    ids = problem.mentions["graphres_id"].gather(chosen)
    previous = read_stored_entities(graph, ids.clear() if empty else ids)
    if not previous.whole and not wanted.all():
        return _affected_members(graph, problem, entity, None, modified, empty)
    members = pl.DataFrame({"row": chosen, "entity": entity[chosen], "mention": ids})
    stored = previous.members.rename({"id": "stored"})
    return wanted, members.join(stored, on="mention", how="left", maintain_order="left"), previous


def _related(problem: Problem, entity: Ints, changed: pl.DataFrame, modified: Flags) -> Ints:
    """The entities whose relations may have changed. Siblings come together, so that a family is read once."""
    relations, touched, moved = problem.relations, modified.copy(), np.zeros_like(modified)
    touched[changed["row"].to_numpy()] = True
    moved[changed.filter("moves")["row"].to_numpy()] = True
    touched[relations.mention[moved[relations.other]]] = True
    touched[relations.other[moved[relations.mention]]] = True
    to_parent = np.isin(relations.names, ("mother", "father", "parent"))[relations.type] & touched[relations.mention]
    parent = np.full_like(entity, len(entity))
    np.minimum.at(parent, entity[relations.mention[to_parent]], entity[relations.other[to_parent]])
    entities = np.unique(entity[touched])
    return entities[np.argsort(parent[entities], kind="stable")]


def _whole(entity: Ints, flags: Flags) -> Flags:
    """Spread the flags to all mentions of the same entities."""
    marked = np.zeros_like(flags)
    marked[entity[flags]] = True
    return marked[entity]


def _exported(problem: Problem, members: pl.DataFrame, entities: pl.DataFrame) -> pl.DataFrame:
    named = members.select("row", "id").join(entities, on="id").sort("row")
    name = pl.col("name") if "name" in problem.mentions else pl.lit(None, pl.String)
    mentions = problem.mentions.select("report", "id", name=name)[named["row"]]
    return mentions.select("report", "id", entity=named["id"], name="name", entity_name=named["name"])
