"""The names of all mentions. An index in Neo4j would slow every load, so a search keeps its own file instead."""

import hashlib
from collections.abc import Callable
from contextlib import suppress
from uuid import uuid4

import polars as pl

from graphres.store.cache import Cache
from graphres.store.fetching import id_ranges
from graphres.store.graph import Graph
from graphres.store.state import read_state

_COLUMNS = {"mention": pl.Int64, "name": pl.String, "extra": pl.String}


def fetch_names(graph: Graph, things: bool) -> pl.DataFrame:
    """A row for each "mention", with its "name" and the "extra" words that it goes by."""
    batches = [{**ids, "things": things} for ids in id_ranges(graph)]
    parts = graph.read_each("show/names", batches, lambda rows: pl.DataFrame(list(rows[0]), _COLUMNS, orient="col"))
    return pl.concat(list(parts))


def kept_index(graph: Graph, cache: Cache, make: Callable[[], pl.DataFrame]) -> pl.DataFrame:
    """What `make` gave the last time, unless there has been a run or a change since."""
    path = cache.folder / f"names-{_version(graph)}.arrow"
    with suppress(OSError, pl.exceptions.PolarsError):
        return pl.read_ipc(path.read_bytes())
    index = make()
    # A folder that cannot be written to only makes the next search slower.
    with suppress(OSError):
        cache.folder.mkdir(parents=True, exist_ok=True, mode=0o700)
        for old in cache.folder.glob("names-*"):
            old.unlink(missing_ok=True)
        draft = cache.folder / f"names-{uuid4().hex}.part"
        index.write_ipc(draft, compression="lz4")
        draft.replace(path)
    return index


def _version(graph: Graph) -> str:
    changes = sorted(row["id"] for row in graph.read("changes/read", mentions=False) if row["kind"] == "reports")
    return hashlib.blake2b(" ".join([read_state(graph).get("run", ""), *changes]).encode(), digest_size=12).hexdigest()
