"""All that a report says, before it is HTML."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from graphres.problem import Flags, Scores

BINS = 20


@dataclass(frozen=True)
class Count:
    """How many there are, and how many of them the file has."""

    total: int
    shown: int


@dataclass(frozen=True)
class Summary:
    profile: str
    method: str
    matching: str
    threshold: float
    reports: int
    candidates: int
    decisions: int
    mentions: Count
    entities: Count
    #: The entities with more than one mention.
    merged: int
    doubtful: Count
    near_misses: Count
    conflicts: Count
    #: Whether the file is about chosen entities. Its lists are then about their families only.
    centred: bool


@dataclass(frozen=True)
class Distribution:
    """For each of BINS equal ranges of scores, the candidates that ended in one entity, and those that did not."""

    together: list[int]
    apart: list[int]

    @classmethod
    def of(cls, scores: Scores, together: Flags) -> "Distribution":
        bins = (scores.values * BINS).astype(np.intp).clip(0, BINS - 1)
        return cls(*(np.bincount(bins[chosen], minlength=BINS).tolist() for chosen in (together, ~together)))


@dataclass(frozen=True)
class Contents:
    summary: Summary
    distribution: Distribution
    #: What page/data.js reads.
    data: dict[str, Any]
