"""The random draws that the simulators share."""

from bisect import bisect
from collections.abc import Iterable, Sequence
from itertools import accumulate
from math import exp, log
from random import Random
from typing import Generic, TypeVar

Item = TypeVar("Item")

#: What a slip of the pen puts in. The commoner letters are here twice.
LETTERS = "aaeeiioounrrsltdmcbhgkpvy"


class Stock(Generic[Item]):
    """Items to draw from, each with its weight."""

    def __init__(self, items: Sequence[Item], weights: Iterable[float]) -> None:
        self.items = items
        self._bounds = list(accumulate(weights))
        self.total = self._bounds[-1]

    def draw(self, rng: Random) -> Item:
        return self.items[bisect(self._bounds, rng.random() * self.total)]


def zipf(items: Sequence[Item], skew: float, offset: float = 2.0) -> Stock[Item]:
    """The Zipf-Mandelbrot law: the item of rank r has the weight (r + offset) ** -skew."""
    return Stock(items, ((rank + offset) ** -skew for rank in range(len(items))))


def log_uniform(rng: Random, low: float, high: float) -> float:
    return exp(rng.uniform(log(low), log(high)))


def sometimes(rng: Random, chance: float, low: float, high: float) -> float:
    """A rate between `low` and `high` with the given chance, and otherwise zero."""
    return rng.uniform(low, high) if rng.random() < chance else 0.0
