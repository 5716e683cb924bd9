"""The resolved graph, or a part of it, as nodes and edges for other libraries."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple
from urllib.parse import quote

from graphres.store.driver.graph import Graph, batches_of

_IDS_IN_QUERY = 5_000


class Node(NamedTuple):
    #: An entity's id, or a mention's "report/id".
    key: str
    label: str
    properties: dict[str, Any]


class Edge(NamedTuple):
    start: str
    type: str
    end: str
    properties: dict[str, Any]


@dataclass(frozen=True)
class Network:
    """Sorted, and without the edges that lead outside it."""

    nodes: list[Node]
    edges: list[Edge]


def all_entities(graph: Graph) -> list[str]:
    return graph.read("views/subgraph/entity_ids")[0]["ids"]


def has_relatives(graph: Graph) -> bool:
    return graph.read("views/subgraph/related")[0]["found"]


def entities_around(graph: Graph, ids: Sequence[str], steps: int, companions: bool) -> list[str]:
    reached, newest = set(ids), list(ids)
    for _ in range(steps):
        batches = [{"ids": batch, "companions": companions} for batch in batches_of(newest, _IDS_IN_QUERY)]
        found = graph.read_each("views/subgraph/neighbours", batches, lambda rows: rows[0]["ids"])
        if not (newest := list(set().union(*found) - reached)):
            break
        reached.update(newest)
    return list(reached)


def read_network(graph: Graph, entities: Sequence[str], mentions: bool) -> Network:
    nodes, edges, inside = [], [], set(entities)
    for properties, ties in _rows(graph, "views/subgraph/entities", entities):
        key = properties["graphres_id"]
        nodes.append(Node(key, "Entity", _public(properties)))
        edges += [Edge(key, type_, other, _public(facts)) for type_, other, facts in ties if other in inside]
    rows = list(_rows(graph, "views/subgraph/mentions", entities)) if mentions else []
    keys = {properties["graphres_id"]: mention_key(properties["report"], properties["id"]) for properties, _, _ in rows}
    for properties, entity, ties in rows:
        key = keys[properties["graphres_id"]]
        nodes.append(Node(key, "Mention", _public(properties)))
        edges.append(Edge(key, "REFERS_TO", entity, {}))
        edges += [Edge(key, type_, keys[other], _public(facts)) for type_, other, facts in ties if other in keys]
    edges.sort(key=lambda edge: (edge.start, edge.type, edge.end, edge.properties.get("kind", "")))
    return Network(sorted(nodes, key=lambda node: (node.label, node.key)), edges)


def _rows(graph: Graph, name: str, ids: Sequence[str]) -> Iterator[list[Any]]:
    batches = [{"ids": batch} for batch in batches_of(ids, _IDS_IN_QUERY)]
    return (row for rows in graph.read_each(name, batches, lambda rows: rows[0]["rows"]) for row in rows)


def mention_key(report: str, id: str) -> str:
    """A slash, a percent sign or an unprintable character is escaped as in a URL, so no two mentions share a key."""

    def escaped(text: str) -> str:
        if text.isprintable() and "/" not in text and "%" not in text:
            return text
        return "".join(
            quote(letter, safe="") if letter in "/%" or not letter.isprintable() else letter for letter in text
        )

    return f"{escaped(report)}/{escaped(id)}"


def _public(properties: dict[str, Any]) -> dict[str, Any]:
    """The time of a decision becomes ISO 8601 text."""
    return {
        name: value if isinstance(value, str | int | float) else str(value)
        for name, value in sorted(properties.items())
        if value is not None and not name.startswith("graphres_")
    }
