"""What has changed since the last run. Each change is a node, written in the transaction that makes the change."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from graphres.store.driver.graph import Graph, Transaction
from graphres.store.project.state import read_state

Kind = Literal["reports", "decisions"]


@dataclass(frozen=True)
class Changes:
    ids: tuple[str, ...]
    #: The ids of the mentions that were added, changed, removed or decided on. None stands for all.
    mentions: frozenset[int] | None


def record_change(tx: Transaction, kind: Kind, mentions: Sequence[int] | None) -> None:
    tx.run("project/changes/record", kind=kind, mentions=mentions)


def read_changes(graph: Graph) -> Changes:
    rows = graph.read("project/changes/read", mentions=True)
    lists = [row["mentions"] for row in rows]
    return Changes(tuple(sorted(row["id"] for row in rows)), None if None in lists else frozenset().union(*lists))


def pending_kinds(graph: Graph) -> set[Kind]:
    return {row["kind"] for row in graph.read("project/changes/read", mentions=False)}


def is_resolved(graph: Graph) -> bool:
    """Whether the entities are those of the reports and decisions that the project has now."""
    return read_state(graph).run is not None and not pending_kinds(graph)
