"""Sets of words or n-grams, each weighted by its rarity, and what the two sets of a pair have in common."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import polars as pl
from numpy.typing import NDArray
from scipy.sparse import csr_array

from graphres.compiled import Loop
from graphres.evidence.distinct import NOTHING
from graphres.evidence.records.spelling import rows_of
from graphres.problem import Evidence, Floats, Ints

# So that a word in both records of a tiny catalogue still has some weight.
_UNSEEN_RECORDS = 30


def greatest_rarity(records: int) -> np.float32:
    """That of an item which only one of so many records has."""
    return np.log(records + _UNSEEN_RECORDS, dtype=np.float32)


@dataclass(frozen=True)
class Bags:
    """The items of record r are `item[start[r]:start[r + 1]]`, as rising places in `vocabulary`."""

    vocabulary: pl.Series
    start: NDArray[np.int64]
    item: Ints
    #: For each item, the logarithm of the inverse of the share of records that have it.
    rarity: Floats

    @classmethod
    def of(cls, lists: pl.Series) -> "Bags":
        table = rows_of(lists)
        vocabulary = table["key"].unique().sort()
        start, item = _sets(table, vocabulary, len(lists))
        rarity = greatest_rarity(len(lists)) - np.log(np.bincount(item, minlength=len(vocabulary)))
        return cls(vocabulary, start, item, rarity.astype(np.float32))

    def part(self, lists: pl.Series) -> "Bags":
        """Bags of some of each record's items, with the same weights."""
        start, item = _sets(rows_of(lists), self.vocabulary, len(lists))
        return replace(self, start=start, item=item)

    def totals(self, power: int) -> Floats:
        """The sum of each record's weights to this power, or NaN if it has no item."""
        sums = np.diff(np.r_[0, np.cumsum((self.rarity**power)[self.item], dtype=np.float64)][self.start])
        return np.where(np.diff(self.start) > 0, sums, np.nan).astype(np.float32)


class Overlap:
    """What the left records' bags share with the right records'. Each measure is NaN where either is empty."""

    def __init__(self, ours: Bags, left: Ints, theirs: Bags, right: Ints) -> None:
        self._sides = (ours, left), (theirs, right)
        sums = np.full((4, len(left)), np.nan, np.float32)
        #: The rarest item that only the left record has, and the right one's, or NOTHING.
        self.odd = np.full((2, len(left)), NOTHING, np.int32)
        _intersect(ours.start, ours.item, left, theirs.start, theirs.item, right, ours.rarity, sums, self.odd)
        self.count, self.weight, self._squares, self.rarest = sums

    def unshared(self) -> tuple[Floats, Floats]:
        """The rarity of each side's odd item, or 0."""
        ours, theirs = np.append(self._sides[0][0].rarity, np.float32(0))[self.odd] + 0 * self.count
        return ours, theirs

    def totals(self, power: int) -> tuple[Floats, Floats]:
        ours, theirs = (bags.totals(power)[rows] for bags, rows in self._sides)
        return ours, theirs

    def cosine(self) -> Floats:
        return (self._squares / np.sqrt(np.multiply(*self.totals(2)))).round(5).astype(np.float32, copy=False)

    def covered(self) -> tuple[Floats, Floats]:
        """The share of each side's weight that the other side has too."""
        ours, theirs = self.totals(1)
        return (self.weight / ours).round(5), (self.weight / theirs).round(5)


def sided(name: str, ours: Floats, theirs: Floats) -> Evidence:
    """A measure of each end, as two columns that do not depend on which end comes first."""
    return {f"{name}_least": np.fmin(ours, theirs), f"{name}_most": np.fmax(ours, theirs)}


def _sets(table: pl.DataFrame, vocabulary: pl.Series, size: int) -> tuple[NDArray[np.int64], Ints]:
    item = table["key"].cast(pl.Enum(vocabulary)).to_physical().cast(pl.Int32).to_numpy()
    matrix = csr_array((np.ones(len(item), np.bool_), (table["row"].to_numpy(), item)), (size, len(vocabulary) + 1))
    return matrix.indptr.astype(np.int64), matrix.indices.astype(np.int32)


@Loop
def _intersect(
    our_start: Any, ours: Any, left: Any, their_start: Any, theirs: Any, right: Any, rarity: Any, sums: Any, odd: Any
) -> None:
    for pair in range(len(left)):
        a, a_end = our_start[left[pair]], our_start[left[pair] + 1]
        b, b_end = their_start[right[pair]], their_start[right[pair] + 1]
        if a == a_end or b == b_end:
            continue
        count = weight = squares = rarest = only_ours = only_theirs = np.float64(0)
        while a < a_end or b < b_end:
            if b == b_end or (a < a_end and ours[a] < theirs[b]):
                if rarity[ours[a]] > only_ours:
                    only_ours, odd[0, pair] = rarity[ours[a]], ours[a]
                a += 1
            elif a == a_end or theirs[b] < ours[a]:
                if rarity[theirs[b]] > only_theirs:
                    only_theirs, odd[1, pair] = rarity[theirs[b]], theirs[b]
                b += 1
            else:
                value = rarity[ours[a]]
                count, weight, squares, rarest = count + 1, weight + value, squares + value * value, max(rarest, value)
                a, b = a + 1, b + 1
        sums[0, pair], sums[1, pair], sums[2, pair], sums[3, pair] = count, weight, squares, rarest
