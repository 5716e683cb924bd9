"""Keys made of model codes, wherever in a record they stand."""

import polars as pl

from graphres.blocking.rarest import rarest
from graphres.evidence.records.fields import records_of
from graphres.evidence.records.spelling import rows_of
from graphres.problem import Problem

#: A code up to its last digit, and its first number with the letter before it. One shop's "DSC-W150" is another's
#: "DSCW150N", and a third's "W150".
_STEMS = (r"^(.{2,}\d)", r"([a-z]?\d{2,})")


def code_keys(problem: Problem) -> pl.DataFrame:
    codes = rows_of(records_of(problem).codes)
    stems = pl.concat([codes.with_columns(pl.col("key").str.extract(stem)) for stem in _STEMS]).drop_nulls()
    return pl.concat([rarest(problem, codes, "code"), rarest(problem, stems, "code like")])
