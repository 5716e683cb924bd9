"""What the stored result says of some mentions, to compare a new one with."""

from dataclasses import dataclass

import polars as pl

from graphres.store.driver.batches import Batches
from graphres.store.driver.graph import Graph, Transaction

_IDS_IN_QUERY = 20_000
_ROW = pl.Schema(
    {
        "id": pl.String(),
        "mention": pl.List(pl.Int64),
        "lives": pl.Boolean(),
        "size": pl.Int64(),
        "digest": pl.Int64(),
        "conflict": pl.Boolean(),
        "name": pl.String(),
        "successor": pl.String(),
    }
)


@dataclass(frozen=True)
class StoredEntities:
    #: id, size, digest, conflict and name. An entity that has to be written again has no digest.
    entities: pl.DataFrame
    #: id and mention.
    members: pl.DataFrame
    #: A retired id, its successor, and a mention that had it.
    retired: pl.DataFrame

    @property
    def whole(self) -> bool:
        """Whether all mentions of these entities were asked for."""
        return self.entities["size"].sum() == self.members.height


def read_stored_entities(graph: Graph, mentions: pl.Series) -> StoredEntities:
    def read(ids: pl.DataFrame, tx: Transaction) -> pl.DataFrame:
        return pl.DataFrame(tx.run("entities/stored", ids=ids.to_series().to_list())[0]["rows"], _ROW, orient="row")

    table = pl.concat([_ROW.to_frame(), *Batches(graph).each(read, mentions.to_frame().iter_slices(_IDS_IN_QUERY))])
    living, retired = table.filter("lives"), table.filter(~pl.col("lives"))
    return StoredEntities(
        living.select("id", "size", "digest", "conflict", "name").unique("id"),
        living.select("id", "mention").explode("mention"),
        retired.select("id", "successor", "mention").explode("mention"),
    )


def used_ids(graph: Graph, ids: pl.Series, living: bool) -> pl.Series:
    """Those of `ids` that are retired, and with `living` those that an entity has."""

    def read(part: pl.DataFrame, tx: Transaction) -> pl.Series:
        found = tx.run("entities/used_ids", ids=part.to_series().to_list())[0]
        return pl.Series(found["retired"] + (found["living"] if living else []), dtype=pl.String)

    return pl.concat([ids.clear(), *Batches(graph).each(read, ids.to_frame().iter_slices(_IDS_IN_QUERY))])
