"""A logical copy of a graph: its nodes and then its edges, in batches, whatever their labels and properties."""

from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from graphres.progress import Progress
from graphres.store.driver.graph import Graph, batches_of

#: The only label that nodes have while they are restored, so that no query of graphres's finds them.
DRAFT = "GraphresDraft"
#: In the project's state while a removal is unfinished. No copy has it, since it is derived from the reports' names.
REMOVING = "removing"

_NODES_IN_BATCH = 5_000
_EDGES_IN_BATCH = 20_000


@dataclass(frozen=True)
class Nodes:
    labels: list[str]
    #: Numbers that tell the nodes of one copy apart.
    keys: list[int]
    properties: list[dict[str, Any]]


@dataclass(frozen=True)
class Edges:
    type: str
    starts: list[int]
    ends: list[int]
    properties: list[dict[str, Any]]


Batch = Nodes | Edges


def read_copy(graph: Graph, progress: Progress, stage: str, everything: bool = False) -> Iterator[Batch]:
    """The nodes with a graphres_id and the edges between them, or `everything`."""
    ids = np.sort(np.array(graph.read("backup/all_nodes", everything=everything)[0]["ids"], np.int64))
    parts = np.split(ids, range(_NODES_IN_BATCH, len(ids), _NODES_IN_BATCH))
    with progress(stage, 2 * len(parts)) as advance:
        for part in parts:
            for labels, keys, properties in graph.read("backup/read_nodes", ids=part.tolist()):
                if "GraphresProject" in labels:
                    properties = [{k: v for k, v in state.items() if k != REMOVING} for state in properties]
                yield Nodes(labels, keys, properties)
            advance(1)
        for part in parts:
            for type_, *columns in graph.read("backup/read_edges", ids=part.tolist()):
                within = np.flatnonzero(_places(ids, columns[1]) >= 0).tolist()
                for rows in batches_of(within, _EDGES_IN_BATCH):
                    yield Edges(type_, *([column[row] for row in rows] for column in columns))
            advance(1)


def write_copy(graph: Graph, batches: Iterable[Batch], as_draft: bool = False) -> list[tuple[list[str], NDArray[Any]]]:
    """A transaction for each batch. Returns the labels and the new internal ids of each batch of nodes.

    Raises LookupError for an edge whose node did not come before all edges.
    """
    written: list[tuple[list[str], NDArray[Any]]] = []
    keys = [np.zeros(0, np.int64)]
    known = new = None
    for batch in _one_ahead(iter(batches)):
        if isinstance(batch, Nodes):
            labels = [DRAFT] if as_draft else batch.labels
            places, ids = graph.write("backup/add_nodes", labels=labels, properties=batch.properties)[0]
            keys.append(np.array(batch.keys, np.int64)[places])
            written.append((batch.labels, np.array(ids, np.int64)))
            continue
        if known is None or new is None:
            order = np.argsort(np.concatenate(keys))
            known, new = np.concatenate(keys)[order], np.concatenate([keys[0], *(ids for _, ids in written)])[order]
        ends = _places(known, [batch.starts, batch.ends])
        if (ends < 0).any():
            raise LookupError("an edge has no node")
        graph.write(
            "backup/add_edges", type=batch.type, edges=list(zip(*new[ends].tolist(), batch.properties, strict=True))
        )
    return written


def drop_drafts(graph: Graph) -> None:
    while graph.write("backup/all_drafts_dropped")[0]["count"]:
        pass


def _places(ordered: NDArray[np.int64], values: ArrayLike) -> NDArray[np.intp]:
    """Where each value stands, or -1."""
    wanted = np.asarray(values, np.int64)
    places = np.searchsorted(ordered, wanted)
    return np.where(np.searchsorted(ordered, wanted, side="right") > places, places, -1)


def _one_ahead(batches: Iterator[Batch]) -> Iterator[Batch]:
    """Read the next batch while the caller writes this one."""
    with ThreadPoolExecutor(1) as pool:
        coming = pool.submit(next, batches, None)
        while batch := coming.result():
            coming = pool.submit(next, batches, None)
            yield batch
