"""CSV, TSV and XLSX files as grids of text, however they were saved."""

import codecs
import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

import polars as pl

from graphres.errors import InputError
from graphres.readers.source import WHERE, as_cell

_SEPARATORS = ",;\t|"
_SAMPLE_ROWS = 50
_CHUNK_ROWS = 100_000
_WIDEST_REGULAR = 200
_LONGEST_REGULAR = 1 << 30  # One text in polars has at most 4 GB.
_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


@dataclass(frozen=True)
class Grid:
    """One table. `cells` has a column for each entry of `header`, named by its position, and then WHERE."""

    place: str
    name: str
    header: list[str]
    cells: pl.DataFrame


def read_grids(path: Path, *, needs_rows: bool = True) -> list[Grid]:
    """The file's table, or one for each sheet of a workbook that is not empty."""
    data = path.read_bytes()
    is_workbook = data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))
    sheets = _sheets(path, data) if is_workbook else {"": _rows(path, _decode(path, data))}
    sheets = {name: rows for name, rows in ((name, tidy_rows(rows)) for name, rows in sheets.items()) if rows.height}
    if not sheets:
        raise InputError(f"{path} is empty. It needs a header and at least one row.")
    if len(sheets) == 1:
        return [_grid(str(path), path.stem, rows, needs_rows) for rows in sheets.values()]
    return [_grid(f'{path}, sheet "{name}"', name, rows, needs_rows) for name, rows in sheets.items()]


def _decode(path: Path, data: bytes) -> str:
    encoding = next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None)
    if encoding is None and data[:400].count(0) > len(data[:400]) // 4:
        encoding = "utf-16-le" if data[0] else "utf-16-be"
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding:
            raise InputError(f"{path} is damaged at byte {error.start}. Save it again as UTF-8.") from error
        text = _decode_code_page(path, data)
    if "\0" in text:
        raise InputError(f"{path} is not a text file. Save the table as CSV, TSV or XLSX.")
    return text


def _decode_code_page(path: Path, data: bytes) -> str:
    # Western text has its accented letters between plain ones. Guessing from statistics fails on short files.
    high = re.findall(rb"[\x80-\xff]+", data)
    western = sum(len(run) > 2 for run in high) <= len(high) // 10
    if western:
        mac = sum(0x80 <= run[0] <= 0x9F and run[0] not in b"\x80\x85\x91\x92\x93\x94\x96" for run in high)
        return data.decode("mac_roman" if mac > len(high) // 2 else "cp1252", errors="replace")
    from charset_normalizer import from_bytes

    if guess := from_bytes(data).best():
        return str(guess)
    raise InputError(f"The encoding of {path} is not recognized. Save it again as UTF-8.")


def _rows(path: Path, text: str) -> pl.DataFrame:
    stated = re.match(r'"?sep=(.)"?(?=[\r\n])', text)
    text = text[stated.end() :] if stated else text
    separator = stated[1] if stated else max(_SEPARATORS, key=lambda separator: _regularity(text, separator))
    if (regular := _regular_rows(text, separator)) is not None:
        return regular
    reader = _reader(text, separator, strict=True)
    chunks: list[pl.DataFrame] = []
    widths: list[int] = []
    try:
        while rows := list(islice(reader, _CHUNK_ROWS)):
            widths = [*widths, *map(len, rows)][-_SAMPLE_ROWS:]
            width = max(1, *map(len, rows))
            padded = [row if len(row) == width else row + [""] * (width - len(row)) for row in rows]
            chunks.append(pl.DataFrame(padded, schema={str(i): pl.String for i in range(width)}, orient="row"))
    except csv.Error as error:
        raise InputError(
            f"{path}, line {reader.line_num}: {error}. Look for an unclosed quotation mark on or above this line."  # type: ignore[attr-defined]
        ) from error
    if len(widths) > 1 and widths[-1] < min(width for width in widths[:-1] if width) and text[-1] not in "\r\n":
        raise InputError(f"{path} ends in the middle of its last row. Copy or export it again.")
    return pl.concat(chunks, how="diagonal") if chunks else pl.DataFrame()


def _regular_rows(text: str, separator: str) -> pl.DataFrame | None:
    """The rows by polars, which is ten times quicker, if they are so regular that every parser reads them alike."""
    width = len(next(_reader(text[:100_000], separator, strict=False), []))
    if not 1 < width <= _WIDEST_REGULAR or separator not in _SEPARATORS or len(text) > _LONGEST_REGULAR:
        return None
    mark = rf"\x{ord(separator):02x}"
    cell = rf'(?:"(?:[^"]|"")*"|[^"\r\n{mark}]*)'
    row = rf"{cell}(?:{mark}{cell}){{{width - 1}}}"
    if not pl.Series([text]).str.contains(rf"\A{row}(?:\r?\n{row})*(?:\r?\n)?\z").item():
        return None
    schema = {str(i): pl.String for i in range(width)}
    return pl.read_csv(text.encode(), has_header=False, separator=separator, schema=schema)


def _reader(text: str, separator: str, strict: bool) -> Iterator[list[str]]:
    return csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True, strict=strict)


