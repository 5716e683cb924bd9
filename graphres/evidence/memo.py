"""Remember what a comparison gave for pairs of values, from one part of the candidates to the next."""

from collections.abc import Callable
from threading import Lock
from typing import Any

import numpy as np

from graphres.compiled import Loop, read_only, within_loops
from graphres.problem import Evidence, Ints

_FEWEST_ROWS = 1024
_MOST_BYTES = 128 << 20
_COMPARED_AT_ONCE = 50_000
_GOLDEN = 0x9E3779B97F4A7C15


class Memo:
    """Like `once_each`, for any number of calls and threads.

    Each pair of codes has one place in a table, and a pair that needs the same place takes it over. So memory is
    bounded, and the common pairs, which come back at once, are nearly always there.
    """

    def __init__(self, compare: Callable[[Ints, Ints], Evidence]) -> None:
        self._compare, self._lock = compare, Lock()
        self._names = list(compare(np.zeros(0, np.int32), np.zeros(0, np.int32)))
        # A row has the two codes, each 1 higher so that an empty row is no pair, and then the bits of the results.
        self._table, self._noted = np.zeros((_FEWEST_ROWS, 2 + len(self._names)), np.int32), 0

    def __call__(self, one: Ints, other: Ints) -> Evidence:
        found = np.empty((len(self._names), len(one)), np.float32)
        with self._lock:
            recall = _recall.for_steps(4 * len(one))
            missing, packed = recall(self._table, read_only(one), read_only(other), found.view(np.int32))
        if len(missing):
            distinct, place = np.unique(packed, return_inverse=True)
            codes = np.array([distinct >> 32, distinct & 0xFFFFFFFF], np.int32)
            results = np.empty((len(self._names), len(distinct)), np.float32)
            for start in range(0, len(distinct), _COMPARED_AT_ONCE):
                part = slice(start, start + _COMPARED_AT_ONCE)
                results[:, part] = list(self._compare(*codes[:, part]).values())
            with self._lock:
                self._make_room(len(distinct))
                _note.for_steps(5 * len(distinct))(self._table, np.column_stack([*codes + 1, *results.view(np.int32)]))
            for column, result in zip(found, results, strict=True):
                column[missing] = result[place]
        return dict(zip(self._names, found, strict=True))

    def _make_room(self, more: int) -> None:
        self._noted += more
        old, most = self._table, _MOST_BYTES // self._table[0].nbytes
        if len(old) < min(2 * self._noted, most):
            self._table = np.zeros((min(6 * self._noted, most), old.shape[1]), np.int32)
            _note.for_steps(len(old))(self._table, old)


@within_loops
def _row(packed: Any, rows: int) -> Any:
    """Fibonacci hashing (Knuth), scaled to the number of rows."""
    return ((np.uint64(packed) * np.uint64(_GOLDEN)) >> np.uint64(32)) * np.uint64(rows) >> np.uint64(32)


@Loop
def _recall(table: Ints, ones: Ints, others: Ints, found: Ints) -> tuple[Any, Any]:
    """Fill in what is there. Gives the places of the rest, and their two codes packed into one number."""
    unknown = np.full(1, np.nan, np.float32).view(np.int32)[0]
    missing, wanted, count = np.empty(len(ones), np.int64), np.empty(len(ones), np.int64), 0
    for pair in range(len(ones)):
        low, high = min(ones[pair], others[pair]), max(ones[pair], others[pair])
        if low < 0:
            for column in range(len(found)):
                found[column, pair] = unknown
            continue
        packed = np.int64(low) << 32 | high
        row = _row(packed, len(table))
        if table[row, 0] == low + 1 and table[row, 1] == high + 1:
            for column in range(len(found)):
                found[column, pair] = table[row, 2 + column]
        else:
            missing[count], wanted[count] = pair, packed
            count += 1
    return missing[:count], wanted[:count]


@Loop
def _note(table: Ints, rows: Ints) -> None:
    for given in range(len(rows)):
        if rows[given, 0]:
            row = _row(np.int64(rows[given, 0] - 1) << 32 | rows[given, 1] - 1, len(table))
            for column in range(table.shape[1]):
                table[row, column] = rows[given, column]
