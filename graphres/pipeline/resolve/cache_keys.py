"""Which shelf of the cache belongs to which run."""

from functools import cache as once
from importlib.metadata import version
from typing import Any

import polars as pl

from graphres.cache.cache import Cache
from graphres.cache.checkpoint import Shelf

#: From this many mentions, a run with another server keeps its work in the project folder too.
_WORTH_SAVING = 5_000


def last_shelf(cache: Cache, state: dict[str, Any]) -> Shelf | None:
    """The shelf of the run whose result the graph holds, if this version of graphres filled it."""
    shelf = cache.find(shelf_name(state)) if "run" in state else None
    notes = shelf.noted("run") if shelf else None
    return shelf if notes and notes["id"] == state["run"] and notes["versions"] == versions() else None


def new_shelf(cache: Cache, name: str, state: dict[str, Any]) -> Shelf:
    return cache.shelf(name, on_disk=cache.own or state["next_mention"] >= _WORTH_SAVING)


def shelf_name(state: dict[str, Any]) -> str:
    """The state comes from the graph, where anyone may have written a path."""
    return "".join(filter(str.isalnum, state["run"].partition("-")[0])) or "last"


@once
def versions() -> list[str]:
    """The keys' hashes differ between versions of polars."""
    return [version("graphres"), pl.__version__]
