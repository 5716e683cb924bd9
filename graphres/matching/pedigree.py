"""The parents and children of clusters, so that nobody becomes their own ancestor."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from graphres.compiled import Loop, within_loops
from graphres.matching.clusters import find
from graphres.problem import Flags, Ints

END = -1
UP, DOWN = range(2)
RELATIVE, IS_MOTHER, NEXT = range(3)
#: Generations are counted no further, so that the count also ends where the reports or decisions make a loop.
_DEEPEST = 255


class Pedigree(NamedTuple):
    #: Each cluster's first tie UP to a parent and DOWN to a child.
    first: Ints
    #: Linked lists. A tie has a mention of the RELATIVE, whether the parent IS_MOTHER, and the NEXT tie.
    ties: Ints
    #: How many generations of ancestors each cluster has. Nobody descends from someone with as many.
    depth: NDArray[np.uint8]
    #: Two marks for each cluster. Each pass has a higher number to mark with, so that none needs to clear them.
    marks: Ints
    passes: Ints
    #: Room for the clusters that a search has reached in each direction.
    reached: Ints


def pedigree_of(mentions: int, child: Ints, parent: Ints, is_mother: Flags) -> Pedigree:
    ties = np.empty((2 * len(child), 3), np.int32)
    ties[:, RELATIVE], ties[:, IS_MOTHER] = np.r_[parent, child], np.tile(is_mother, 2)
    first = np.full((mentions, 2), END, np.int32)
    marks, reached = np.zeros((mentions, 2), np.int32), np.empty((2, mentions), np.int32)
    pedigree = Pedigree(first, ties, np.zeros(mentions, np.uint8), marks, np.zeros(1, np.int32), reached)
    _link(pedigree, np.arange(mentions, dtype=np.int32))
    return pedigree


@Loop
def _link(pedigree: Pedigree, leader: Ints) -> None:
    first, ties, half = pedigree.first, pedigree.ties, len(pedigree.ties) // 2
    for tie in range(len(ties)):
        way, owner = (UP, ties[tie + half, RELATIVE]) if tie < half else (DOWN, ties[tie - half, RELATIVE])
        ties[tie, NEXT], first[owner, way] = first[owner, way], tie
    for mention in range(len(first)):
        if first[mention, DOWN] != END and not pedigree.depth[mention]:
            _deepen(pedigree, leader, mention)


@within_loops
def _deepen(pedigree: Pedigree, leader: Ints, cluster: int) -> None:
    """Make its descendants deeper than it, a generation at a time. Depths only grow, which bounds the whole work."""
    first, ties, depth, _, _, reached = pedigree
    level, row, count = int(depth[cluster]), 0, 1
    reached[row, 0] = cluster
    while count:
        level, parents, count = min(level + 1, _DEEPEST), count, 0
        for parent in range(parents):
            tie = first[reached[row, parent], DOWN]
            while tie != END:
                child, tie = find(leader, np.int64(ties[tie, RELATIVE])), ties[tie, NEXT]
                if depth[child] < level:
                    depth[child], reached[1 - row, count] = level, child
                    count += 1
        row = 1 - row


@within_loops
def join_pedigrees(pedigree: Pedigree, leader: Ints, kept: int, absorbed: int) -> None:
    """A relative that both clusters have is kept once."""
    first, ties, depth, marks, passes, _ = pedigree
    for way in range(2):
        if first[absorbed, way] == END:
            continue
        passes[0] += 1
        joined = END
        for tie in (first[kept, way], first[absorbed, way]):
            while tie != END:
                relative, following = find(leader, np.int64(ties[tie, RELATIVE])), ties[tie, NEXT]
                if marks[relative, ties[tie, IS_MOTHER]] != passes[0]:
                    marks[relative, ties[tie, IS_MOTHER]] = passes[0]
                    ties[tie, RELATIVE], ties[tie, NEXT], joined = relative, joined, tie
                tie = following
        first[kept, way] = joined
    if depth[kept] != depth[absorbed]:
        depth[kept] = max(depth[kept], depth[absorbed])
        _deepen(pedigree, leader, kept)


@within_loops
def descends(pedigree: Pedigree, leader: Ints, descendant: int, ancestor: int) -> bool:
    """Search up from one and down from the other in turn, until they meet or either runs out.

    Only the generations between the two are searched, and for two of one generation there are none.
    """
    first, ties, depth, marks, passes, reached = pedigree
    passes[0] += 1
    reached[UP, 0], reached[DOWN, 0] = descendant, ancestor
    marks[descendant, UP] = marks[ancestor, DOWN] = passes[0]
    ups = downs = 1
    step = 0
    while step < min(ups, downs):
        for way in range(2):
            count, tie = ups if way == UP else downs, first[reached[way, step], way]
            while tie != END:
                relative = find(leader, np.int64(ties[tie, RELATIVE]))
                if marks[relative, 1 - way] == passes[0]:
                    return True
                between = depth[ancestor] < depth[relative] < depth[descendant]
                if marks[relative, way] != passes[0] and (between or depth[descendant] == _DEEPEST):
                    marks[relative, way], reached[way, count] = passes[0], relative
                    count += 1
                tie = ties[tie, NEXT]
            ups, downs = (count, downs) if way == UP else (ups, count)
        step += 1
    return False
