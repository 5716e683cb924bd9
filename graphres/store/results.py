"""Write a run's SAME edges and entities in one transaction, so that a reader sees the last result or the new one."""

from typing import Any

import polars as pl

from graphres.errors import GraphresError
from graphres.progress import Progress
from graphres.store.graph import Graph, Transaction, batches_of
from graphres.store.loading import properties
from graphres.store.siblings import derive_siblings

_ROWS_IN_QUERY = 20_000


def write_result(
    graph: Graph,
    entities: pl.DataFrame,
    links: pl.DataFrame,
    run: dict[str, Any],
    progress: Progress,
    related: bool,
) -> None:
    """Only what differs from the stored result is written.

    `entities` has the nodes' properties and "#members", a list of mention ids. `links` has two mention ids, a
    score and the entity's id. `run` goes into the project's state, and has the `next_mention` that the run saw.
    """

    def write(tx: Transaction) -> None:
        tx.run("project/update", settings={"resolved": True})
        before = tx.run("project/read")[0]["settings"]
        if before["next_mention"] != run["next_mention"]:
            raise GraphresError("Reports were loaded while this run was working. Run `graphres resolve` again.")
        key = {"graphres_id": pl.String, "graphres_digest": pl.String}
        old = pl.DataFrame(list(tx.run("results/digests")[0]), key, orient="col")
        new = entities.join(old, on=list(key), how="anti", maintain_order="left")
        for ids in batches_of(old.join(entities, on=list(key), how="anti")["graphres_id"].to_list(), _ROWS_IN_QUERY):
            tx.run("results/remove_entities", ids=ids)
        neighbours: set[str] = set()
        if "method" in before:
            for ids in batches_of(new["#members"].explode().drop_nulls().to_list(), _ROWS_IN_QUERY):
                tx.run("results/remove_same", ids=ids)
                neighbours.update(tx.run("results/clear_neighbours", ids=ids)[0]["ids"])
        with progress("Writing entities", 2 * new.height + len(neighbours)) as advance:
            for part in new.iter_slices(_ROWS_IN_QUERY):
                rows = zip(properties(part.drop("#members")), part["#members"].to_list(), strict=True)
                tx.run("results/add_entities", entities=list(rows))
                advance(part.height)
            new_links = links.join(new, on="graphres_id", how="semi", maintain_order="left").drop("graphres_id")
            for part in new_links.iter_slices(_ROWS_IN_QUERY):
                tx.run("results/add_same", links=part.rows(), method=run["method"])
            # Without relations, and with none left from an earlier run, there is nothing to derive.
            changed = [*new["graphres_id"], *sorted(neighbours)] if related or "method" in before else []
            for ids in batches_of(changed, _ROWS_IN_QUERY):
                tx.run("results/relate_entities", ids=ids)
                advance(len(ids))
        with progress("Deriving siblings"):
            derive_siblings(tx, changed, first_run="method" not in before)
        tx.run("project/update", settings=run)

    graph.write_all(write)
