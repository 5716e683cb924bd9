"""Simulated certificates, large enough to be blocked by keys and split into partitions."""

from functools import cache
from itertools import combinations

from graphres.simulation.certificates import Conditions, simulate
from tests.problems import groups_of


@cache
def registers():
    return simulate(3, 1_200, Conditions()).mentions


def pairs_in(entities):
    """The pairs of mentions that share an entity, as ("a/1", "b/2")."""
    return {pair for group in groups_of(entities) for pair in combinations(group.split(), 2)}
