"""What a command needs of a project before it can start."""

import json
from typing import Any

from graphres.errors import InputError
from graphres.profiles.files import build_profile
from graphres.profiles.schema import Profile
from graphres.store.driver.graph import Graph
from graphres.store.project.changes import pending_kinds
from graphres.store.project.state import ProjectState, has_mentions, read_state
from graphres.store.serve.pending import waiting_notices


def stored_settings(graph: Graph) -> dict[str, Any] | None:
    return json.loads(read_state(graph).profile or "null")


def stored_profile(graph: Graph) -> Profile:
    settings = stored_settings(graph)
    if settings is None or not has_mentions(graph):
        empty = "The project has no reports. Add some with `graphres load FILE`."
        raise InputError("\n".join([empty, *waiting_notices(graph)]))
    return build_profile(settings)


def resolved_state(graph: Graph, despite_decisions: bool = False) -> ProjectState:
    """The project's state, if its entities are those of the reports and decisions that it has now."""
    state, pending = read_state(graph), pending_kinds(graph)
    if not state.run:
        fault = "Nothing is resolved"
    elif "reports" in pending:
        fault = "Reports or the profile have changed since the last run"
    elif pending and not despite_decisions:
        fault = "Decisions have changed since the last run"
    else:
        return state
    stored_profile(graph)
    raise InputError(f"{fault}. Run `graphres resolve` first.")
