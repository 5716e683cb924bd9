"""Look up one entity or mention. Every query starts at an index."""

from collections.abc import Sequence
from datetime import UTC, datetime
from typing import Any

from graphres.review.decision import Decision, Key
from graphres.store.driver.graph import Graph

Row = dict[str, Any]


def find_mention(graph: Graph, key: Key) -> Row | None:
    """The ids of the "mention" and of its "entity", if it has one."""
    rows = graph.read("views/show/find_mention", report=key.report, id=key.id)
    return dict(rows[0]) if rows else None


def read_entity(graph: Graph, id: str) -> Row | None:
    rows = graph.read("views/show/entity", id=id)
    return dict(rows[0]) if rows else None


def read_mentions(graph: Graph, ids: Sequence[int]) -> list[Row]:
    return [dict(row) for row in graph.read("views/show/mentions", ids=ids)]


def read_decisions(graph: Graph, ids: Sequence[int]) -> list[Decision]:
    """Those in force on these mentions, the oldest first."""
    return [
        Decision(verdict, Key(*one), Key(*other), by, datetime.fromtimestamp(at, UTC), note, number=number)
        for number, verdict, one, other, by, at, note in graph.read("views/show/decisions", ids=ids)
    ]


def read_hits(graph: Graph, hits: Sequence[tuple[int, float]], limit: int) -> list[Row]:
    return [dict(row) for row in graph.read("views/show/hits", hits=hits, limit=limit)]
