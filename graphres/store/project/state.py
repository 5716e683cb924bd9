"""What a project remembers about itself, on its GraphresProject node."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields
from typing import Any, Self

from graphres.store.driver.graph import Graph, Transaction


@dataclass(frozen=True)
class ProjectState:
    """Each field is a property of the node. One that the node lacks has its default."""

    #: 0 for a new database.
    format: int = 0
    #: Tells this project from any other that its folder has served.
    instance: str | None = None
    #: The profile's own settings, as JSON.
    profile: str | None = None
    profile_name: str | None = None
    #: The `graphres_id` of the next new mention, which is 0 before the first load.
    next_mention: int = 0
    #: Of the supplied evidence that was loaded last.
    evidence_digest: str | None = None
    #: Digests of the names of the reports that an unfinished `remove` was given.
    removing: Sequence[str] | None = None

    #: The id of the run whose result the graph holds. It is None while a large result is half written.
    run: str | None = None
    #: While a large result is half written, the id of the run that it replaces, or "" if it is the first.
    unfinished: str | None = None
    #: The settings of the last finished run. The model is JSON.
    method: str | None = None
    matching: str | None = None
    model: str | None = None
    allow_duplicates: bool = False
    #: What that run counted.
    reports: int = 0
    mentions: int = 0
    entities: int = 0
    conflicts: int = 0

    @classmethod
    def of(cls, properties: Mapping[str, Any]) -> Self:
        return cls(**{field.name: properties[field.name] for field in fields(cls) if field.name in properties})


def read_properties(source: Graph | Transaction) -> dict[str, Any]:
    """All properties of the node, for code that copies, compares or clears them without looking at each."""
    rows = source.read("project/read") if isinstance(source, Graph) else source.run("project/read")
    return rows[0]["settings"] if rows else {}


def read_state(source: Graph | Transaction) -> ProjectState:
    return ProjectState.of(read_properties(source))


def update_state(graph: Graph, **settings: Any) -> None:
    """Set fields of the state. None removes one."""
    graph.write("project/update", settings=settings)


def counts(graph: Graph) -> dict[str, int]:
    return dict(graph.read("project/counts")[0])


def has_mentions(graph: Graph) -> bool:
    return graph.read("project/has_mentions")[0]["found"]
