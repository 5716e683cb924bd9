"""Stored results as tables."""

from collections.abc import Mapping

import polars as pl

from graphres.store.fetching import id_ranges
from graphres.store.graph import Graph


def entity_table(graph: Graph) -> pl.DataFrame:
    schema = dict.fromkeys(("report", "id", "entity", "name", "entity_name"), pl.String)
    return _table(graph, "export/entities", schema).sort("report", "id")


def relation_table(graph: Graph) -> pl.DataFrame:
    texts = dict.fromkeys(("report", "id", "relation", "other", "origin"), pl.String)
    table = _table(graph, "export/relations", {**texts, "confidence": pl.Float64, "kind": pl.String})
    return table.sort("report", "id", "relation", "other", "kind")


def _table(graph: Graph, name: str, schema: Mapping[str, type[pl.DataType]]) -> pl.DataFrame:
    parts = graph.read_each(name, id_ranges(graph), lambda rows: pl.DataFrame(rows[0]["rows"], schema, orient="row"))
    return pl.concat(list(parts))
