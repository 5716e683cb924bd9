"""What a project remembers about itself, on its GraphresProject node. docs/graph.md lists the properties."""

from typing import Any

from graphres.store.driver.graph import Graph


def read_state(graph: Graph) -> dict[str, Any]:
    rows = graph.read("project/read")
    return rows[0]["settings"] if rows else {}


def update_state(graph: Graph, **settings: Any) -> None:
    graph.write("project/update", settings=settings)


def counts(graph: Graph) -> dict[str, int]:
    return dict(graph.read("project/counts")[0])


def has_mentions(graph: Graph) -> bool:
    return graph.read("project/has_mentions")[0]["found"]
