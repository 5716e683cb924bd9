"""Entity resolution that uses relationships, on Neo4j."""

from pkgutil import resolve_name
from typing import TYPE_CHECKING, Any

from graphres.errors import GraphresError, InputError

if TYPE_CHECKING:
    from graphres.model import Model
    from graphres.project import Project

__all__ = ["GraphresError", "InputError", "Model", "Project"]

# Imported on first use, so that `graphres --help` is quick.
_PLACES = {"Model": "graphres.model:Model", "Project": "graphres.project:Project"}


def __getattr__(name: str) -> Any:
    if name not in _PLACES:
        raise AttributeError(f"module 'graphres' has no attribute '{name}'")
    return resolve_name(_PLACES[name])
