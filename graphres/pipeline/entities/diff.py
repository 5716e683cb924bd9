"""What a run changed, in terms of mentions and ids. docs/growing.md explains each kind of change."""

import polars as pl

from graphres.errors import InputError
from graphres.store.driver.graph import Graph
from graphres.store.entities.diff import ROW, entity_names, mention_names, read_records
from graphres.store.project.state import read_state

FIRST_RUN = "first run"
CHANGES = (FIRST_RUN, "new", "restored", "retired", "merged", "split", "moved", "added", "removed")


def diff_entities(members: pl.DataFrame, successors: pl.DataFrame, removed: pl.DataFrame) -> pl.DataFrame:
    """`members` have the `id` of their entity, and the one `before`. `removed` mentions have only the latter."""
    entities = members.select("entity", after="id").unique("entity")
    successors = successors.join(entities, on="entity")
    retired = successors.filter("lives", ~pl.col("keeps")).select("after", before="id")
    surviving = pl.concat([successors["id"], entities["after"]]).implode()
    ended = removed.select("before").unique().filter(~pl.col("before").is_in(surviving))
    arrived = entities.join(successors.filter("keeps", "lives"), on="entity", how="anti")
    restored = pl.col("after").is_in(successors.filter("keeps")["id"].implode())
    moves = members.filter(pl.col("id").ne_missing(pl.col("before"))).select("mention", "before", after="id")
    moves = moves.join(retired.with_columns(merged=True), on=["before", "after"], how="left")
    how = (
        pl.when(pl.col("before").is_null())
        .then(pl.lit("added"))
        .when("merged")
        .then(pl.lit("merged"))
        .when(pl.col("after").is_in(arrived["after"].implode()))
        .then(pl.lit("split"))
        .otherwise(pl.lit("moved"))
    )
    parts = [
        arrived.select("after", change=pl.when(restored).then(pl.lit("restored")).otherwise(pl.lit("new"))),
        retired.with_columns(change=pl.lit("retired")),
        ended.with_columns(change=pl.lit("retired")),
        moves.with_columns(change=how).drop("merged"),
        removed.with_columns(change=pl.lit("removed")),
    ]
    return pl.concat([ROW.to_frame(), *parts], how="diagonal")


def first_run() -> pl.DataFrame:
    return pl.DataFrame([(FIRST_RUN, None, None, None)], ROW, orient="row")


def last_diff(graph: Graph) -> pl.DataFrame:
    """The rows of the last run that changed anything, with ids only."""
    if not read_state(graph).run:
        raise InputError("Nothing is resolved. Run `graphres resolve` first.")
    rows = read_records(graph, ["final"]).rows.rename({"before": "previous", "after": "entity"})
    return rows.sort(pl.col("change").cast(pl.Enum(CHANGES)), "entity", "previous", "mention")


def with_names(graph: Graph, rows: pl.DataFrame) -> pl.DataFrame:
    """The names are today's. What has been removed since has none."""
    named = rows.join(mention_names(graph, rows["mention"]), on="mention", how="left", maintain_order="left")
    named = named.join(entity_names(graph, rows["entity"]), on="entity", how="left", maintain_order="left")
    # An entity without a name has its id as its caption.
    name = pl.when(pl.col("entity_name") != pl.col("entity")).then("entity_name")
    return named.select("change", "entity", "previous", "report", "id", "name", name)
