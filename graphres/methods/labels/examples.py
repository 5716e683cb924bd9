"""The candidates that partial labels and decisions make into examples to learn from."""

from dataclasses import dataclass

import numpy as np

from graphres.errors import InputError
from graphres.methods.labels.decisions import decided_groups, verdicts
from graphres.problem import UNLABELLED, Flags, Floats, Ints, Labels, Problem


@dataclass(frozen=True)
class Examples:
    """A value for each candidate. One with the weight 0 is no example."""

    same: Flags
    weight: Floats
    #: Examples that depend on each other have the same number, and belong in one fold.
    unit: Ints


def examples_of(problem: Problem, labels: Labels, scores: Floats | None = None) -> Examples:
    """Weights undo the way that the labels were sampled, as far as `scores` from a model without labels show it.

    If whole entities were labelled, a true pair is in the sample far more often than a false one. That is so if the
    likely matches of labelled mentions are labelled too. Then a pair with one labelled mention is taken as false.

    A decision labels one pair, and those that it implies, and outranks `labels`. `scores` must not have seen it.
    """
    one, other = labels[problem.pairs.left], labels[problem.pairs.right]
    ends = (one != UNLABELLED).astype(np.int8) + (other != UNLABELLED)
    same, weight = (ends == 2) & (one == other), (ends == 2).astype(np.float32)
    if scores is not None and (ends == 1).any():
        likely, unlikely = (_both_labelled(ends[chosen]) for chosen in (scores > 0.9, scores < 0.1))
        if likely > (1 + unlikely) / 2:
            weight = (ends / 2).astype(np.float32)
    decided = verdicts(problem)
    told = ~np.isnan(decided)
    same[told], weight[told] = decided[told] == 1, 1
    if not same.any() or same[weight > 0].all():
        raise InputError(
            f"The labels{' and decisions' if len(problem.decisions) else ''} cover "
            f"{np.count_nonzero(weight):,} candidates, of which {same.sum():,} are matches.\n"
            "To train, label some mentions that are the same and some that are different."
        )
    scope = problem.scope[problem.pairs.left]
    by_entity = np.where((one == UNLABELLED) | ((other != UNLABELLED) & (other < one)), other, one)
    if len(alone := np.flatnonzero(told & (ends == 0))):
        group = decided_groups(len(labels), problem.decisions)
        by_entity[alone] = labels.max() + 1 + group[problem.pairs.left[alone]]
    return Examples(same, weight, scope if len(np.unique(scope[same])) >= 10 else by_entity)


def _both_labelled(ends: Ints) -> float:
    """How often a labelled mention's partner is labelled too."""
    return float(ends[ends == 2].sum() / max(ends.sum(), 1))
