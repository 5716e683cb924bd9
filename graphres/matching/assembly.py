"""Entities while they are put together: every merge can be checked against the whole of both clusters."""

from typing import NamedTuple

import numpy as np

from graphres.compiled import Loop, read_only, within_loops
from graphres.evidence.people.lifetimes import parenthood
from graphres.matching import reasons
from graphres.matching.clusters import Clusters, clash, clusters_of, find, join_clusters
from graphres.matching.lives import Lives, impossibility, join_lives, lives_of
from graphres.matching.pedigree import Pedigree, descends, join_pedigrees, pedigree_of
from graphres.problem import NO_DECISIONS, Flags, Ints, Problem


class Assembly(NamedTuple):
    clusters: Clusters
    pedigree: Pedigree
    lives: Lives

    @classmethod
    def apart(cls, problem: Problem, lives: bool = False, duplicates: bool = False) -> "Assembly":
        """Each mention alone. With `lives`, a cluster of people must be a possible life."""
        lives = lives and problem.profile.subject == "people"
        ties = parenthood(problem) if lives else (NO_DECISIONS.left, NO_DECISIONS.right, NO_DECISIONS.same)
        return cls(
            clusters_of(problem, duplicates),
            pedigree_of(problem.mentions.height, *ties),
            lives_of(problem, problem.profile.limits if lives else None),
        )

    @classmethod
    def decided(cls, problem: Problem, lives: bool = False, duplicates: bool = False) -> "Assembly":
        """The mentions that were decided to be the same are merged already."""
        assembly, decisions = cls.apart(problem, lives, duplicates), problem.decisions
        assembly.force(decisions.left[decisions.same], decisions.right[decisions.same])
        return assembly

    def leaders(self) -> Ints:
        """Each mention's cluster."""
        leader = self.clusters.leader.copy()
        while not np.array_equal(higher := leader[leader], leader):
            leader = higher
        return leader

    def take(self, left: Ints, right: Ints) -> Flags:
        """Merge the clusters of each pair in turn, unless there is an objection. Says which pairs made a merge."""
        return _take(self, read_only(left), read_only(right), True)

    def force(self, left: Ints, right: Ints) -> None:
        _take(self, read_only(left), read_only(right), False)

    def objections(self, left: Ints, right: Ints) -> Ints:
        """For each pair of mentions, one of the `reasons` why their clusters cannot merge now, or NONE."""
        return _objections(self, read_only(left), read_only(right))


@within_loops
def objection_to(assembly: Assembly, one: int, other: int) -> int:
    """For the leaders of two clusters."""
    clusters, pedigree, lives = assembly
    reason = clash(clusters, one, other) or impossibility(lives, pedigree, clusters.leader, one, other)
    if reason:
        return reason
    if descends(pedigree, clusters.leader, one, other) or descends(pedigree, clusters.leader, other, one):
        return reasons.OWN_ANCESTOR
    return reasons.NONE


@within_loops
def merge(assembly: Assembly, kept: int, absorbed: int) -> None:
    join_clusters(assembly.clusters, kept, absorbed)
    join_pedigrees(assembly.pedigree, assembly.clusters.leader, kept, absorbed)
    join_lives(assembly.lives, kept, absorbed)


@Loop
def _take(assembly: Assembly, left: Ints, right: Ints, checked: bool) -> Flags:
    taken, leader = np.zeros(len(left), np.bool_), assembly.clusters.leader
    for pair in range(len(left)):
        one, other = find(leader, np.int64(left[pair])), find(leader, np.int64(right[pair]))
        if one != other and not (checked and objection_to(assembly, one, other)):
            merge(assembly, one, other)
            taken[pair] = True
    return taken


@Loop
def _objections(assembly: Assembly, left: Ints, right: Ints) -> Ints:
    found, leader = np.zeros(len(left), np.int32), assembly.clusters.leader
    for pair in range(len(left)):
        one, other = find(leader, np.int64(left[pair])), find(leader, np.int64(right[pair]))
        if one != other:
            found[pair] = objection_to(assembly, one, other)
    return found
