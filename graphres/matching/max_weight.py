"""The one-to-one matching with the greatest sum of scores (Gemmell et al. 2011, section 2.3)."""

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import min_weight_full_bipartite_matching

from graphres.matching import entities_of
from graphres.matching.assembly import Assembly
from graphres.matching.greedy import greedy
from graphres.problem import Flags, Floats, Ints, Links, Pairs, Problem, Scores

# The solver's time grows with the square of its input, and a call for each tiny component would cost more still.
_PAIRS_AT_ONCE = 1_000
_NO_MATCH = 2.0


def max_weight(problem: Problem, scores: Scores) -> Links:
    """Exact between every two reports. A mention may stay alone, and pairs under the threshold play no part.

    The exact problem for three reports is NP-hard. Where their matchings would chain two mentions of one report
    together, the weakest link gives way. With duplicates allowed no pair excludes another, so all are taken.
    """
    if problem.has_duplicates:
        return greedy(problem, scores)
    above = np.flatnonzero(scores.values >= scores.threshold)
    # A pair that the decisions rule out must not take the place of one that they allow.
    above = above[Assembly.decided(problem).objections(problem.pairs.left[above], problem.pairs.right[above]) == 0]
    ours, theirs = problem.with_pairs(Pairs(problem.pairs.left[above], problem.pairs.right[above])).rival_slots
    kept = np.full(len(problem.pairs), -np.inf, np.float32)
    for part in _whole_components(ours, theirs):
        taken = above[part][_heaviest(ours[part], theirs[part], scores.values[above[part]])]
        kept[taken] = scores.values[taken]
    return greedy(problem, Scores(kept, scores.threshold))


def _whole_components(ours: Ints, theirs: Ints) -> list[NDArray[np.intp]]:
    """The edges in batches, none of which parts a connected component."""
    if not len(ours):
        return []
    component = entities_of(int(max(ours.max(), theirs.max())) + 1, ours, theirs)[ours]
    order = np.argsort(component, kind="stable")
    batch = np.searchsorted(component[order], component[order]) // _PAIRS_AT_ONCE
    return np.split(order, np.flatnonzero(np.diff(batch)) + 1)


def _heaviest(ours: Ints, theirs: Ints, weights: Floats) -> Flags:
    """The solver matches every row at the least cost, so each row gets a column of its own that stands for no match."""
    row, column = (np.unique(ends, return_inverse=True)[1] for ends in (ours, theirs))
    rows, columns = row.max() + 1, column.max() + 1
    alone = np.arange(rows)
    costs = np.r_[_NO_MATCH - weights.astype(np.float64), np.full(rows, _NO_MATCH)]
    places = np.r_[row, alone].astype(np.int32), np.r_[column, columns + alone].astype(np.int32)
    partner = min_weight_full_bipartite_matching(csr_array((costs, places)))[1]
    return partner[row] == column
