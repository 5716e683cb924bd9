"""The history of decisions as a table."""

from collections.abc import Sequence

import polars as pl

from graphres.review.decision import Decision

_TIME = pl.Datetime("us", "UTC")
_SCHEMA = pl.Schema(
    {
        "number": pl.Int64(),
        **dict.fromkeys(("report", "id", "other_report", "other_id", "verdict", "by"), pl.String()),
        "at": _TIME,
        "note": pl.String(),
        "undone_by": pl.String(),
        "undone_at": _TIME,
    }
)


def decision_table(decisions: Sequence[Decision]) -> pl.DataFrame:
    rows = [
        (one.number, *one.one, *one.other, one.verdict, one.by, one.at, one.note, one.undone_by, one.undone_at)
        for one in decisions
    ]
    return pl.DataFrame(rows, _SCHEMA, orient="row")


def with_times_as_text(table: pl.DataFrame) -> pl.DataFrame:
    """A workbook has no time zones."""
    return table.with_columns(pl.col(_TIME).dt.strftime("%Y-%m-%dT%H:%M:%SZ"))
