"""The sheets of a workbook as rows of text, as a spreadsheet shows them."""

import io
import zipfile
import zlib
from collections.abc import Collection
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import ParseError

import fastexcel
import polars as pl

from graphres.errors import InputError
from graphres.readers.source import WHERE
from graphres.readers.surveys import Survey, survey_sheets

_UNREADABLE = (fastexcel.FastExcelError, zipfile.BadZipFile, zlib.error, ParseError, EOFError, KeyError, ValueError)


def workbook_rows(path: Path, data: bytes, also: Collection[str]) -> dict[str, pl.DataFrame]:
    """The visible sheets, and the hidden ones that `also` names in lower case, with WHERE for the rows' numbers."""
    try:
        surveys = survey_sheets(path, zipfile.ZipFile(io.BytesIO(data))) if data.startswith(b"PK") else {}
        book = fastexcel.read_excel(data)
        sheets = (book.load_sheet(name, header_row=None, skip_rows=0, dtypes="string") for name in book.sheet_names)
        return {
            sheet.name: _rows(sheet, surveys.get(sheet.name))
            for sheet in sheets
            if sheet.height and (sheet.visible == "visible" or sheet.name.strip().casefold() in also)
        }
    except BaseException as error:
        # A panic in Rust has no class that could be imported. zipfile raises RuntimeError for a password.
        if not isinstance(error, (*_UNREADABLE, RuntimeError)) and type(error).__name__ != "PanicException":
            raise
        raise InputError(
            f"{path} is not a workbook that can be read: it is cut off, damaged or locked by a password. "
            "Save it again as XLSX or CSV."
        ) from error


def _rows(sheet: Any, survey: Survey | None) -> pl.DataFrame:
    cells = pl.DataFrame(sheet)
    cells.columns = [str(column.absolute_index) for column in sheet.selected_columns]
    cells = cells.select(pl.all().str.replace(r"^(\d{4}-\d\d-\d\d) 00:00:00$", "$1"))
    if survey:
        cells = _with_merged(_with_zeros(cells, survey.padded), survey.merged)
    return cells.with_row_index(WHERE, offset=1)


def _with_zeros(cells: pl.DataFrame, padded: pl.DataFrame) -> pl.DataFrame:
    """The number 7 in a cell with the format 000 is 007."""
    for (column,), own in padded.filter(pl.col("row") < cells.height).group_by("column"):
        if str(column) in cells.columns:
            texts = cells[str(column)]
            numbers = texts.gather(own["row"])
            shown = numbers.str.zfill(own["digits"]).zip_with(numbers.str.contains(r"^\d+$").fill_null(False), numbers)
            cells = cells.with_columns(texts.scatter(own["row"], shown))
    return cells


def _with_merged(cells: pl.DataFrame, merged: pl.DataFrame) -> pl.DataFrame:
    """A cell that is merged with those below it speaks for all their rows."""
    row = pl.int_range(pl.len())
    for (column,), own in merged.filter(pl.col("row") < cells.height).group_by("column"):
        if str(column) in cells.columns:
            ends = pl.repeat(None, cells.height, dtype=pl.Int64, eager=True).scatter(own["row"], own["last"])
            top = pl.when(ends.is_not_null()).then(row).forward_fill()
            source = pl.when(row <= ends.fill_null(strategy="forward")).then(top).otherwise(row)
            cells = cells.with_columns(pl.col(str(column)).gather(source))
    return cells
