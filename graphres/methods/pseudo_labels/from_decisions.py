"""What a method learns from when there are decisions and no labels.

Decisions are few, and nearly all of them are hard cases. `collective` only adds small corrections to its default
model, so they are enough for it. A method that fits all of its weights would take the hard cases for typical ones,
and so it learns from the whole result as the decisions have corrected it.
"""

import numpy as np

from graphres.matching import MATCHINGS, entities_of
from graphres.methods import collective
from graphres.problem import UNLABELLED, Labels, Problem


def labels_from_decisions(method: str, problem: Problem) -> Labels:
    size = problem.mentions.height
    if method == collective.NAME or not collective.default_model(problem):
        return np.full(size, UNLABELLED, np.int32)
    links = MATCHINGS[problem.profile.matching](problem, collective.score(problem, None))
    return entities_of(size, links.left, links.right)
