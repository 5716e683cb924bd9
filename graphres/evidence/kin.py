"""Each mention's relatives, sorted into the groups that evidence is gathered for."""

from dataclasses import dataclass

import numpy as np

from graphres.problem import Floats, Ints, Problem
from graphres.profiles.kinship import GROUP_OF_TYPE

#: A person has about one relative of each of these groups.
SINGLE = ("mother", "father", "spouse")
GROUPS = (*SINGLE, "sibling", "child", "grandparent", "grandchild", "aunt_or_uncle", "niece_or_nephew", "other")


@dataclass(frozen=True)
class Kin:
    """The relatives of mention m are other[start[m]:start[m + 1]], in order."""

    start: Ints
    other: Ints
    group: Ints
    confidence: Floats

    @classmethod
    def of(cls, problem: Problem, only: str | None = None) -> "Kin":
        relations = problem.relations
        names = (name if name in SINGLE else GROUP_OF_TYPE.get(name, "other") for name in relations.names)
        group = np.array([GROUPS.index(name if name in GROUPS else "other") for name in names], np.int32)[
            relations.type
        ]
        kept = np.ones(len(group), np.bool_) if only is None else group == GROUPS.index(only)
        start = np.searchsorted(relations.mention[kept], np.arange(problem.mentions.height + 1)).astype(np.int32)
        return cls(start, relations.other[kept], group[kept], relations.confidence[kept])

    @property
    def counts(self) -> Ints:
        return np.diff(self.start)
