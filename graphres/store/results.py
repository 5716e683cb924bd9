"""Write a run's SAME edges and entities in one transaction, so that a reader sees the last result or the new one."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import polars as pl

from graphres.progress import Progress
from graphres.store.graph import Graph, Transaction, batches_of
from graphres.store.loading import properties
from graphres.store.siblings import derive_siblings

_ROWS_IN_QUERY = 20_000
_CONTENT = ["graphres_id", "graphres_digest"]
_EVERYTHING = [*_CONTENT, "graphres_links"]


@dataclass(frozen=True)
class Result:
    #: The nodes' properties, and "#members", a list of mention ids.
    entities: pl.DataFrame
    #: Two mention ids, a score and the entity's id.
    links: pl.DataFrame
    has_relations: bool
    #: For the project's state. It has the method.
    run: dict[str, Any]
    #: The ids of the changes that the run saw.
    seen: Sequence[str]


def write_result(graph: Graph, result: Result, progress: Progress) -> None:
    """Only what differs from the stored result is written."""

    def write(tx: Transaction) -> None:
        tx.run("changes/clear", ids=result.seen)
        before = tx.run("project/read")[0]["settings"]
        first_run = "method" not in before
        old = pl.DataFrame(list(tx.run("results/digests")[0]), dict.fromkeys(_EVERYTHING, pl.String), orient="col")
        new = result.entities.join(old, on=_CONTENT, how="anti", maintain_order="left")
        relinked = result.entities.join(old, on=_EVERYTHING, how="anti", maintain_order="left")
        neighbours: list[str] = []
        if not first_run:
            with progress("Removing what has changed"):
                gone = old.join(result.entities, on=_CONTENT, how="anti")["graphres_id"].to_list()
                neighbours = _remove(tx, gone, _members(relinked), _members(new))
        changed = [*new["graphres_id"], *neighbours] if result.has_relations or not first_run else []
        with progress("Writing entities", new.height + len(changed)) as advance:
            for part in new.iter_slices(_ROWS_IN_QUERY):
                rows = zip(properties(part.drop("#members")), part["#members"].to_list(), strict=True)
                tx.run("results/add_entities", entities=list(rows))
                advance(part.height)
            _link(tx, result, relinked, new)
            for ids in batches_of(changed, _ROWS_IN_QUERY):
                tx.run("results/relate_entities", ids=ids)
                advance(len(ids))
        with progress("Deriving siblings"):
            derive_siblings(tx, changed, first_run)
        tx.run("project/update", settings=result.run)

    graph.write_all(write)


def _members(entities: pl.DataFrame) -> list[int]:
    return entities["#members"].explode().drop_nulls().to_list()


def _remove(tx: Transaction, entities: Sequence[str], relinked: Sequence[int], moved: Sequence[int]) -> list[str]:
    """Returns the entities that stay, but lost their relations because a relative's mentions have moved."""
    for mentions in batches_of(relinked, _ROWS_IN_QUERY):
        tx.run("results/remove_same", ids=mentions)
    for ids in batches_of(entities, _ROWS_IN_QUERY):
        tx.run("results/remove_entities", ids=ids)
    answers = [tx.run("results/clear_neighbours", ids=mentions) for mentions in batches_of(moved, _ROWS_IN_QUERY)]
    return sorted({entity for answer in answers for entity in answer[0]["ids"]})


def _link(tx: Transaction, result: Result, relinked: pl.DataFrame, new: pl.DataFrame) -> None:
    links = result.links.join(relinked, on="graphres_id", how="semi", maintain_order="left").drop("graphres_id")
    for part in links.iter_slices(_ROWS_IN_QUERY):
        tx.run("results/add_same", links=part.rows(), method=result.run["method"])
    kept = relinked.join(new, on="graphres_id", how="anti").select("graphres_id", "graphres_links")
    for part in kept.iter_slices(_ROWS_IN_QUERY):
        tx.run("results/note_links", entities=part.rows())
