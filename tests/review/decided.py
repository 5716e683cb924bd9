"""Decisions written out by hand, for the stages that need no server."""

import numpy as np

from graphres.problem import Decisions
from tests.problems import keys_of


def decisions_of(problem, *claims):
    """A claim is "a/1 = b/1" or "a/1 != b/1"."""
    keys = keys_of(problem.mentions)
    rows = [(*sorted(map(keys.index, (one, other))), sign == "=") for one, sign, other in map(str.split, claims)]
    left, right, same = np.array(sorted(rows), np.int32).reshape(-1, 3).T.copy()
    return Decisions(left, right, same == 1)
