"""The entities that cost the most wrong or missed pairs, each with a pair to look at."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from graphres.evaluation.truth import Counts, Truth
from graphres.problem import Flags, Floats, Ints, Pairs


@dataclass(frozen=True)
class Mistake:
    """One entity's number of mistaken pairs, and the best scored of them. The score is None if none was a candidate."""

    pairs: int
    left: int
    right: int
    score: float | None


def worst_false_merges(entities: Ints, pairs: Pairs, scores: Floats, truth: Truth, limit: int = 10) -> list[Mistake]:
    """Found entities that join different things."""

    def mistaken(left: Ints, right: Ints) -> Flags:
        inferred = truth.displaced(left, right) | truth.displaced(right, left)
        different = _judged(left, right, truth) & (truth.labels[left] != truth.labels[right])
        return (entities[left] == entities[right]) & (different | inferred)

    halves = _halves(entities, truth.labels, truth) + 2 * truth.inferred_false_positives(entities)
    return _worst(entities, halves * truth.tested, mistaken, pairs, scores, limit)


def worst_misses(entities: Ints, pairs: Pairs, scores: Floats, truth: Truth, limit: int = 10) -> list[Mistake]:
    """True entities that were left in pieces."""

    def mistaken(left: Ints, right: Ints) -> Flags:
        same = _judged(left, right, truth) & (truth.labels[left] == truth.labels[right])
        return same & (entities[left] != entities[right])

    return _worst(truth.labels, _halves(truth.labels, entities, truth) * truth.tested, mistaken, pairs, scores, limit)


def _judged(left: Ints, right: Ints, truth: Truth) -> Flags:
    return truth.labelled[left] & truth.labelled[right] & (truth.tested[left] | truth.tested[right])


def _halves(whole: Ints, part: Ints, truth: Truth) -> Counts:
    """Twice each mention's share of the pairs in one whole and two parts. Two tested mentions share their pair."""
    labelled = truth.alike(whole) - truth.alike(whole, part)
    return 2 * labelled - (truth.alike(whole, among=truth.tested) - truth.alike(whole, part, among=truth.tested))


def _worst(
    whole: Ints, halves: Counts, mistaken: Callable[[Ints, Ints], Flags], pairs: Pairs, scores: Floats, limit: int
) -> list[Mistake]:
    _, first, group = np.unique(whole, return_index=True, return_inverse=True)
    damage = np.bincount(group, halves).astype(np.int64) // 2
    wrong = np.flatnonzero(mistaken(pairs.left, pairs.right))
    mistakes = []
    for worst in np.lexsort((first, -damage))[: min(limit, np.count_nonzero(damage))]:
        if len(inside := wrong[group[pairs.left[wrong]] == worst]):
            best = inside[scores[inside].argmax()]
            left, right, score = pairs.left[best], pairs.right[best], float(scores[best])
        else:
            members = np.flatnonzero(group == worst).astype(np.int32)
            one = members[halves[members].argmax()]
            left, right = sorted([one, members[mistaken(np.full_like(members, one), members).argmax()]])
            score = None
        mistakes.append(Mistake(int(damage[worst]), int(left), int(right), score))
    return mistakes
