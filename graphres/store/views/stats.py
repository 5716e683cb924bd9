"""Read what `graphres stats` counts: each mention's entity and blocks, and the families among the entities."""

import numpy as np
import polars as pl

from graphres.problem import Ints, Stored
from graphres.store.driver.graph import Graph
from graphres.store.mentions.read import id_ranges


def fetch_entities(graph: Graph, stored: Stored) -> Ints:
    """For each mention, the number of its entity."""
    rows, numbers = _memberships(graph, stored, "views/stats/entities", pl.String)
    return numbers[np.argsort(rows)]


def fetch_blocks(graph: Graph, stored: Stored) -> tuple[Ints, Ints]:
    """For each membership, the mention and the number of the block."""
    return _memberships(graph, stored, "views/stats/blocks", pl.Int64)


def children_of_couples(graph: Graph) -> Ints:
    """For each couple, the number of its children."""
    children, couples = np.array([tuple(row) for row in graph.read("views/stats/couples")], np.int32).reshape(-1, 2).T
    return np.repeat(children, couples)


def derived_siblings(graph: Graph) -> dict[str, int]:
    """The number of pairs of each degree."""
    return dict(sorted((degree, pairs) for degree, pairs in graph.read("views/stats/siblings")))


def _memberships(graph: Graph, stored: Stored, query: str, kind: type[pl.DataType]) -> tuple[Ints, Ints]:
    schema: dict[str, type[pl.DataType]] = {"mention": pl.Int64, "group": kind}
    parts = graph.read_each(query, id_ranges(graph), lambda rows: pl.DataFrame(list(rows[0]), schema, orient="col"))
    table = pl.concat(list(parts))
    return stored.rows(table["mention"].to_numpy()), (table["group"].rank("dense") - 1).to_numpy().astype(np.int32)
