"""Work that a first load does for the first run, while it has the mentions in memory and the importer is at hand."""

import logging

import polars as pl

from graphres.cache import keys
from graphres.cache.cache import Cache
from graphres.cache.checkpoint import Checkpoint
from graphres.pipeline.resolve.cache_keys import versions
from graphres.pipeline.score.candidates import save_blocks
from graphres.problem import NO_PAIRS, Problem
from graphres.profiles.schema import Profile
from graphres.store.bulk.files import CHANGE
from graphres.store.mentions.read import relations_from_table
from graphres.store.project.changes import Changes
from graphres.store.score.problem import parse_facts, save_problem

_LOGGER = logging.getLogger(__name__)
_CHECKPOINT = "prefetched"


def prefetch(cache: Cache, mentions: pl.DataFrame, relations: pl.DataFrame, profile: Profile) -> pl.DataFrame:
    """Takes the tables that the graph is about to hold, and returns the blocks to import with them."""
    cache.clear()
    checkpoint, problem = (
        cache.checkpoint(_CHECKPOINT),
        Problem(profile, parse_facts(mentions, profile), relations_from_table(relations), NO_PAIRS),
    )
    save_problem(checkpoint, problem)
    blocks = save_blocks(checkpoint, problem)
    checkpoint.save_value(keys.PREFETCHED_FOR, _purpose(profile, mentions.height))
    return blocks


def use_prefetched(
    cache: Cache, checkpoint: Checkpoint, changes: Changes, profile: Profile, mentions: int, duplicates: bool
) -> None:
    """Move that work to a run's checkpoint, if the graph is still as it was imported."""
    prefetched = cache.find(_CHECKPOINT)
    if prefetched is None or keys.PREFETCHED_FOR not in prefetched or changes.ids != (CHANGE,):
        return
    if prefetched.value(keys.PREFETCHED_FOR) != _purpose(profile, mentions):
        return
    prefetched.discard(keys.PREFETCHED_FOR)
    for key in (keys.RELATIONS, keys.MENTIONS, *(() if duplicates else (keys.BLOCK_KEYS, keys.BLOCKS))):
        checkpoint.move_from(prefetched, key)
    if not duplicates:
        checkpoint.save_value(keys.BLOCKS_STORED, True)
    _LOGGER.debug("The run starts from the tables that the bulk load prepared.")


def _purpose(profile: Profile, mentions: int) -> list[object]:
    return [*versions(), profile.model_dump_json(), mentions]
