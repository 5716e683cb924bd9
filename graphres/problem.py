"""The arrays that pass between the stages: what the graph knows, and what is concluded from it.

A mention is a row number of `Problem.mentions`. The rows are sorted by report and id, so that nothing
computed from them depends on the order of the input.
"""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import polars as pl
from numpy.typing import NDArray

from graphres.profiles.schema import Profile

Ints = NDArray[np.int32]
Floats = NDArray[np.float32]
Flags = NDArray[np.bool_]

#: A column for each piece of evidence and a value for each candidate. NaN means that nothing is known.
Evidence = dict[str, Floats]

#: The true entity of each mention, or UNLABELLED.
Labels = Ints
UNLABELLED = -1


@dataclass(frozen=True)
class Relations:
    """Normalized relations, sorted by mention: `other` is `mention`'s `names[type]`, such as "mother"."""

    mention: Ints
    other: Ints
    type: Ints
    confidence: Floats
    names: tuple[str, ...]


@dataclass(frozen=True)
class Pairs:
    """Distinct pairs of mentions with left < right, sorted."""

    left: Ints
    right: Ints

    def __len__(self) -> int:
        return len(self.left)


@dataclass(frozen=True)
class Problem:
    """All that a method may use: the mentions' facts, their relations, the candidates and their evidence."""

    profile: Profile
    mentions: pl.DataFrame
    relations: Relations
    pairs: Pairs
    evidence: Evidence = field(default_factory=dict)
    allow_duplicates: bool = False

    @cached_property
    def report(self) -> Ints:
        """Each mention's report, as a number that never falls from one mention to the next."""
        return self.mentions["report"].rle_id().to_numpy().astype(np.int32)

    @cached_property
    def scope(self) -> Ints:
        return (self.mentions["scope"].fill_null("").rank("dense") - 1).to_numpy().astype(np.int32)


@dataclass(frozen=True)
class Scores:
    """A method's score for each candidate, from 0 to 1, and the score from which a pair counts as a match."""

    values: Floats
    threshold: float = 0.5


@dataclass(frozen=True)
class Links:
    """The matches that a matching accepted. Mentions that they connect are one entity."""

    left: Ints
    right: Ints
    score: Floats
