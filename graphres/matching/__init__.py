"""Matchings turn scores into links. A new matching is a new file and a line in the table."""

from collections.abc import Callable

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from graphres.choices import Choices
from graphres.problem import Ints, Links, Problem, Scores

Matching = Callable[[Problem, Scores], Links]

MATCHINGS = Choices[Matching](
    "matching",
    {
        "cluster": "graphres.matching.cluster:cluster",
        "greedy": "graphres.matching.greedy:greedy",
        "max-weight": "graphres.matching.max_weight:max_weight",
        "mutual-first": "graphres.matching.first:mutual_first",
        "first": "graphres.matching.first:first",
        "many": "graphres.matching.many:many",
    },
)


def entities_of(mentions: int, left: Ints, right: Ints) -> Ints:
    """For each mention, the first of the mentions that the links connect it with."""
    links = coo_array((np.ones(len(left), np.bool_), (left, right)), shape=(mentions, mentions))
    component = connected_components(links, directed=False)[1]
    return np.unique(component, return_index=True)[1][component].astype(np.int32)
