"""A run's scores, links and entities, to be asked about single mentions."""

from collections import deque
from dataclasses import dataclass

import numpy as np

from graphres.explanation.phrases import Named
from graphres.explanation.portrait import Link
from graphres.problem import Ints, Links, Pairs, Problem, Scores


def place_of(pairs: Pairs, one: int, other: int) -> int | None:
    """The number of the candidate, if the two are one."""
    low, high = sorted((one, other))
    start, end = np.searchsorted(pairs.left, np.array([low, low + 1], pairs.left.dtype))
    place = int(start + np.searchsorted(pairs.right[start:end], high))
    return place if place < end and pairs.right[place] == high else None


@dataclass(frozen=True)
class Outcome:
    problem: Problem
    scores: Scores
    links: Links
    entity: Ints
    matching: str

    def named(self, row: int) -> Named:
        mention = self.problem.mentions.row(row, named=True)
        return Named.of(mention)

    def score(self, one: int, other: int) -> float | None:
        place = place_of(self.problem.pairs, one, other)
        return None if place is None else float(self.scores.values[place])

    def members(self, row: int) -> list[int]:
        return np.flatnonzero(self.entity == self.entity[row]).tolist()

    def between(self, one: int, other: int) -> Ints:
        """The numbers of the candidates between the entities of the two."""
        pairs = self.problem.pairs
        ours, theirs = (self.entity == self.entity[row] for row in (one, other))
        joining = (ours[pairs.left] & theirs[pairs.right]) | (theirs[pairs.left] & ours[pairs.right])
        return np.flatnonzero(joining).astype(np.int32)

    def chain(self, one: int, other: int) -> tuple[Link, ...]:
        """The fewest links that lead from one mention of an entity to another."""
        own = np.flatnonzero(self.entity[self.links.left] == self.entity[one])
        near: dict[int, list[tuple[int, float]]] = {}
        for left, right, score in zip(*(each[own].tolist() for each in vars(self.links).values()), strict=True):
            near.setdefault(left, []).append((right, score))
            near.setdefault(right, []).append((left, score))
        onward, waiting = {other: (other, 1.0)}, deque([other])
        while one not in onward:
            here = waiting.popleft()
            for there, score in near[here]:
                if there not in onward:
                    onward[there] = here, score
                    waiting.append(there)
        steps = []
        while one != other:
            following, score = onward[one]
            steps.append(Link(self.named(one), self.named(following), score))
            one = following
        return tuple(steps)
