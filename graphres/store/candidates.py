"""Store Block nodes, and have Cypher make the candidates, each with its count of like-named relatives."""

import hashlib
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import polars as pl

from graphres.progress import Advance, Progress
from graphres.store.fetching import Stored
from graphres.store.graph import Graph, Rows, batches_of

_MEMBERS_IN_WRITE = 50_000
_PAIRS_IN_QUERY = 100_000
_ENTITIES_IN_QUERY = 3_000
_PACKING = 31

#: Candidates as rows of the stored mentions, with left < right.
CANDIDATES = {"#left": pl.Int32, "#right": pl.Int32, "shared_relatives": pl.Float32}


def write_blocks(graph: Graph, stored: Stored, blocks: pl.DataFrame, progress: Progress) -> pl.DataFrame:
    """Make the stored blocks equal to `blocks` (key, and members as rows). Returns their ids and sizes."""
    members = blocks["members"].list.eval(pl.element().replace_strict(np.arange(len(stored.ids)), stored.ids))
    # The id changes with the members, so only the blocks that changed are written.
    texts = blocks["key"] + "\x1f" + members.cast(pl.List(pl.String)).list.join(" ")
    ids = pl.Series([_number(text) for text in texts], dtype=pl.Int64)
    wanted = pl.DataFrame({"id": ids, "key": blocks["key"], "members": members}).with_columns(size=members.list.len())
    present = pl.Series(graph.read("candidates/blocks")[0]["ids"], dtype=pl.Int64)
    for batch in batches_of(present.filter(~present.is_in(ids.implode())).to_list(), 5_000):
        graph.write("candidates/remove_blocks", ids=batch)
    missing = wanted.filter(~pl.col("id").is_in(present.implode()))
    with progress("Blocking", missing.height) as advance:
        for part in _parts(missing, pl.col("size"), _MEMBERS_IN_WRITE):
            graph.write("candidates/add_blocks", blocks=part.drop("size").rows())
            advance(part.height)
    return wanted.select("id", "size")


def pairs_in_blocks(
    graph: Graph, stored: Stored, blocks: pl.DataFrame, allow_duplicates: bool, progress: Progress
) -> pl.DataFrame:
    parts = _parts(blocks, pl.col("size").cast(pl.Int64) ** 2 // 2, _PAIRS_IN_QUERY)
    batches = [{"ids": part["id"].to_list(), "allow_duplicates": allow_duplicates} for part in parts]
    with progress("Making candidates", len(batches)) as advance:
        return _candidates(graph, "candidates/in_blocks", batches, stored, advance)


def pairs_through_entities(
    graph: Graph, stored: Stored, entities: Sequence[Sequence[int]], largest_block: int, progress: Progress
) -> pl.DataFrame:
    """Candidates among the like relatives of each entity's members, which are given by their ids."""
    batches = [{"entities": part, "largest_block": largest_block} for part in batches_of(entities, _ENTITIES_IN_QUERY)]
    with progress("Blocking again", len(batches)) as advance:
        return _candidates(graph, "candidates/through_entities", batches, stored, advance)


def _candidates(
    graph: Graph, name: str, batches: list[dict[str, Any]], stored: Stored, advance: Advance
) -> pl.DataFrame:
    def table(rows: Rows) -> pl.DataFrame:
        packed = np.array(rows[0]["pairs"], np.int64)
        one, other = stored.rows(packed >> _PACKING), stored.rows(packed & ((1 << _PACKING) - 1))
        shared = np.array(rows[0]["shared_relatives"], np.float32)
        return pl.DataFrame([np.minimum(one, other), np.maximum(one, other), shared], CANDIDATES, orient="col").unique()

    tables = [pl.DataFrame(schema=CANDIDATES)]
    for part in graph.read_each(name, batches, table):
        tables.append(part)
        advance(1)
    return pl.concat(tables).unique(["#left", "#right"])


def _parts(table: pl.DataFrame, weight: pl.Expr, limit: int) -> Iterator[pl.DataFrame]:
    numbered = table.with_columns(part=weight.cum_sum() // limit)
    yield from numbered.partition_by("part", include_key=False) if table.height else ()


def _number(text: str) -> int:
    return int.from_bytes(hashlib.blake2b(text.encode(), digest_size=8).digest(), signed=True)
