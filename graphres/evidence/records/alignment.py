"""Find the columns of different catalogues that hold the same thing, by their headers and their content."""

from dataclasses import dataclass
from itertools import combinations, product

import numpy as np
import polars as pl
from numpy.typing import NDArray

from graphres.evidence.distinct import coded
from graphres.evidence.records import headers
from graphres.evidence.records.kinds import numbers_of, spans_of
from graphres.evidence.records.spelling import rows_of
from graphres.problem import Ints

_ENOUGH = 0.35
_HEADER_WEIGHT = 0.5
_MOST_TRIED, _MOST_ANCHORS = 3_000, 300
_ALIKE = 0.55
_WORDS_FOR_ANCHORS = 12
#: Columns that agree no better than this on so many records are different, whatever their headers suggest.
_CHANCE, _TELLING_ANCHORS = 0.03, 30


@dataclass(frozen=True)
class Column:
    header: str
    kind: str
    #: Folded, with a value or a null for every mention.
    texts: pl.Series
    words: pl.Series
    reports: frozenset[int]


def align(columns: list[Column], report: Ints) -> list[list[Column]]:
    """Groups of columns, best first, in which no report has two. Columns with one header are one column already."""
    possible = [
        (one, other)
        for one, other in combinations(columns, 2)
        if one.reports.isdisjoint(other.reports) and _family(one.kind) == _family(other.kind)
    ]
    groups = {column.header: [column] for column in columns}
    anchors = _anchors(columns, report) if possible else np.zeros((0, 2), np.int32)
    scored = [(_score(one, other, anchors), one.header, other.header) for one, other in possible]
    for score, one, other in sorted(scored, key=lambda entry: -entry[0]):
        ours, theirs = groups[one], groups[other]
        if score >= _ENOUGH and all(a.reports.isdisjoint(b.reports) for a in ours for b in theirs):
            merged = sorted(ours + theirs, key=lambda column: column.header)
            groups |= {column.header: merged for column in merged}
    return [group for header, group in groups.items() if group[0].header == header]


def _family(kind: str) -> str:
    return kind if kind in ("date", "number") else "text"


def _anchors(columns: list[Column], report: Ints) -> Ints:
    """Rows of two records that are probably one thing, as they share words or cells that no third record has.

    These show which columns agree (Bilke and Naumann's duplicate-based schema matching). The surest come first.
    """
    texts = [column for column in columns if _family(column.kind) == "text"]
    keys = [rows_of(column.words.list.head(_WORDS_FOR_ANCHORS)) for column in texts]
    keys += [rows_of(column.words.list.join(" ").str.split("\n")) for column in texts]
    if not keys:
        return np.zeros((0, 2), np.int32)
    holders = pl.concat(keys).group_by("key").agg(one=pl.min("row"), other=pl.max("row"), rows=pl.col("row").n_unique())
    pairs = holders.filter(pl.col("rows") == 2).group_by("one", "other").len()
    ends = pairs.sort("len", "one", "other", descending=True).select("one", "other").to_numpy()
    ends = ends[report[ends[:, 0]] != report[ends[:, 1]]][:_MOST_TRIED]
    # One rare word is often shared by chance, so some column must be nearly the same in both.
    best = np.zeros(len(ends))
    for one, other in product(texts, repeat=2):
        ours, theirs = one.words[ends[:, 0]], other.words[ends[:, 1]]
        if ours.count() and theirs.count():
            best = np.fmax(best, _shared_words(ours, theirs) * (ours.list.len().fill_null(0).to_numpy() > 1))
    ends = ends[best >= _ALIKE]
    return np.stack([ends, ends[:, ::-1]], axis=1).reshape(-1, 2)


def _shared_words(ours: pl.Series, theirs: pl.Series) -> NDArray[np.float64]:
    """The cosine of each two sets of words."""
    ours, theirs = ours.fill_null([]).list.unique(), theirs.fill_null([]).list.unique()
    sizes = ours.list.len().to_numpy() * theirs.list.len().to_numpy()
    return ours.list.set_intersection(theirs).list.len().to_numpy() / np.sqrt(sizes).clip(1)


def _score(one: Column, other: Column, anchors: Ints) -> float:
    filled = one.texts.is_not_null().to_numpy()[anchors[:, 0]] & other.texts.is_not_null().to_numpy()[anchors[:, 1]]
    ours, theirs = anchors[filled][:_MOST_ANCHORS].T
    header = _HEADER_WEIGHT * headers.likeness(one.header, other.header)
    if len(ours) < 2:
        return header
    agreement = _agreement(one, ours, other, theirs)
    by_chance = _agreement(one, ours, other, np.roll(theirs, len(theirs) // 2))
    content = max((agreement - by_chance) / (1.05 - by_chance), _dependence(one.texts[ours], other.texts[theirs]) * 0.7)
    if content < _CHANCE and len(ours) >= _TELLING_ANCHORS:
        return 0.0
    return header + content * len(ours) / (len(ours) + 2)


def _agreement(one: Column, ours: Ints, other: Column, theirs: Ints) -> float:
    if _family(one.kind) == "text":
        return float(_shared_words(one.words[ours], other.words[theirs]).mean())
    x, y = _values(one, ours), _values(other, theirs)
    scale = 1 if one.kind == "date" else 0.15 * np.maximum(np.abs(x), np.abs(y)) + 1e-9
    return float(np.nan_to_num(np.exp(-np.abs(x - y) / scale)).mean())


def _values(column: Column, rows: Ints) -> NDArray[np.float64]:
    texts = column.texts[rows]
    values = spans_of(texts, False)["earliest"].floor() if column.kind == "date" else numbers_of(texts)
    return values.fill_null(np.nan).to_numpy()


def _dependence(ours: pl.Series, theirs: pl.Series) -> float:
    """Cohen's kappa of "these two records have the same value". It finds "VLDB" and "Very Large Data Bases"."""
    upper = np.triu_indices(len(ours), 1)
    a, b = ((codes[:, None] == codes)[upper] for codes in (coded(ours)[1], coded(theirs)[1]))
    expected = a.sum() * b.mean()
    return float(((a & b).sum() - expected) / ((a.sum() + b.sum()) / 2 - expected + 3))
