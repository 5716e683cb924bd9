"""Whether two cited names can be one person's, when either may be cut to initials."""

from functools import cache

import numpy as np
import polars as pl
from rapidfuzz.distance import OSA, Indel

from graphres.evidence.distinct import coded, once_each
from graphres.problem import Evidence, Ints, Problem
from graphres.values.names import PARTICLES, sound
from graphres.values.nicknames import forms
from graphres.values.text import column

_COLUMNS = ("name_likeness", "surname", "surname_edits", "surname_length", "first_name", "middle_names", "initials")
#: What an initial is worth against the name that it stands for.
_INITIAL = 0.6
_UNKNOWN = float("nan")


def compare_cited_names(problem: Problem) -> Evidence:
    given, last = (column(problem.mentions, name) for name in ("=given", "=last"))
    whole = pl.select(pl.when(last.is_not_null()).then(given.fill_null("") + "," + last)).to_series()
    distinct, codes = coded(whole)
    names = [name.split(",") for name in distinct]

    def compare(one: Ints, other: Ints) -> Evidence:
        rows = [_compared(*names[a], *names[b]) for a, b in zip(one.tolist(), other.tolist(), strict=True)]
        return dict(zip(_COLUMNS, np.array(rows, np.float32).reshape(-1, len(_COLUMNS)).T, strict=True))

    return once_each(codes[problem.pairs.left], codes[problem.pairs.right], compare)


def _compared(given: str, last: str, other_given: str, other_last: str) -> tuple[float, ...]:
    """The likeness is 1 for names that differ only in what one of them leaves out, less a little for each such gap."""
    surname, edits, length = _surnames(last, other_last)
    first, middle, initials = _given_names(given, other_given)
    if surname < 0.7 and min(len(given), len(other_given)) > 1:
        # "Wei Zhang" and "Zhang Wei".
        crossed = min(_surnames(given, other_last)[0], _surnames(other_given, last)[0])
        if crossed > 0.9:
            return 0.75, 0.75, _UNKNOWN, length, 0.75, _UNKNOWN, 1
    if np.isnan(first):
        fit = 0.8
    else:
        fit = 1.0 if given == other_given else 0.97 if first in (1, _INITIAL) else first if first > _INITIAL else 0.45
        fit = 0.25 if first == 0 else fit * (0.5 if middle == 0 else 1)
    return surname * fit, surname, edits, length, first, middle, initials


@cache
def _surnames(one: str, other: str) -> tuple[float, int, int]:
    joined = one.replace(" ", ""), other.replace(" ", "")
    edits, length = OSA.distance(*joined), min(map(len, joined))
    # One letter makes another name of "Lin", and a slip of "Lindqvist".
    likeness = max(1 - edits * 1.4 / max(length, 1) * (1 if length > 4 else 1.6), 0.0)
    likeness = max(likeness, Indel.normalized_similarity(*joined) ** 3 if length > 4 else 0)
    if edits and length > 3 and sound(joined[0]) == sound(joined[1]):
        likeness = max(likeness, 0.7 if edits > 1 else 0.8)
    words, others = ({word for word in name.split() if word not in PARTICLES} for name in (one, other))
    if edits and words and others and (words <= others or others <= words):
        likeness = max(likeness, 0.95 if words == others else 0.8)
    return likeness, edits, length


@cache
def _given_names(one: str, other: str) -> tuple[float, float, float]:
    """How alike the first names are, and the later ones, and how many names both have."""
    words, others = sorted((one.split(), other.split()), key=lambda names: (len(names), names))
    if not words:
        return _UNKNOWN, _UNKNOWN, 0
    if len(words) < len(others) and len(words[0]) > 3 and _word(words[0], others[0] + others[1]) > 0.9:
        return 1, 1, 2
    first = _word(words[0], others[0])
    if not first and len(words) < len(others) and (second := _word(words[0], others[1])):
        # "R. Andrew Miles" also signs as "Andrew Miles".
        return 0.7 if second > 0.9 else 0.3, _UNKNOWN, len(words)
    middles = [max(_word(word, each) for each in others[1:]) for word in words[1:]]
    middle = min(middles, default=_UNKNOWN)
    return first, 0 if middle < 0.4 else middle, len(words)


def _word(one: str, other: str) -> float:
    if min(len(one), len(other)) == 1:
        return _INITIAL * (one[0] == other[0])
    if one == other:
        return 1
    if other in forms().get(one, ()) or one in forms().get(other, ()):
        return 0.88
    shorter, longer = sorted((one, other), key=len)
    if (len(shorter) > 2 and longer.startswith(shorter)) or (len(shorter) > 3 and OSA.distance(one, other) == 1):
        return 0.82
    return 0.65 if Indel.normalized_similarity(one, other) >= 0.75 else 0.1 * (one[0] == other[0])
