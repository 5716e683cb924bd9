"""Further columns, each compared by its kind of content. The evidence "column_x" is from 0 to 1."""

from collections.abc import Callable

import numpy as np
import polars as pl
from rapidfuzz.fuzz import token_set_ratio, token_sort_ratio
from rapidfuzz.process import cpdist
from scipy.sparse import csr_array

from graphres.evidence.distinct import coded, once_each
from graphres.problem import Evidence, Floats, Ints, Pairs, Problem
from graphres.values.dates import parse_dates
from graphres.values.facts import attribute_columns
from graphres.values.numbers import parse_numbers
from graphres.values.text import known, plain_known

_MOST_WORDS_OF_SHORT_TEXT = 5
_PAIRS_AT_ONCE = 200_000


def compare_attributes(problem: Problem) -> Evidence:
    evidence = {}
    for name in attribute_columns(problem.mentions, problem.profile):
        texts = known(problem.mentions[name])
        kind = problem.profile.compare.get(name) or kind_of(texts)
        if kind != "ignore":
            evidence[f"column_{name}"] = _BY_KIND[kind](texts, problem.pairs)
    return evidence


def kind_of(texts: pl.Series) -> str:
    filled = texts.drop_nulls()
    if not len(filled):
        return "ignore"
    if parse_numbers(filled).null_count() <= len(filled) / 10:
        return "number"
    words = filled.str.count_matches(r"\S+")
    if words.sum() > _MOST_WORDS_OF_SHORT_TEXT * len(filled):
        return "long text"
    return "date" if _years(filled).null_count() <= len(filled) / 10 else "short text"


def _years(texts: pl.Series) -> pl.Series:
    dates = parse_dates(texts, None)
    return (dates["earliest"] + dates["latest"]) / 2


def _closeness(numbers: pl.Series, pairs: Pairs, scale: float) -> Floats:
    """1 for equal numbers, and a half for those `scale` apart."""
    values = numbers.fill_null(np.nan).to_numpy()
    return (scale / (scale + np.abs(values[pairs.left] - values[pairs.right]))).astype(np.float32)


def _number(texts: pl.Series, pairs: Pairs) -> Floats:
    numbers = parse_numbers(texts)
    values = numbers.drop_nulls().to_numpy()
    spread = np.abs(values - np.median(values)) if len(values) else values
    return _closeness(numbers, pairs, float(np.median(spread[spread > 0])) if spread.any() else 1)


def _date(texts: pl.Series, pairs: Pairs) -> Floats:
    return _closeness(_years(texts), pairs, 1)


def _code(texts: pl.Series, pairs: Pairs) -> Floats:
    """Whether any of the codes are equal. A cell lists several with "|" between them."""
    distinct, codes = coded(texts)
    lists = distinct.str.to_lowercase().str.replace_all(r"[^\w|]", "").str.split("|")

    def shared(one: Ints, other: Ints) -> Evidence:
        return {"": (lists.gather(one).list.set_intersection(lists.gather(other)).list.len() > 0).to_numpy()}

    return once_each(codes[pairs.left], codes[pairs.right], shared)[""]


def _short_text(texts: pl.Series, pairs: Pairs) -> Floats:
    distinct, codes = coded(plain_known(texts))
    values = np.array(distinct.to_list(), object)

    def likeness(one: Ints, other: Ints) -> Evidence:
        # "Leiden" is like "Leiden, Holland", though less so than like "Leiden".
        ratios = [cpdist(values[one], values[other], scorer=s, workers=-1) for s in (token_set_ratio, token_sort_ratio)]
        return {"": (3 * ratios[0] + ratios[1]) / 400}

    return once_each(codes[pairs.left], codes[pairs.right], likeness)[""]


def _long_text(texts: pl.Series, pairs: Pairs) -> Floats:
    """The cosine of the words, each weighted by its rarity."""
    distinct, codes = coded(plain_known(texts))
    words = distinct.str.split(" ").list.unique().list.sort()
    text, word = np.repeat(np.arange(len(words)), words.list.len().to_numpy()), coded(words.explode())[1]
    weight = np.log1p(len(words) / np.bincount(word))[word] if len(words) else np.zeros(0)
    weight /= np.sqrt(np.bincount(text, weight**2))[text]
    vectors = csr_array((weight, (text, word[: len(text)])), shape=(len(words), word.max(initial=0) + 1))

    def cosine(one: Ints, other: Ints) -> Evidence:
        parts = [slice(start, start + _PAIRS_AT_ONCE) for start in range(0, len(one), _PAIRS_AT_ONCE)]
        sums = [(vectors[one[part]] * vectors[other[part]]).sum(axis=1) for part in parts]
        return {"": np.concatenate([np.zeros(0), *sums]).clip(0, 1)}

    return once_each(codes[pairs.left], codes[pairs.right], cosine)[""]


_BY_KIND: dict[str, Callable[[pl.Series, Pairs], Floats]] = {
    "number": _number,
    "date": _date,
    "code": _code,
    "title": _short_text,
    "people": _short_text,
    "short text": _short_text,
    "long text": _long_text,
}
