"""Tables as CSV, TSV or XLSX, in which a spreadsheet runs nothing."""

import re
from pathlib import Path

import polars as pl

from graphres.errors import InputError
from graphres.files import replacing

_KEYS = ("report", "id", "other_report", "other_id", "other", "entity")
_ROWS_IN_SHEET = 1_048_575
_UNITS_IN_CELL = 32_767
_FORMULA = r"^\s*[=+@-]"


def csv_text(table: pl.DataFrame) -> str:
    return _inert(table).write_csv()


def write_table(table: pl.DataFrame, path: Path) -> None:
    """The extension chooses the format."""
    suffix = path.suffix.lower()
    if suffix == ".xlsx":
        _check_size(table, path)
    with replacing(path) as file:
        if suffix == ".xlsx":
            from xlsxwriter import Workbook

            with Workbook(file, {"strings_to_formulas": False, "strings_to_urls": False}) as book:
                table.write_excel(book, autofit=True, freeze_panes=(1, 0))
        else:
            _inert(table).write_csv(file, separator="\t" if suffix == ".tsv" else ",")


def _check_size(table: pl.DataFrame, path: Path) -> None:
    """A workbook would drop what is too much without a word."""
    if table.height > _ROWS_IN_SHEET:
        raise InputError(f"{path}: {table.height:,} rows are more than a sheet holds. Write a CSV file.")
    for texts in table.select(pl.col(pl.String)):
        for text in texts.filter(texts.str.len_bytes() > _UNITS_IN_CELL):
            if len(text.encode("utf-16-le")) // 2 > _UNITS_IN_CELL:
                raise InputError(f"{path}: a text in {texts.name} is longer than a cell holds. Write a CSV file.")


def _inert(table: pl.DataFrame) -> pl.DataFrame:
    """Put an apostrophe before text that a spreadsheet would take for a formula. Our readers take it off again."""
    columns = []
    for series in table.iter_columns():
        if series.dtype == pl.String:
            # Other programs join on keys, so "-7" and "@I1@", which can run nothing, stay as they are.
            harmless = r"^[+@-][\w.@ -]*$" if series.name in _KEYS else r"^[+-]\d[\d.]*(e[+-]?\d+)?$"
            risky = series.str.contains(_FORMULA) & ~series.str.contains(harmless)
            series = ("'" + series).zip_with(risky.fill_null(False), series).alias(series.name)
        columns.append(series.alias(f"'{series.name}") if re.match(_FORMULA, series.name) else series)
    return pl.DataFrame(columns)
