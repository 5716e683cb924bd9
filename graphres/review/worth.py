"""What a question is worth: the chance that the conclusion is wrong, times the pairs that an answer would change.

Gemmell et al. 2011 (section 3.1) ask about the pairs whose score is near the threshold. Those are the likeliest to be
wrong, along with those where the matching has overruled the score.
"""

import numpy as np

from graphres.problem import Floats, Ints, Pairs, Scores


def chances(scores: Scores) -> Floats:
    """Scores on a scale whose threshold is a half, as not every method's are probabilities."""
    threshold = np.clip(scores.threshold, 1e-6, 1 - 1e-6)
    return np.interp(scores.values, [0, threshold, 1], [0, 0.5, 1]).astype(np.float32)


def worth(pairs: Pairs, chance: Floats, entity: Ints) -> Floats:
    """With one pair within an entity or between two, `pairs` must have all the others.

    One odd score among many says little, so a pair's own doubt is averaged with that of the pairs around it.
    """
    one, other = entity[pairs.left].astype(np.int64), entity[pairs.right].astype(np.int64)
    size, together = np.bincount(entity), one == other
    # A mention that is wrongly in an entity makes a wrong pair with each of the others.
    ends = np.r_[pairs.left[together], pairs.right[together]]
    doubt = np.bincount(ends, np.tile(1 - chance[together], 2), len(entity))
    doubt = doubt / np.bincount(ends, minlength=len(entity)).clip(1)
    splitting = np.sqrt((1 - chance) * np.maximum(doubt[pairs.left], doubt[pairs.right])) * (size[one] - 1)
    # Two entities that are wrongly apart miss every pair between them.
    between = np.unique(np.minimum(one, other) << 32 | np.maximum(one, other), return_inverse=True)[1]
    missed = size[one] * size[other]
    merging = np.sqrt(chance * np.bincount(between, chance)[between] / missed) * missed
    return np.where(together, splitting, merging).astype(np.float32)
