"""Read mentions and their relations into arrays."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import polars as pl
from numpy.typing import ArrayLike, NDArray

from graphres.problem import Ints, Relations
from graphres.profiles import kinship
from graphres.store.graph import Graph, Rows, batches_of
from graphres.store.state import read_state

_IDS_IN_QUERY = 10_000
_ALWAYS = {"report": pl.String, "id": pl.String, "graphres_id": pl.Int64}


@dataclass(frozen=True)
class Stored:
    """The stored mentions' properties, sorted by report and id."""

    mentions: pl.DataFrame

    @cached_property
    def ids(self) -> NDArray[np.int64]:
        return self.mentions["graphres_id"].to_numpy()

    @cached_property
    def _row_of_id(self) -> Ints:
        rows = np.full(self.ids.max(initial=0) + 1, -1, np.int32)
        rows[self.ids] = np.arange(len(self.ids))
        return rows

    def rows(self, ids: ArrayLike) -> Ints:
        return self._row_of_id[np.asarray(ids, np.int64)]


def id_ranges(graph: Graph) -> list[dict[str, int]]:
    """Parameters for queries that go through all mentions."""
    firsts = range(0, max(read_state(graph).get("next_mention", 0), 1), _IDS_IN_QUERY)
    return [{"first": first, "last": first + _IDS_IN_QUERY} for first in firsts]


def fetch_mentions(graph: Graph) -> Stored:
    return Stored(_stacked(list(graph.read_each("fetch/mentions", id_ranges(graph), _mention_table))))


def mentions_of_reports(graph: Graph, names: Sequence[str]) -> pl.DataFrame:
    batches = [{"reports": batch} for batch in batches_of(names, _IDS_IN_QUERY)]
    return _stacked(list(graph.read_each("fetch/mentions_of_reports", batches, _mention_table)))


def listed_relations(graph: Graph, names: Sequence[str]) -> pl.DataFrame:
    """The relation table that the reports were loaded with."""
    batches = [{"reports": batch} for batch in batches_of(names, _IDS_IN_QUERY)]
    rows = [tuple(row) for batch in graph.read_each("fetch/listed_relations", batches, list) for row in batch]
    return pl.DataFrame(rows, dict.fromkeys(("report", "id", "relation", "other"), pl.String), orient="row")


def fetch_relations(graph: Graph, stored: Stored) -> Relations:
    numbers = {name: number for number, name in enumerate(kinship.TYPES)}
    schema = {"mention": pl.Int32, "other": pl.Int32, "type": pl.Int32, "confidence": pl.Float32}

    def tables(rows: Rows) -> list[pl.DataFrame]:
        return [
            pl.DataFrame(
                [stored.rows(ones), stored.rows(others), [numbers[name]] * len(ones), sure], schema, orient="col"
            )
            for name, ones, others, sure in rows
        ]

    parts = [table for batch in graph.read_each("fetch/relations", id_ranges(graph), tables) for table in batch]
    table = pl.concat([pl.DataFrame(schema=schema), *parts]).group_by("mention", "other", "type").max()
    table = table.sort("mention", "other", "type")
    mention, other, type_, confidence = (table[name].to_numpy() for name in schema)
    return Relations(mention, other, type_, confidence, kinship.TYPES)


def _mention_table(rows: Rows) -> pl.DataFrame:
    mentions = rows[0]["mentions"]
    if not mentions:
        return pl.DataFrame(schema=_ALWAYS)
    return pl.DataFrame(mentions, infer_schema_length=None).drop("graphres_relatives")


def _stacked(tables: list[pl.DataFrame]) -> pl.DataFrame:
    table = pl.concat([pl.DataFrame(schema=_ALWAYS), *tables], how="diagonal")
    return table.select(*_ALWAYS, *sorted(table.drop(*_ALWAYS).columns)).sort("report", "id").rechunk()
