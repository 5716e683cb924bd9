"""Data frames as grids of text, so that they are read and checked as files are."""

import re
from dataclasses import dataclass
from typing import Any

import polars as pl

from graphres.errors import InputError
from graphres.readers.cells import Grid, tidy_rows
from graphres.readers.sizes import check_extent, long_cells
from graphres.readers.source import WHERE, as_cell

_TABLE_SUFFIX = re.compile(r"(?<=.)\.(csv|tsv|txt|xlsx?|parquet)$", re.IGNORECASE)


@dataclass(frozen=True)
class Frame:
    """A polars or pandas data frame. `name` stands for a file's name, and was made up unless `is_named`."""

    name: str
    table: Any
    is_named: bool = True


def is_frame(value: object) -> bool:
    return isinstance(value, pl.DataFrame | pl.LazyFrame) or (hasattr(value, "iloc") and hasattr(value, "columns"))


def frame_grid(frame: Frame, *, needs_rows: bool = True) -> Grid:
    """Rows are counted from 0, as in the frame."""
    columns = _columns(frame)
    check_extent(frame.name, 1, len(columns), 1)
    cells = pl.DataFrame([_text(frame, title, cells).alias(str(i)) for i, (title, cells) in enumerate(columns)])
    rows = tidy_rows(cells, first_row=0)
    if not rows.width or (needs_rows and not rows.height):
        raise InputError(f"{frame.name} is empty. It needs at least one row.")
    rows = rows.select(*cells.columns, pl.format("{}, row {}", pl.lit(frame.name), WHERE).alias(WHERE))
    name, header = as_cell(_TABLE_SUFFIX.sub("", frame.name)), [title for title, _ in columns]
    return Grid(frame.name, name, header, rows, tuple(long_cells(rows)))


def _columns(frame: Frame) -> list[tuple[str, pl.Series]]:
    table = frame.table
    if isinstance(table, pl.DataFrame | pl.LazyFrame):
        return [(cells.name, cells) for cells in table.lazy().collect()]
    # polars.from_pandas would need pyarrow, and refuses a column of mixed types.
    if keys := [name for name in table.index.names if name is not None and name not in table.columns]:
        table = table.reset_index(keys)
    columns = []
    for title, cells in table.items():
        values = [None if blank else value for value, blank in zip(cells.tolist(), cells.isna(), strict=True)]
        is_mixed = len({type(value) for value in values if value is not None}) > 1
        columns.append((str(title), pl.Series(values, dtype=pl.Object if is_mixed else None)))
    return columns


def _text(frame: Frame, title: str, cells: pl.Series) -> pl.Series:
    kind = cells.dtype
    if kind.is_nested() or kind == pl.Binary or isinstance(kind, pl.Duration):
        raise InputError(f'{frame.name}: the column "{title}" holds {kind}. Make it text, numbers or dates.')
    if kind == pl.Object:
        return pl.Series([value_text(value) for value in cells], dtype=pl.String)
    if kind.is_float():
        # A column of whole numbers turns into floats as soon as it has a blank.
        return cells.fill_nan(None).cast(pl.String).str.strip_suffix(".0")
    if isinstance(kind, pl.Datetime):
        return cells.dt.to_string("%Y-%m-%d %H:%M:%S").str.strip_suffix(" 00:00:00")
    return cells.cast(pl.String)


def value_text(value: object) -> str | None:
    if value is None or isinstance(value, str):
        return value
    if isinstance(value, bool):
        return str(value).lower()
    return str(value).removesuffix(".0" if isinstance(value, float) else " 00:00:00")
