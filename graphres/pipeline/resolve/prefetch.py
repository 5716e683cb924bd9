"""Work that a first load does for the first run, while it has the mentions in memory and the importer is at hand."""

import polars as pl

from graphres.cache.cache import Cache
from graphres.cache.checkpoint import Shelf
from graphres.pipeline.resolve.cache_keys import versions
from graphres.pipeline.score.candidates import shelve_blocks
from graphres.problem import NO_PAIRS, Problem
from graphres.profiles.schema import Profile
from graphres.store.mentions.read import relations_of
from graphres.store.project.changes import Changes
from graphres.store.score.problem import shelve_problem, understood

_SHELF = "ahead"


def look_ahead(cache: Cache, mentions: pl.DataFrame, relations: pl.DataFrame, profile: Profile) -> pl.DataFrame:
    """Takes the tables that the graph is about to hold, and returns the blocks to import with them."""
    cache.clear()
    shelf, problem = (
        cache.shelf(_SHELF),
        Problem(profile, understood(mentions, profile), relations_of(relations), NO_PAIRS),
    )
    shelve_problem(shelf, problem)
    blocks = shelve_blocks(shelf, problem)
    shelf.note("made for", _purpose(profile, mentions.height))
    return blocks


def take_over(cache: Cache, shelf: Shelf, changes: Changes, profile: Profile, mentions: int, duplicates: bool) -> None:
    """Move that work to a run's shelf, if the graph is still as it was imported."""
    ahead = cache.find(_SHELF)
    if ahead is None or changes.ids != ("import",) or ahead.noted("made for") != _purpose(profile, mentions):
        return
    ahead.discard("made for")
    for name in ("relations", "mentions") if duplicates else ("relations", "mentions", "keys", "blocks"):
        shelf.take(ahead, name)
    if not duplicates:
        shelf.note("blocks stored", True)


def _purpose(profile: Profile, mentions: int) -> list[object]:
    return [*versions(), profile.model_dump_json(), mentions]
