"""Find the reports that put the surname where the given name should be, as Hungarians and some transcribers do."""

import polars as pl

from graphres.values.nicknames import forms
from graphres.values.text import column

_FEWEST_SIGNS = 2


def in_usual_order(parts: pl.DataFrame, mentions: pl.DataFrame) -> pl.DataFrame:
    """The parts of the names with those reports turned round, and a column that says which mentions were.

    Relatives share a surname, and given names come from a known stock. A report is turned if at least half of its
    names show one of these signs the wrong way round, and hardly any the right way.
    """
    given, last = pl.col("given"), pl.col("last")
    first = given.str.extract(r"^(\S+)")
    known, both = pl.Series(list(forms())).implode(), given.is_not_null() & last.is_not_null()
    table = parts.with_columns(report=column(mentions, "report"), whole=column(mentions, "first_name").is_null())
    named = table.filter(both).with_columns(first=first, is_given=first.is_in(known), is_last=last.is_in(known))
    repeated_first = ~pl.col("is_given") & ~pl.struct("report", "first").is_first_distinct()
    votes = named.with_columns(
        wrong=(pl.col("is_last") & ~pl.col("is_given")).cast(pl.Int32) + repeated_first,
        right=(pl.col("is_given") & ~pl.col("is_last")) | ~pl.struct("report", "last").is_first_distinct(),
        repeats=repeated_first,
    )
    votes = votes.group_by("report").agg(pl.sum("wrong", "right", "repeats"), pl.len())
    wrong = pl.col("wrong")
    turned = votes.filter(
        wrong >= _FEWEST_SIGNS, 2 * wrong >= pl.col("len"), pl.col("right") * 4 < wrong, pl.col("repeats") > 0
    )
    is_turned = pl.col("report").is_in(turned["report"].implode()).fill_null(False) & both
    after_first = pl.concat_str(given.str.extract(r" (.+)"), last, separator=" ", ignore_nulls=True)
    return table.with_columns(
        given=pl.when(is_turned & pl.col("whole")).then(after_first).when(is_turned).then(last).otherwise(given),
        last=pl.when(is_turned & pl.col("whole")).then(first).when(is_turned).then(given).otherwise(last),
        surname_first=is_turned,
    ).drop("report", "whole")
