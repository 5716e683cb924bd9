"""What keeps two entities apart, in words."""

import numpy as np

from graphres.matching.assembly import Assembly
from graphres.matching.reasons import WORDS
from graphres.problem import Ints, Problem


def objection(problem: Problem, entity: Ints, one: int, other: int) -> str | None:
    """Why the clusters of two mentions cannot be one, if they cannot. `entity` gives each mention's cluster."""
    assembly = Assembly.apart(problem, lives=True)
    _, first, cluster = np.unique(entity, return_index=True, return_inverse=True)
    assembly.force(first[cluster].astype(np.int32), np.arange(len(entity), dtype=np.int32))
    reason = int(assembly.objections(np.array([one]), np.array([other]))[0])
    return WORDS[reason].format(longest_life=assembly.lives.limits.longest_life) if reason else None
