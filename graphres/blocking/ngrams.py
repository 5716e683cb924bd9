"""Keys made of a few letters of the title, for those that are misspelt or spaced in another way."""

import polars as pl

from graphres.blocking.rarest import rarest
from graphres.evidence.records.fields import records_of
from graphres.evidence.records.spelling import ngrams_of, rows_of
from graphres.problem import Problem

_LETTERS_OF_TITLE = 60
#: Longer runs are rarer, which larger catalogues need.
_LENGTHS = ((20_000, 4), (200_000, 5), (float("inf"), 6))


def ngram_keys(problem: Problem) -> pl.DataFrame:
    records = records_of(problem)
    letters = records.title.str.replace_all(" ", "", literal=True).str.head(_LETTERS_OF_TITLE)
    length = next(length for most, length in _LENGTHS if records.size <= most)
    return rarest(problem, rows_of(ngrams_of("^" + letters + "$", length)), "letters")
