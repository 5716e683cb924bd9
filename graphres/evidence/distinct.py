"""Compare each distinct pair of values once, however many candidates have it."""

from collections.abc import Callable

import numpy as np
import polars as pl

from graphres.problem import Evidence, Floats, Ints, Problem, prepared

NOTHING = -1


def coded(values: pl.Series) -> tuple[pl.Series, Ints]:
    """The distinct values in order, and each value's place among them, or NOTHING for a null."""
    distinct = values.unique().drop_nulls().sort()
    if values.dtype == pl.String:
        # Looking a text up is several times quicker than ranking it.
        places = values.cast(pl.Enum(distinct)).to_physical().cast(pl.Int32)
    else:
        places = values.rank("dense").cast(pl.Int32) - 1
    return distinct, places.fill_null(NOTHING).to_numpy()


@prepared
def codes_of(problem: Problem, column: str) -> Ints:
    distinct, codes = coded(problem.mentions[column])
    return codes.astype(np.int8) if len(distinct) < 128 else codes


def once_each(one: Ints, other: Ints, compare: Callable[[Ints, Ints], Evidence]) -> Evidence:
    """`compare` sees each unordered pair of codes once. The result is NaN where either is NOTHING."""
    packed = (np.minimum(one, other).astype(np.int64) << 32) | np.maximum(one, other).clip(0)
    known = packed >= 0
    distinct, place = np.unique(packed[known], return_inverse=True)
    places = np.full(len(packed), len(distinct), np.int32)
    places[known] = place
    columns = compare((distinct >> 32).astype(np.int32), (distinct & 0xFFFFFFFF).astype(np.int32))
    return {name: np.append(values, np.nan).astype(np.float32)[places] for name, values in columns.items()}


def equal(one: Ints, other: Ints) -> Floats:
    return np.where((one == NOTHING) | (other == NOTHING), np.float32(np.nan), one == other)
