"""Notice what clients write, at a cost that does not grow with the graph while nothing happens."""

import time
from collections.abc import Callable
from dataclasses import dataclass

from graphres.store.driver.graph import Graph
from graphres.store.serve.pending import PendingReport, new_mentions, read_pending

#: Counters miss a change that leaves them as they were, so a search is also repeated after this many times its length.
_IDLE_PAUSE = 100
_SHORTEST_IDLE_PAUSE = 5.0


@dataclass
class _Search:
    """A scan that is made when its counters have changed, but no sooner than `pause` times its own length."""

    pause: float
    counters: object = None
    ended: float = 0
    seconds: float = 0

    def run(self, counters: object, scan: Callable[[], list[str]]) -> list[str]:
        start = time.monotonic()
        idle = max(_IDLE_PAUSE * self.seconds, _SHORTEST_IDLE_PAUSE)
        if start - self.ended < (idle if counters == self.counters else self.pause * self.seconds):
            return []
        found = scan()
        self.counters, self.ended = counters, time.monotonic()
        self.seconds = self.ended - start
        return found


class Poller:
    def __init__(self) -> None:
        self._mentions = _Search(pause=1)
        # Each run changes the count of edges, and there are many of them.
        self._relations = _Search(pause=5)
        self._nodes: set[str] = set()

    def pending(self, graph: Graph, is_relation: Callable[[str], bool]) -> list[PendingReport]:
        """All that waits. Nodes that were found once are read again by their ids, so any edit to them shows."""

        def types() -> list[str]:
            return list(filter(is_relation, graph.read("serve/types")[0]["types"]))

        nodes, edges = graph.read("serve/counts")[0]
        self._nodes.update(self._mentions.run(nodes, lambda: new_mentions(graph)))
        self._nodes.update(self._relations.run(edges, lambda: graph.read("serve/find_relations", types=types())[0][0]))
        found = read_pending(graph.read, sorted(self._nodes), types()) if self._nodes else []
        self._nodes = {node for report in found for node in report.nodes}
        return found


def profile_and_run(graph: Graph) -> tuple[str | None, str | None]:
    rows = graph.read("serve/state")
    return (rows[0]["profile"], rows[0]["run"]) if rows else (None, None)
