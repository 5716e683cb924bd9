"""Which checkpoint of the cache belongs to which run."""

from functools import cache as once
from importlib.metadata import version

import polars as pl

from graphres.cache import keys
from graphres.cache.cache import Cache
from graphres.cache.checkpoint import Checkpoint
from graphres.store.project.state import ProjectState

#: From this many mentions, a run with another server keeps its work in the project folder too.
_WORTH_SAVING = 5_000


def last_checkpoint(cache: Cache, state: ProjectState) -> Checkpoint | None:
    """The checkpoint of the run whose result the graph holds, if this version of graphres filled it."""
    checkpoint = cache.find(checkpoint_name(state)) if state.run else None
    record = checkpoint.value(keys.RUN) if checkpoint and keys.RUN in checkpoint else None
    return checkpoint if record and record["id"] == state.run and record["versions"] == versions() else None


def new_checkpoint(cache: Cache, name: str, state: ProjectState) -> Checkpoint:
    return cache.checkpoint(name, on_disk=cache.own or state.next_mention >= _WORTH_SAVING)


def checkpoint_name(state: ProjectState) -> str:
    """The state comes from the graph, where anyone may have written a path."""
    return "".join(filter(str.isalnum, (state.run or "").partition("-")[0])) or "last"


@once
def versions() -> list[str]:
    """The keys' hashes differ between versions of polars."""
    return [version("graphres"), pl.__version__]
