"""How well a graph hangs together, before and after blocking and merging (Rahmani et al. 2016, tables 4 and 8)."""

from dataclasses import dataclass, replace

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from graphres.problem import Ints

Edges = tuple[Ints, Ints]

_BLOCK_SIZES = (1, 2, 3, 5, 10, 20, 30, 50, 100, 200, 500, 1000)


@dataclass(frozen=True)
class Connectivity:
    """A link is two nodes with a relation between them, in either direction."""

    nodes: int
    links: int
    components: int
    nodes_in_largest: int
    #: Formula 1: 0 if no node has a link, and 1 if all hang together.
    ratio: float


def connectivity(nodes: int, edges: Edges) -> Connectivity:
    low, high = np.minimum(*edges), np.maximum(*edges)
    apart = low != high
    links = coo_array((np.ones(apart.sum(), np.bool_), (low[apart], high[apart])), shape=(nodes, nodes)).tocsr()
    components, component = connected_components(links, directed=False)
    ratio = (nodes - components) / (nodes - 1) if nodes > 1 else 1.0
    return Connectivity(nodes, links.nnz, int(components), int(np.bincount(component).max()), round(float(ratio), 4))


def before_and_after(edges: Edges, blocks: Edges, entity: Ints, derived_links: int) -> dict[str, Connectivity]:
    """`blocks` has a mention and a block for each membership. Derived siblings add links, but join no components."""
    mentions = len(entity)
    merged = connectivity(int(entity.max()) + 1, (entity[edges[0]], entity[edges[1]]))
    return {
        "mentions": connectivity(mentions, edges),
        **({"with_blocks": _with_blocks(mentions, edges, blocks)} if len(blocks[0]) else {}),
        "entities": replace(merged, links=merged.links + derived_links),
    }


def components_by_block_size(mentions: int, edges: Edges, blocks: Edges) -> dict[int, int]:
    """Figure 2, from which the paper reads the size beyond which a block joins little more."""
    member, block = blocks
    if not len(member):
        return {}
    size = np.bincount(block)[block]
    limits = [limit for limit in _BLOCK_SIZES if limit < size.max()] + [int(size.max())]
    return {
        limit: _with_blocks(mentions, edges, (member[size <= limit], block[size <= limit])).components
        for limit in limits
    }


def _with_blocks(mentions: int, edges: Edges, blocks: Edges) -> Connectivity:
    distinct, number = np.unique(blocks[1], return_inverse=True)
    return connectivity(mentions + len(distinct), (np.r_[edges[0], blocks[0]], np.r_[edges[1], number + mentions]))
