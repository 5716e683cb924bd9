"""Further columns, each compared by its kind of content. The evidence "column_x" is from 0 to 1."""

from collections.abc import Callable
from typing import Any

import numpy as np
import polars as pl
from numpy.typing import NDArray
from rapidfuzz.fuzz import token_set_ratio, token_sort_ratio
from rapidfuzz.process import cpdist

from graphres.evidence.distinct import coded
from graphres.evidence.memo import Memo
from graphres.problem import Evidence, Flags, Floats, Ints, Pairs, Problem, prepared
from graphres.values.columns import column_kind, comparable, middle_years
from graphres.values.facts import attribute_columns
from graphres.values.numbers import parse_numbers
from graphres.values.text import known, listed_codes, plain_known

#: Once they are in their plain form, these kinds are compared as another.
_CONTACTS = {"identifier": "code", "email": "code", "phone": "code", "postcode": "short text", "address": "short text"}

_Compare = Callable[[Pairs], Floats]


def compare_attributes(problem: Problem) -> Evidence:
    return {f"column_{name}": compare(problem.pairs) for name, compare in _columns(problem).items()}


@prepared
def _columns(problem: Problem) -> dict[str, _Compare]:
    columns = {}
    for name in attribute_columns(problem.mentions, problem.profile):
        if problem.profile.compare.get(name) == "ignore":
            continue
        texts = known(problem.mentions[name])
        kind = column_kind(texts, problem.profile)
        if kind in _CONTACTS:
            columns[name] = _BY_KIND[_CONTACTS[kind]](comparable(texts, kind))
        elif kind != "ignore":
            columns[name] = _BY_KIND[kind](texts)
    return columns


def _closeness(numbers: pl.Series, scale: float) -> _Compare:
    """1 for equal numbers, and a half for those `scale` apart."""
    values = numbers.fill_null(np.nan).to_numpy()
    return lambda pairs: (scale / (scale + np.abs(values[pairs.left] - values[pairs.right]))).astype(np.float32)


def _number(texts: pl.Series) -> _Compare:
    numbers = parse_numbers(texts)
    values = numbers.drop_nulls().to_numpy()
    spread = np.abs(values - np.median(values)) if len(values) else values
    return _closeness(numbers, float(np.median(spread[spread > 0])) if spread.any() else 1)


def _date(texts: pl.Series) -> _Compare:
    return _closeness(middle_years(texts), 1)


def _remembered(codes: Ints, compare: Callable[[Ints, Ints], NDArray[Any]]) -> _Compare:
    memo = Memo(lambda one, other: {"": compare(one, other)})
    return lambda pairs: memo(codes[pairs.left], codes[pairs.right])[""]


def _code(texts: pl.Series) -> _Compare:
    """Whether any of the codes are equal."""
    distinct, codes = coded(texts)
    lists = listed_codes(distinct)

    def shared(one: Ints, other: Ints) -> Flags:
        return (lists.gather(one).list.set_intersection(lists.gather(other)).list.len() > 0).to_numpy()

    return _remembered(codes, shared)


def _short_text(texts: pl.Series) -> _Compare:
    distinct, codes = coded(plain_known(texts))
    values = np.array(distinct.to_list(), object)

    def likeness(one: Ints, other: Ints) -> Floats:
        # "Leiden" is like "Leiden, Holland", though less so than like "Leiden".
        ratios = [cpdist(values[one], values[other], scorer=scorer) for scorer in (token_set_ratio, token_sort_ratio)]
        return (3 * ratios[0] + ratios[1]) / 400

    return _remembered(codes, likeness)


def _long_text(texts: pl.Series) -> _Compare:
    """The cosine of the words, each weighted by its rarity."""
    from scipy.sparse import csr_array

    distinct, codes = coded(plain_known(texts))
    words = distinct.str.split(" ").list.unique().list.sort()
    text, word = np.repeat(np.arange(len(words)), words.list.len().to_numpy()), coded(words.explode())[1]
    weight = np.log1p(len(words) / np.bincount(word))[word] if len(words) else np.zeros(0)
    weight /= np.sqrt(np.bincount(text, weight**2))[text]
    vectors = csr_array((weight, (text, word[: len(text)])), shape=(len(words), word.max(initial=0) + 1))

    return _remembered(codes, lambda one, other: (vectors[one] * vectors[other]).sum(axis=1).clip(0, 1))


_BY_KIND: dict[str, Callable[[pl.Series], _Compare]] = {
    "number": _number,
    "date": _date,
    "code": _code,
    "title": _short_text,
    "people": _short_text,
    "short text": _short_text,
    "long text": _long_text,
}
