"""The fields of the place, and of each further column."""

from collections.abc import Iterator

import numpy as np
import polars as pl
from rapidfuzz.distance import OSA, Prefix
from rapidfuzz.fuzz import token_set_ratio
from rapidfuzz.process import cpdist

from graphres.evidence.distinct import coded
from graphres.evidence.fields.field import Field, single_valued, typical_levels
from graphres.evidence.fields.life import date_fields
from graphres.evidence.memo import Memo
from graphres.problem import Evidence, Ints, Problem
from graphres.values.columns import column_kind, comparable
from graphres.values.dates import parse_dates
from graphres.values.facts import attribute_columns
from graphres.values.numbers import parse_numbers

#: Equal; one slip; a few slips, or one within the other; partly alike; different.
_BY_CHANCE = (0.01, 0.002, 0.005, 0.05, 0.933)
_CHANGING = (0.55, 0.04, 0.06, 0.08, 0.27)
#: For each kind, the shares of those levels among matches, whether it is personal, and one in how many has a value.
_KINDS = {
    "identifier": ((0.98, 0.012, 0.002, 0.002, 0.004), True, 1e6),
    "email": ((0.7, 0.05, 0.05, 0.05, 0.15), True, 1e5),
    "phone": ((0.7, 0.05, 0.02, 0.03, 0.2), False, 1e4),
    "address": ((0.58, 0.05, 0.1, 0.05, 0.22), False, 2e3),
    "postcode": ((0.65, 0.06, 0.03, 0.08, 0.18), False, 300),
    "code": ((0.65, 0.04, 0.02, 0.04, 0.25), False, 300),
}
#: A column of which nothing is known is taken to have few values, as an occupation has.
_OTHER = (_CHANGING, False, 10)
_LONGEST = 200


def column_fields(problem: Problem) -> Iterator[Field]:
    mentions = problem.mentions
    yield _text_field("place", mentions["=place"], "short text")
    for name in attribute_columns(mentions, problem.profile):
        kind = column_kind(mentions[name], problem.profile)
        if kind == "date":
            span = parse_dates(mentions[name], None).select(pl.col("earliest", "latest").fill_null(np.nan))
            yield from date_fields(
                f"column_{name}", mentions[name], span["earliest"].to_numpy(), span["latest"].to_numpy(), personal=False
            )
        elif kind != "ignore" and name != "other_names":
            yield _text_field(f"column_{name}", comparable(mentions[name], kind), kind)


def _text_field(name: str, values: pl.Series, kind: str) -> Field:
    distinct, codes = coded(values)
    texts = np.array(distinct.str.head(_LONGEST).to_list(), object)
    joined = np.array(distinct.str.replace_all(" ", "").str.head(_LONGEST).to_list(), object)
    lengths = np.fromiter(map(len, joined), np.int32, len(joined))
    numbers = parse_numbers(distinct).fill_null(np.nan).to_numpy() if kind == "number" else None
    lists = distinct.str.split("|") if distinct.str.contains("|", literal=True).any() else None

    def levels(one: Ints, other: Ints) -> Evidence:
        distance = cpdist(joined[one], joined[other], scorer=OSA.distance, dtype=np.int32)
        shorter, longer = np.minimum(lengths[one], lengths[other]), np.maximum(lengths[one], lengths[other])
        spelling = np.where(shorter > 3, 1 - distance / longer, 0)
        # "Aucara, santa iglesia" lies in "Aucara".
        words = cpdist(texts[one], texts[other], scorer=token_set_ratio) / 100
        same, near = (
            one == other,
            cpdist(joined[one], joined[other], scorer=Prefix.similarity) >= np.maximum(longer / 2, 2),
        )
        if lists is not None:
            same |= (lists.gather(one).list.set_intersection(lists.gather(other)).list.len() > 0).to_numpy()
        if numbers is not None:
            near = np.abs(numbers[one] - numbers[other]) <= np.abs(numbers[one] + numbers[other]) / 40
        slip = (distance == 0) | ((distance == 1) & (longer > 3))
        cases = [same, slip, (spelling >= 0.75) | (words >= 0.9), near | (spelling >= 0.55) | (words >= 0.7)]
        return {"": np.select(cases, range(len(cases)), len(cases)).astype(np.float32)}

    shares, personal, one_in = _KINDS.get(kind, _OTHER)
    priors = typical_levels(shares, _BY_CHANCE, agreeing=3)
    memo = Memo(levels)
    return Field(
        name, priors, single_valued(codes, lambda one, other: memo(one, other)[""]), codes[None], personal, one_in
    )
