"""Have Neo4j plan the queries of an incremental run while Python is still starting.

A plan depends on the types of the parameters, and on whether the transaction has written anything yet.
"""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from typing import Any

from graphres.store.graph import Graph
from graphres.store.state import read_state

_LEAST_MENTIONS = 20_000
_TEXTS, _OTHERS = [""], [0]

BEFORE_WRITING: dict[str, dict[str, Any]] = {
    "fetch/some_mentions": {"ids": _OTHERS},
    "fetch/some_relations": {"ids": _OTHERS},
    "candidates/remove_blocks_of": {"ids": _OTHERS},
    "results/stored": {"ids": _OTHERS},
    "results/taken": {"ids": _TEXTS},
    "results/release": {"mentions": _OTHERS},
}
AFTER_WRITING: dict[str, dict[str, Any]] = {
    "candidates/add_blocks": {"blocks": _OTHERS},
    "results/write_entities": {"entities": _OTHERS, "method": ""},
    "results/relations": {"ids": _OTHERS},
    "results/remove_edges": {"edges": _OTHERS},
    "results/add_edges": {"edges": _OTHERS},
    "siblings/around": {"ids": _TEXTS, "most_children": 0},
    "siblings/families": {"ids": _TEXTS, "most_children": 0},
    "diff/add": {"stage": "", "columns": {}},
    "diff/settle": {"ids": _TEXTS},
}


@contextmanager
def rehearsing(graph: Graph) -> Iterator[None]:
    """A failure is ignored, since the run itself will meet it."""
    with ThreadPoolExecutor(1) as pool:
        if read_state(graph).get("mentions", 0) >= _LEAST_MENTIONS:
            pool.submit(graph.plan, BEFORE_WRITING, AFTER_WRITING)
        yield