def _regularity(text: str, separator: str) -> tuple[int, int]:
    """How many of the first rows `separator` cuts into equally many cells, and into how many."""
    widths = Counter(len(row) for row in islice(_reader(text[:100_000], separator, strict=False), _SAMPLE_ROWS))
    return max(((count, width) for width, count in widths.items() if width > 1), default=(0, 0))


def _sheets(path: Path, data: bytes) -> dict[str, pl.DataFrame]:
    import fastexcel

    try:
        book = fastexcel.read_excel(data)
        sheets = [book.load_sheet(name, header_row=None, skip_rows=0, dtypes="string") for name in book.sheet_names]
        tables = {sheet.name: pl.DataFrame(sheet) for sheet in sheets if sheet.visible == "visible" and sheet.height}
    except fastexcel.FastExcelError as error:
        raise InputError(f"{path} is not a workbook that can be read. Save it again as XLSX or CSV.") from error
    return {
        name: table.rename({old: str(i) for i, old in enumerate(table.columns)}).select(
            pl.all().str.replace(r"^(\d{4}-\d\d-\d\d) 00:00:00$", "$1")
        )
        for name, table in tables.items()
    }


def tidy_rows(rows: pl.DataFrame, first_row: int = 1) -> pl.DataFrame:
    """Trim the cells, make blanks null, number the rows and drop the empty ones."""
    if not rows.width:
        return rows
    cells = pl.DataFrame([_tidy(cells) for cells in rows])
    return cells.with_row_index(WHERE, offset=first_row).filter(pl.any_horizontal(pl.col(cells.columns).is_not_null()))


def _tidy(cells: pl.Series) -> pl.Series:
    # Most columns have nothing to change, and looking costs a fraction of copying.
    if cells.str.contains(r"^[\s']|\s$|[^\x00-\x7f]").any():
        # The apostrophe is how graphres's own exports, among others, keep a spreadsheet from running a cell.
        cells = cells.str.strip_chars().str.normalize("NFC").str.replace(r"^'([=+@-])", "$1")
    return cells.replace("", None)


def _grid(place: str, name: str, rows: pl.DataFrame, needs_rows: bool) -> Grid:
    cells = rows.drop(WHERE)
    filled = cells.head(_SAMPLE_ROWS).select(pl.sum_horizontal(pl.all().is_not_null())).to_series().to_list()
    # A title above the table fills fewer cells than the header does.
    start = next(row for row, count in enumerate(filled) if count > max(filled) / 2)
    header = cells.row(start)
    body = rows.slice(start + 1).with_columns(pl.format("{}, row {}", pl.lit(place), WHERE).alias(WHERE))
    if needs_rows and not body.height:
        raise InputError(f"{place} has a header but no rows.")
    named = [column for column, title in zip(cells.columns, header, strict=True) if title is not None]
    # Data frames are often saved with their row numbers in a first column that has no name.
    unnamed = [column for column in cells.columns[1:] if column not in named]
    stray = body.filter(pl.any_horizontal(False, *(pl.col(name).is_not_null() for name in unnamed)))[WHERE]
    if len(stray):
        raise InputError.listing(
            [f"{where}: a value stands in a column that has no header." for where in stray],
            "Give the column a header, or put quotation marks around values that contain the separator.",
        )
    positions = [pl.col(column).alias(str(i)) for i, column in enumerate(named)]
    return Grid(place, as_cell(name), [title for title in header if title is not None], body.select(*positions, WHERE))
