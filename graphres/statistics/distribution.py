"""A summary of whole numbers, such as sizes or completed years."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike


@dataclass(frozen=True)
class Distribution:
    count: int
    mean: float
    standard_deviation: float
    median: float
    least: int
    most: int
    #: How often each value occurs.
    histogram: dict[int, int]


def distributions(samples: Mapping[str, ArrayLike]) -> dict[str, Distribution]:
    """A sample without values is left out."""
    found = {}
    for name, sample in samples.items():
        values = np.sort(np.asarray(sample, np.int64))
        if len(values):
            mean, spread, median = (round(float(measure(values)), 2) for measure in (np.mean, np.std, np.median))
            histogram = dict(zip(*(side.tolist() for side in np.unique(values, return_counts=True)), strict=True))
            found[name] = Distribution(len(values), mean, spread, median, int(values[0]), int(values[-1]), histogram)
    return found
