"""Figures about a resolved graph, after Rahmani et al. (2016), sections 7 and 8. docs/stats.md defines each."""

from dataclasses import dataclass

from graphres.statistics.connectivity import Connectivity
from graphres.statistics.distribution import Distribution
from graphres.statistics.patterns import Pattern


@dataclass(frozen=True)
class Statistics:
    """A table is empty, or lacks an entry, where the data gives no ground for it."""

    profile: str
    method: str
    #: Of the graph of "mentions", of that graph "with_blocks", and of the graph of "entities".
    connectivity: dict[str, Connectivity]
    #: The components of the graph of mentions, if only the blocks up to each size are added.
    components_by_block_size: dict[int, int]
    #: "mentions_in_block" and "mentions_in_entity".
    sizes: dict[str, Distribution]
    patterns: list[Pattern]
    #: The number of "women", "men" and people of "unknown" sex.
    people: dict[str, int]
    #: The number of pairs that are "full" siblings, "half" siblings, or of "unknown" degree.
    derived_siblings: dict[str, int]
    population: dict[str, Distribution]
