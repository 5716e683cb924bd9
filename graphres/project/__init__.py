"""The Python API, with a file for each group of methods. docs/python.md shows it in use.

The stages are imported where they are used: they take seconds to import, and `status` needs none of them.
"""

from dataclasses import dataclass

from graphres.project.decisions import Teaching
from graphres.project.diff import Changing
from graphres.project.explain import Explaining
from graphres.project.load import Loading
from graphres.project.maintenance import Keeping
from graphres.project.resolve import Resolving
from graphres.project.views import Looking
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


class Project(Loading, Resolving, Teaching, Looking, Explaining, Changing, Keeping):
    """A folder with its own Neo4j database, or the database at `uri` (or NEO4J_URI)."""

    def status(self) -> Status:
        graph = self._connection.graph(self._progress)
        state, address = read_state(graph), graph.address
        resolved = is_resolved(graph)
        # Counting millions of nodes takes seconds, and the last run has counted them.
        known = resolved and state.get("mentions", 0) > _MOST_TO_COUNT
        return Status(
            address.bolt,
            address.browser,
            address.username,
            password_file=None if self._connection.remote else str(self._connection.server.password_file),
            profile=state.get("profile_name"),
            **({name: state[name] for name in ("reports", "mentions", "entities")} if known else counts(graph)),
            resolved=resolved,
            format=state["format"],
        )
