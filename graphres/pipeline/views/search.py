"""From a typed name to entities."""

import polars as pl

from graphres.cache.cache import Cache
from graphres.errors import InputError
from graphres.explanation.hits import hit_table
from graphres.explanation.names import name_index, ranked
from graphres.progress import Progress
from graphres.store.driver.graph import Graph
from graphres.store.views.name_index import cached_index, fetch_names
from graphres.store.views.show import read_hits
from graphres.values.text import plain

_MENTIONS_AT_FIRST = 2000


def search(graph: Graph, cache: Cache, name: str, limit: int, progress: Progress) -> pl.DataFrame:
    if not plain(name):
        raise InputError(f'"{name}" has no letter or digit. Give a name, or a part of one.')
    if limit < 1:
        raise InputError(f"The limit is {limit}. Give 1 or more.")
    hits = ranked(cached_index(graph, cache, lambda: _index(graph, progress)), name)
    # A common name has many thousands of mentions, and the best of them nearly always fill the list.
    count = _MENTIONS_AT_FIRST
    while len(rows := read_hits(graph, hits.head(count).rows(), limit)) < limit and count < hits.height:
        count *= 10
    return hit_table(rows)


def _index(graph: Graph, progress: Progress) -> pl.DataFrame:
    from graphres.pipeline.state import stored_profile

    things = stored_profile(graph).subject != "people"
    with progress("Reading the names"):
        return name_index(fetch_names(graph, things))
