"""How far two records agree in one field, from 0 to 1, by the field's kind of content."""

import numpy as np
import polars as pl

from graphres.evidence.distinct import NOTHING, coded, equal
from graphres.evidence.records.bags import Bags, Overlap
from graphres.evidence.records.fields import Field, Records
from graphres.evidence.records.kinds import numbers_of, spans_of
from graphres.evidence.records.people import compare_people, names_of
from graphres.problem import Floats, Pairs

_DAY = 1 / 365


def agreement(field: Field, records: Records, pairs: Pairs, likely: Floats) -> Floats:
    """`likely` is a first guess at each pair's chance of being a match."""
    match field.kind:
        case "date":
            return _dates(spans_of(field.texts, records.day_first), pairs)
        case "number":
            return _numbers(numbers_of(field.texts), pairs)
        case "code":
            codes = coded(field.texts.str.replace_all(r"[^a-z0-9]", "").str.strip_chars_start("0"))[1]
            return equal(codes[pairs.left], codes[pairs.right])
        case "people":
            shares = compare_people(names_of(field.texts), pairs)
            return (0.7 * shares["people_of_shorter"] + 0.3 * shares["people_of_longer"]).astype(np.float32)
    bags = Bags.of(field.words)
    words = Overlap(bags, pairs.left, bags, pairs.right)
    likeness = (words.cosine() + np.maximum(*words.covered())) / 2
    if field.kind != "long text":
        likeness = np.maximum(likeness, _go_together(field.texts, pairs, likely))
    return likeness.astype(np.float32)


def _dates(spans: pl.DataFrame, pairs: Pairs) -> Floats:
    """The same day, nearly so, a day in the other's year, the same month or year, and then years apart."""
    start, end = (spans[side].fill_null(np.nan).to_numpy() for side in ("earliest", "latest"))
    apart = np.abs(start[pairs.left] - start[pairs.right])
    years = np.abs(np.floor(start[pairs.left]) - np.floor(start[pairs.right]))
    days = np.maximum((end - start)[pairs.left], (end - start)[pairs.right]) < 2 * _DAY
    steps = (
        (np.isnan(apart), np.nan),
        (days & (apart < _DAY / 2), 1),
        (days & (apart < 2.5 * _DAY), 0.95),
        (~days & (years == 0), 0.85),
        (days & (apart < 40 * _DAY), 0.6),
        (years <= 1, 0.4),
        (years <= 3, 0.2),
    )
    return np.select([case for case, _ in steps], [value for _, value in steps], 0).astype(np.float32)


def _numbers(numbers: pl.Series, pairs: Pairs) -> Floats:
    """About a half for numbers that differ by a seventh."""
    values = numbers.fill_null(np.nan).to_numpy()
    one, other = values[pairs.left], values[pairs.right]
    apart = np.abs(one - other) / (np.maximum(np.abs(one), np.abs(other)) + 1e-12)
    return np.where(one == other, 1, 0.99 * np.exp(-5 * apart)).astype(np.float32)


def _go_together(texts: pl.Series, pairs: Pairs, likely: Floats) -> Floats:
    """How often the other likely matches with one of these two values have the other, as "UK" has "Britain"."""
    distinct, codes = coded(texts)
    one, other = codes[pairs.left], codes[pairs.right]
    weight = np.where((one == NOTHING) | (other == NOTHING), 0, likely)
    one, other = one.clip(0).astype(np.int64), other.clip(0)
    both = np.unique(np.minimum(one, other) << 32 | np.maximum(one, other), return_inverse=True)[1]
    alone = sum(np.bincount(ends, weight, len(distinct) + 1) for ends in (one, other)) + np.zeros(1)
    together = np.bincount(both, weight)[both] - weight
    return (together / (np.minimum(alone[one], alone[other]) - weight + 1)).astype(np.float32)
