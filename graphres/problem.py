"""The arrays that pass between the stages: what the graph knows, and what is concluded from it.

A mention is a row number of `Problem.mentions`. The rows are sorted by report and id, so that nothing
computed from them depends on the order of the input.
"""

from collections.abc import Sequence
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
    #: Pairs of words that matches in this data have shown to be spellings of one name.
    variants: tuple[tuple[str, str], ...] = ()

    @cached_property
    def report(self) -> Ints:
        """Each mention's report, as a number that never falls from one mention to the next."""
        return self.mentions["report"].rle_id().to_numpy().astype(np.int32)

    @cached_property
    def scope(self) -> Ints:
        return (self.mentions["scope"].fill_null("").rank("dense") - 1).to_numpy().astype(np.int32)

    @cached_property
    def rival_slots(self) -> tuple[Ints, Ints]:
        """For each end of each candidate, a number for that mention with the other's report. Rivals share it."""
        left, right = self.pairs.left.astype(np.int64), self.pairs.right.astype(np.int64)
        keys = np.r_[left << 32 | self.report[right], right << 32 | self.report[left]]
        ours, theirs = np.split(np.unique(keys, return_inverse=True)[1].astype(np.int32), 2)
        return ours, theirs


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

    @classmethod
    def of(cls, pairs: Pairs, scores: Scores, chosen: Sequence[int] | NDArray[np.intp]) -> "Links":
        taken = np.sort(np.asarray(chosen, np.intp))
        return cls(pairs.left[taken], pairs.right[taken], scores.values[taken])
