"""Have Cypher make the candidates, each with its count of like-named relatives.

Until they are joined, candidates are packed in one integer each: the two rows, and that count.
"""

from collections.abc import Iterable, Sequence
from itertools import chain

import numpy as np
import polars as pl
from numpy.typing import NDArray

from graphres.problem import Problem
from graphres.store.driver.graph import Graph, Rows

Packed = NDArray[np.uint64]

_ROW_BITS, _COUNT_BITS = 28, 8
#: The pairs within a larger entity would be more than a hundred for each of its mentions.
_LARGEST_ENTITY = 200


def pairs_in_blocks(graph: Graph, problem: Problem, ids: Sequence[int]) -> Packed:
    duplicates = {"allow_duplicates": problem.allow_duplicates, "duplicates_in": problem.profile.duplicates}
    return _packed(problem, graph.read("candidates/in_blocks", ids=ids, **duplicates))


def pairs_through_entities(graph: Graph, problem: Problem, entities: Sequence[Sequence[int]]) -> Packed:
    """Candidates among the like relatives of each entity's members, which are given by their ids."""
    largest = problem.profile.blocking.largest_block
    found = _packed(problem, graph.read("candidates/through_entities", entities=entities, largest_block=largest))
    if not problem.profile.blocking.within_entities:
        return found
    several = [members for members in entities if 2 < len(members) <= _LARGEST_ENTITY]
    return unique_pairs([found, _packed(problem, graph.read("candidates/within_entities", entities=several))])


def unique_pairs(parts: Iterable[Packed]) -> Packed:
    """Each pair once, in order."""
    packed = np.concatenate([np.zeros(0, np.uint64), *parts])
    packed.sort()
    first = np.ones(len(packed), np.bool_)
    first[1:] = (packed[1:] ^ packed[:-1]) >= 1 << _COUNT_BITS
    return packed[first]


def unpack_pairs(packed: Packed) -> pl.DataFrame:
    """Rows of mentions as "#left" < "#right", and "shared_relatives"."""
    return pl.DataFrame(
        {
            "#left": (packed >> (_ROW_BITS + _COUNT_BITS)).astype(np.int32),
            "#right": (packed >> _COUNT_BITS).astype(np.int32) & ((1 << _ROW_BITS) - 1),
            "shared_relatives": packed.astype(np.uint8).astype(np.float32),
        }
    )


def _packed(problem: Problem, rows: Rows) -> Packed:
    mentions, *lists = rows[0]
    others, shared = (np.fromiter(chain.from_iterable(each), np.int64) for each in lists)
    one, other = np.repeat(problem.rows_of(mentions), np.fromiter(map(len, lists[0]), np.intp)), problem.rows_of(others)
    left, right = np.minimum(one, other), np.maximum(one, other)
    # A mention that was loaded since the run began has no row.
    kept = (left >= 0) & problem.may_match(left, right)
    pairs = left[kept].astype(np.uint64) << _ROW_BITS | right[kept].astype(np.uint64)
    return unique_pairs([pairs << _COUNT_BITS | shared[kept].clip(max=(1 << _COUNT_BITS) - 1).astype(np.uint64)])
