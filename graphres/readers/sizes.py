"""Hold tables to the limits, before they take the memory."""

import polars as pl

from graphres.errors import InputError
from graphres.readers.faults import faults_of
from graphres.readers.limits import LONGEST_FIELD, MOST_COLUMNS, MOST_MENTIONS_IN_REPORT
from graphres.readers.source import WHERE

#: Bytes in one line of delimited text. A line of twice as many is sure to be noticed.
LONGEST_LINE = 10_000_000
#: Readers keep every cell up to the last row and column, so a table of more cells must not be nearly all empty.
MOST_SPARSE_CELLS = 5_000_000
_MOST_EMPTY_FOR_EACH_FILLED = 20


def check_extent(place: str, rows: int, columns: int, filled: int) -> None:
    """`filled` is at least the number of cells with a value."""
    if columns > MOST_COLUMNS:
        raise InputError(f"{place}: {columns:,} columns are more than the limit of {MOST_COLUMNS:,}.")
    if rows * columns > max(MOST_SPARSE_CELLS, _MOST_EMPTY_FOR_EACH_FILLED * filled):
        raise InputError(
            f"{place}: the table reaches over {rows:,} rows and {columns:,} columns, and is nearly all empty. "
            f"The limit for that is {MOST_SPARSE_CELLS:,} cells. Delete the values that stand far from the rest."
        )


def long_cells(cells: pl.DataFrame) -> list[str]:
    """The faults of a table of text with WHERE. Bytes are counted first, because their number is stored."""
    names = [x.name for x in cells.drop(WHERE) if (x.str.len_bytes() > LONGEST_FIELD).any()]
    if not names:
        return []
    long = cells.filter(pl.any_horizontal(pl.col(names).str.len_chars() > LONGEST_FIELD))
    return faults_of(long.select(WHERE), f"a cell is longer than the limit of {LONGEST_FIELD:,} characters.")


def check_report_sizes(mentions: pl.DataFrame) -> None:
    if mentions.height <= MOST_MENTIONS_IN_REPORT:
        return
    counts = mentions["report"].value_counts(name="count").drop_nulls()
    for report, count in counts.filter(pl.col("count") > MOST_MENTIONS_IN_REPORT).head(1).rows():
        first = mentions[WHERE][(mentions["report"] == report).arg_true()[0]]
        raise InputError(
            f'{first}: report "{report}" has {count:,} mentions, more than the limit of {MOST_MENTIONS_IN_REPORT:,}.\n'
            "Nothing was loaded. If the rows are from several reports, add a column report."
        )


def check_value_lengths(mentions: pl.DataFrame) -> list[str]:
    """For input that is no table of cells: a tree, a FHIR file or a client's nodes."""
    faults = []
    for name in mentions.drop(WHERE).columns:
        long = mentions.select(WHERE, length=pl.col(name).str.len_chars()).filter(pl.col("length") > LONGEST_FIELD)
        faults += faults_of(long, f"{name} has {{length:,}} characters, and the limit is {LONGEST_FIELD:,}.")
    return faults
