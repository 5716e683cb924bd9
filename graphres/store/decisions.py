"""What people have decided: DECIDED edges between mentions."""

from graphres.problem import NO_DECISIONS, Decisions
from graphres.store.fetching import Stored
from graphres.store.graph import Graph


def fetch_decisions(graph: Graph, stored: Stored) -> Decisions:
    """The decisions in force."""
    return NO_DECISIONS
