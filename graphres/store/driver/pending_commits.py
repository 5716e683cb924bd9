"""A killed command loses its lock at once, but the server goes on with a commit that it had asked for."""

import time

from graphres.store.driver.graph import Graph

_SECONDS_BETWEEN_LOOKS = 0.05


def await_commits(graph: Graph) -> None:
    """Wait for the commits that are under way. Whoever read before their end would write the same things again."""
    awaited = _closing(graph)
    while awaited:
        time.sleep(_SECONDS_BETWEEN_LOOKS)
        awaited &= _closing(graph)


def _closing(graph: Graph) -> set[str]:
    return {row["id"] for row in graph.read("driver/pending_commits")}
