"""The Python API, with a file for each group of methods. docs/python.md shows it in use.

The stages are imported where they are used: they take seconds to import, and `status` needs none of them.
"""

from dataclasses import dataclass

from graphres.project.decisions import DecisionMethods
from graphres.project.diff import DiffMethods
from graphres.project.explain import ExplainMethods
from graphres.project.load import LoadMethods
from graphres.project.maintenance import MaintenanceMethods
from graphres.project.resolve import ResolveMethods
from graphres.project.views import ViewMethods
from graphres.store.project.changes import is_resolved
from graphres.store.project.state import counts, read_state

_MOST_TO_COUNT = 100_000


@dataclass(frozen=True)
class Status:
    """`resolved` tells whether the entities are those of the reports that the project has now."""

    bolt: str
    browser: str | None
    username: str
    password_file: str | None
    profile: str | None
    reports: int
    mentions: int
    entities: int
    resolved: bool
    format: int


class Project(
    LoadMethods, ResolveMethods, DecisionMethods, ViewMethods, ExplainMethods, DiffMethods, MaintenanceMethods
):
    """A folder with its own Neo4j database, or the database at `uri` (or NEO4J_URI)."""

    def status(self) -> Status:
        graph = self._connection.graph(self._progress)
        state, address = read_state(graph), graph.address
        resolved = is_resolved(graph)
        # Counting millions of nodes takes seconds, and the last run has counted them.
        known = resolved and state.mentions > _MOST_TO_COUNT
        return Status(
            address.bolt,
            address.browser,
            address.username,
            password_file=None if self._connection.remote else str(self._connection.server.password_file),
            profile=state.profile_name,
            **(
                {name: getattr(state, name) for name in ("reports", "mentions", "entities")} if known else counts(graph)
            ),
            resolved=resolved,
            format=state.format,
        )
