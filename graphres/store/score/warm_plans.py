"""Have Neo4j plan the queries of an incremental run while Python is still starting.

A plan depends on the types of the parameters, and on whether the transaction has written anything yet.
"""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from typing import Any

from graphres.store.driver.graph import Graph
from graphres.store.project.state import read_state

_LEAST_MENTIONS = 20_000
_TEXTS, _OTHERS = [""], [0]

BEFORE_WRITING: dict[str, dict[str, Any]] = {
    "mentions/some_mentions": {"ids": _OTHERS},
    "mentions/some_relations": {"ids": _OTHERS},
    "candidates/remove_blocks_of": {"ids": _OTHERS},
    "entities/stored": {"ids": _OTHERS},
    "entities/used_ids": {"ids": _TEXTS},
    "entities/detach_mentions": {"mentions": _OTHERS},
}
AFTER_WRITING: dict[str, dict[str, Any]] = {
    "candidates/add_blocks": {"blocks": _OTHERS},
    "entities/write": {"entities": _OTHERS, "method": ""},
    "entities/relations": {"ids": _OTHERS},
    "entities/remove_relations": {"edges": _OTHERS},
    "entities/add_relations": {"edges": _OTHERS},
    "entities/siblings/around": {"ids": _TEXTS, "most_children": 0},
    "entities/siblings/families": {"ids": _TEXTS, "most_children": 0},
    "entities/diff/add": {"stage": "", "columns": {}},
    "entities/diff/finalize": {"ids": _TEXTS},
}


@contextmanager
def warming_plans(graph: Graph) -> Iterator[None]:
    """A failure is ignored, since the run itself will meet it."""
    with ThreadPoolExecutor(1) as pool:
        if read_state(graph).mentions >= _LEAST_MENTIONS:
            pool.submit(graph.plan, BEFORE_WRITING, AFTER_WRITING)
        yield
