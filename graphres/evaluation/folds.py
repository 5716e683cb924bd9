"""Folds for cross-validation (Kouki et al. 2017, section V-B)."""

import heapq

import numpy as np

from graphres.errors import InputError
from graphres.problem import UNLABELLED, Ints, Labels

NO_FOLD = -1


def assign_folds(labels: Labels, scope: Ints, folds: int) -> Ints:
    """Each labelled mention's fold, and NO_FOLD for the others.

    A scope stays in one fold, or an entity does if there are fewer labelled scopes than folds. The largest go first,
    each to the fold that has the fewest mentions so far, so that the folds are about equal without any randomness.
    """
    if folds < 2:
        raise InputError(f"Cross-validation needs at least 2 folds, not {folds}.")
    labelled = labels != UNLABELLED
    units = (scope if len(np.unique(scope[labelled])) >= folds else labels)[labelled]
    _, first, unit, sizes = np.unique(units, return_index=True, return_inverse=True, return_counts=True)
    if len(sizes) < folds:
        raise InputError(f"The truth has {len(sizes)} entities, too few for {folds} folds. Label more, or use fewer.")
    loads, chosen = [(0, fold) for fold in range(folds)], np.empty(len(sizes), np.int32)
    for number in np.lexsort((first, -sizes)):
        load, chosen[number] = loads[0]
        heapq.heapreplace(loads, (load + int(sizes[number]), int(chosen[number])))
    assigned = np.full(len(labels), NO_FOLD, np.int32)
    assigned[labelled] = chosen[unit]
    return assigned
