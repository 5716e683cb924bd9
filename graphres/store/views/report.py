"""What the report needs of the graph, beyond the last run's arrays."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import polars as pl

from graphres.problem import Links, Stored
from graphres.store.driver.graph import Graph, batches_of
from graphres.store.mentions.read import id_ranges

_IDS_IN_QUERY = 5_000
_Schema = Mapping[str, type[pl.DataType]]


def conflicts(graph: Graph) -> pl.DataFrame:
    """A row for each entity in conflict, with the graphres_id of one of its mentions."""
    rows = graph.read("views/report/conflicts")[0]["rows"]
    return pl.DataFrame(rows, {"mention": pl.Int64, "conflicts": pl.String}, orient="row")


def entities_of_mentions(graph: Graph, ids: Sequence[int]) -> pl.DataFrame:
    texts = dict.fromkeys(("id", "name", "sex", "living"), pl.String)
    # Only the entities of people have years.
    schema = {"mention": pl.Int64, **texts, "born": pl.Int64, "died": pl.Int64, "conflicts": pl.String}
    return _table(graph, "views/report/entities", ids, schema)


def pedigree_relations(graph: Graph, ids: Sequence[int], kinds: Sequence[str]) -> pl.DataFrame:
    texts = dict.fromkeys(("kind", "type", "side"), pl.String)
    schema = {"mention": pl.Int64, "other": pl.Int64, **texts, "confidence": pl.Float64}
    return _table(graph, "views/report/pedigree_relations", ids, schema, kinds=kinds)


def links(graph: Graph, mentions: Stored) -> Links:
    schema = {"one": pl.Int64, "other": pl.Int64, "score": pl.Float32}
    parts = graph.read_each(
        "views/report/links", id_ranges(graph), lambda rows: pl.DataFrame(rows[0]["rows"], schema, orient="row")
    )
    one, other, score = (series.to_numpy() for series in pl.concat(list(parts)))
    left, right = np.sort([mentions.rows(one), mentions.rows(other)], axis=0)
    order = np.lexsort((right, left))
    return Links(left[order], right[order], score[order])


def _table(graph: Graph, name: str, ids: Sequence[int], schema: _Schema, **more: Any) -> pl.DataFrame:
    batches = [{"ids": batch, **more} for batch in batches_of(ids, _IDS_IN_QUERY)]
    parts = graph.read_each(name, batches, lambda rows: pl.DataFrame(rows[0]["rows"], schema, orient="row"))
    return pl.concat([pl.DataFrame(schema=schema), *parts])
