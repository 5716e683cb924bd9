"""The resolved graph for networkx, and as GraphML."""

import re
from pathlib import Path
from typing import Any

import networkx as nx

from graphres.files import replacing
from graphres.store.views.subgraph import Network

# XML 1.0 has no way to write these, even as character references.
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def networkx_graph(network: Network) -> nx.MultiDiGraph:
    """A node's label is its attribute "labels", which is also what Neo4j's own GraphML tools call it."""
    graph = nx.MultiDiGraph()
    graph.add_nodes_from((key, _node(label, properties)) for key, label, properties in network.nodes)
    graph.add_edges_from((start, end, {**properties, "type": type_}) for start, type_, end, properties in network.edges)
    return graph


def write_graphml(network: Network, path: Path) -> int:
    """Write the file, and tell how many characters XML could not hold. Each becomes U+FFFD."""
    replaced = 0

    def held(properties: dict[str, Any]) -> dict[str, Any]:
        nonlocal replaced
        kept = {}
        for name, value in properties.items():
            if isinstance(value, str):
                value, count = _NOT_XML.subn("\ufffd", value)
                replaced += count
            kept[_NOT_XML.sub("\ufffd", name)] = value
        return kept

    graph = nx.MultiDiGraph()
    graph.add_nodes_from((key, held(_node(label, properties))) for key, label, properties in network.nodes)
    # GraphML wants an edge's id to be unique in the file.
    graph.add_edges_from(
        (start, end, f"edge{number}", held({**properties, "type": type_}))
        for number, (start, type_, end, properties) in enumerate(network.edges)
    )
    with replacing(path) as file:
        nx.write_graphml_xml(graph, _KeepingReturns(file), infer_numeric_types=True)
    return replaced


def _node(label: str, properties: dict[str, Any]) -> dict[str, Any]:
    own = {"labels_": properties["labels"]} if "labels" in properties else {}
    return {**properties, **own, "labels": label}


class _KeepingReturns:
    """An XML reader turns a bare carriage return into a line feed, so it is written as a reference."""

    def __init__(self, file: Any) -> None:
        self._file = file

    def write(self, data: bytes) -> int:
        self._file.write(bytes(data).replace(b"\r", b"&#13;"))
        return len(data)
