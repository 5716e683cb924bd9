"""Text with a separator, such as CSV or TSV, as rows of cells."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

import polars as pl

from graphres.errors import InputError
from graphres.readers.limits import LONGEST_FIELD, MOST_COLUMNS
from graphres.readers.sizes import LONGEST_LINE, check_extent
from graphres.readers.source import WHERE

#: The column with the number of cells that each row was written with, where the rows differ in that.
WIDTH = "#width"

_SEPARATORS = ",;\t|"
_SAMPLE_ROWS, _SAMPLE_TEXT = 50, 100_000
_CHUNK_CELLS = 1_000_000
_WIDEST_REGULAR = 200
_LONGEST_REGULAR = 1 << 30  # One text in polars has at most 4 GB.


def check_lines(path: Path, data: bytes) -> None:
    """It looks at one place in each stretch, and so takes no time and no memory."""
    for start in range(0, len(data) - LONGEST_LINE + 1, LONGEST_LINE):
        if all(data.find(end, start, start + LONGEST_LINE) < 0 for end in (b"\n", b"\r")):
            line = data.count(b"\n", 0, start) + 1
            raise InputError(
                f"{path}, line {line} is longer than the limit of {LONGEST_LINE:,} bytes. "
                f"A cell may have {LONGEST_FIELD:,} characters, and a table {MOST_COLUMNS:,} columns."
            )


def delimited_rows(path: Path, text: str) -> pl.DataFrame:
    """A column for each position and WHERE with the row's number. Irregular text also gets WIDTH."""
    if "\r" in text and text.count("\n") == text.count("\r\n"):
        text = text.replace("\r\n", "\n")  # Whatever changed the ends of the rows changed those within cells too.
    stated = re.match(r'"?sep=([^"\w\r\n])"?\1*[ \t]*(\r\n?|\n)', text, re.IGNORECASE)
    text, first = (text[stated.end() :], 2) if stated else (text, 1)
    separator = stated[1] if stated else max(_SEPARATORS, key=lambda separator: _regularity(text, separator))
    if (regular := _regular_rows(text, separator)) is not None:
        return regular.with_row_index(WHERE, offset=first)
    chunks = list(_chunks(path, text, separator, first))
    return pl.concat(chunks, how="diagonal") if chunks else pl.DataFrame()


def _chunks(path: Path, text: str, separator: str, first: int) -> Iterator[pl.DataFrame]:
    rows: list[list[str]] = []
    numbers: list[int] = []
    widths: list[int] = []
    count, widest, number = 0, 1, first - 1
    try:
        for number, row in enumerate(_reader(text, separator, strict=True), first):
            if not any(row):
                continue
            widths.append(len(row))
            # A spreadsheet may write thousands of empty cells after the last one in use.
            while not row[-1]:
                row.pop()
            count += 1
            if len(row) > widest or len(rows) * widest > _CHUNK_CELLS:
                widest = max(widest, len(row))
                check_extent(f"{path}, row {number}", count, widest, len(text))
                if rows:
                    yield _chunk(rows, numbers, widths[:-1])
                rows, numbers, widths = [], [], widths[-1:]
            rows.append(row)
            numbers.append(number)
    except csv.Error as error:
        if "field limit" in str(error):
            cause = f"a cell is longer than the limit of {LONGEST_FIELD:,} characters, or a quotation mark is unclosed."
        elif "end of data" in str(error):
            cause = "a quotation mark is unclosed, or the file is cut off inside it."
        else:
            cause = 'a quotation mark is unclosed, or text follows the closing one. Inside quotation marks, write "".'
        raise InputError(f"{path}, row {number + 1}: {cause}") from error
    if rows:
        yield _chunk(rows, numbers, widths)


def _chunk(rows: list[list[str]], numbers: list[int], widths: list[int]) -> pl.DataFrame:
    width = max(map(len, rows))
    padded = [row if len(row) == width else row + [""] * (width - len(row)) for row in rows]
    cells = pl.DataFrame(padded, schema={str(i): pl.String for i in range(width)}, orient="row")
    return cells.with_columns(pl.Series(WHERE, numbers, pl.UInt32), pl.Series(WIDTH, widths, pl.UInt32))


def _regular_rows(text: str, separator: str) -> pl.DataFrame | None:
    """The rows by polars, which is ten times quicker, if they are so regular that every parser reads them alike."""
    width = len(next(_reader(text[:_SAMPLE_TEXT], separator, strict=False), []))
    if not 1 < width <= _WIDEST_REGULAR or separator not in _SEPARATORS or len(text) > _LONGEST_REGULAR:
        return None
    mark = rf"\x{ord(separator):02x}"
    cell = rf'(?:"(?:[^"]|"")*"|[^"\r\n{mark}]*)'
    row = rf"{cell}(?:{mark}{cell}){{{width - 1}}}"
    if not pl.Series([text]).str.contains(rf"\A{row}(?:\r?\n{row})*(?:\r?\n)?\z").item():
        return None
    schema = {str(i): pl.String for i in range(width)}
    # polars takes the first bytes for a mark or a kind of compression if it can, so they are an empty row of ours.
    data = f"{separator * (width - 1)}\n".encode() + text.encode()
    return pl.read_csv(data, has_header=False, separator=separator, schema=schema).slice(1)


def _reader(text: str, separator: str, strict: bool) -> Iterator[list[str]]:
    # StringIO would take four bytes for each character.
    lines = io.TextIOWrapper(io.BytesIO(text.encode(errors="replace")), encoding="utf-8", newline="")
    return csv.reader(lines, delimiter=separator, skipinitialspace=separator != " ", strict=strict)


def _regularity(text: str, separator: str) -> tuple[int, int]:
    """How many of the first rows `separator` cuts into equally many cells, and into how many."""
    rows = filter(None, _reader(text[:_SAMPLE_TEXT], separator, strict=False))
    widths = Counter(map(len, islice(rows, _SAMPLE_ROWS)))
    return max(((count, width) for width, count in widths.items() if width > 1), default=(0, 0))
