"""The names of all mentions. An index in Neo4j would slow every load, so a search keeps its own file instead."""

import hashlib
from collections.abc import Callable

import polars as pl

from graphres.cache.cache import Cache
from graphres.cache.keys import Table
from graphres.store.driver.graph import Graph
from graphres.store.mentions.read import id_ranges
from graphres.store.project.state import read_state

_COLUMNS = {"mention": pl.Int64, "name": pl.String, "extra": pl.String}
#: From this many mentions, the names on another server are kept in the project folder too.
_WORTH_SAVING = 50_000


def fetch_names(graph: Graph, things: bool) -> pl.DataFrame:
    """A row for each "mention", with its "name" and the "extra" words that it goes by."""
    batches = [{**ids, "things": things} for ids in id_ranges(graph)]
    parts = graph.read_each(
        "views/show/names", batches, lambda rows: pl.DataFrame(list(rows[0]), _COLUMNS, orient="col")
    )
    return pl.concat(list(parts))


def cached_index(graph: Graph, cache: Cache, make: Callable[[], pl.DataFrame]) -> pl.DataFrame:
    """What `make` gave the last time, unless there has been a run or a change since."""
    state = read_state(graph)
    changes = sorted(
        row["id"] for row in graph.read("project/changes/read", mentions=False) if row["kind"] == "reports"
    )
    version = hashlib.blake2b(" ".join([state.run or "", *changes]).encode(), digest_size=12).hexdigest()
    checkpoint = cache.checkpoint("names", on_disk=cache.own or state.next_mention >= _WORTH_SAVING)
    if (key := Table(version)) not in checkpoint:
        checkpoint.keep_only()
    return checkpoint.once(key, make)
