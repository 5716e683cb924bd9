"""Look through a zipped workbook in small pieces, for what its reader does not tell or finds out too late.

That is its size, its merged cells, and the numbers that are shown with leading zeros.
"""

import posixpath
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree
from zipfile import ZipFile

import polars as pl

from graphres.errors import InputError
from graphres.readers.limits import LARGEST_UNPACKED
from graphres.readers.sizes import check_extent

_PIECE = 4 << 20
_LARGEST_INDEX = 50 << 20
#: A cell that is not empty, and its value if that is a whole number.
_CELL = r"<(?:\w+:)?c\s[^<>]*[^/<>]>(?:\s*<(?:\w+:)?v>\d+)?"
_MERGE = r"<(?:\w+:)?mergeCell\s[^<>]*>"
_OPEN_TAG = re.compile(r"<table:(table|table-row|table-cell|covered-table-cell)(?=[\s/>])([^<>]*)>")


@dataclass(frozen=True)
class Survey:
    """Rows and columns count from 0."""

    #: row, column and digits.
    padded: pl.DataFrame
    #: row, column and the last row.
    merged: pl.DataFrame


def survey_sheets(path: Path, archive: ZipFile) -> dict[str, Survey]:
    """Raises InputError for a workbook that is too large to read."""
    _check_size(path, sum(member.file_size for member in archive.infolist()))
    parts = {name.lower().replace("\\", "/"): name for name in archive.namelist()}
    if "content.xml" in parts:
        _check_open_document(path, archive, parts["content.xml"])
        return {}
    if "xl/workbook.xml" not in parts:
        raise InputError(f"{path} is an archive, but not an XLSX or ODS workbook. Save the table as XLSX or CSV.")
    links = _elements(archive, parts["xl/_rels/workbook.xml.rels"], "{*}Relationship")
    targets = {link.get("Id"): posixpath.normpath(posixpath.join("/xl", link.get("Target", ""))) for link in links}
    digits = _padding_styles(archive, parts["xl/styles.xml"]) if "xl/styles.xml" in parts else {}
    lengths = _shared_lengths(archive, parts.get("xl/sharedstrings.xml"))
    surveys, size = {}, 0
    for sheet in _elements(archive, parts["xl/workbook.xml"], "{*}sheets/{*}sheet"):
        link = next((value for key, value in sheet.items() if key.endswith("}id")), None)
        name, part = sheet.get("name", ""), parts.get(targets.get(link, "").lstrip("/").lower())
        if part:
            surveys[name], repeated = _survey(f'{path}, sheet "{name}"', _pieces(archive, part), digits, lengths)
            size += repeated + archive.getinfo(part).file_size
            _check_size(path, size)
    return surveys


def _check_size(path: Path, size: int) -> None:
    if size > LARGEST_UNPACKED:
        raise InputError(f"{path} unpacks to more than the limit of {LARGEST_UNPACKED:,} bytes. Save it as CSV.")


def _elements(archive: ZipFile, part: str, query: str) -> list[ElementTree.Element]:
    if archive.getinfo(part).file_size > _LARGEST_INDEX:
        raise ValueError(part)
    return ElementTree.fromstring(archive.read(part)).findall(query)


def _pieces(archive: ZipFile, part: str) -> Iterator[str]:
    """A part's XML, cut before closing tags. zipfile stops at the size that the archive states."""
    with archive.open(part) as file:
        rest = b""
        while piece := file.read(_PIECE):
            piece = rest + piece
            cut = next((at for at in (piece.rfind(b"</"), piece.rfind(b"<")) if at > 0), len(piece))
            rest = piece[cut:]
            yield piece[:cut].decode(errors="replace")
        yield rest.decode(errors="replace")


def _padding_styles(archive: ZipFile, part: str) -> dict[int, int]:
    """The styles whose number format is a row of zeros, with the number of these."""
    formats = {x.get("numFmtId"): x.get("formatCode", "") for x in _elements(archive, part, "{*}numFmts/{*}numFmt")}
    codes = [formats.get(style.get("numFmtId"), "") for style in _elements(archive, part, "{*}cellXfs/{*}xf")]
    return {style: len(code) for style, code in enumerate(codes) if re.fullmatch("0{2,30}", code)}


def _shared_lengths(archive: ZipFile, part: str | None) -> pl.Series:
    """A text is stored once, however many cells hold it."""
    lengths, open_ = [pl.Series(dtype=pl.Int64)], 0
    for piece in _pieces(archive, part) if part else ():
        sizes = list(map(len, re.split(r"</(?:\w+:)?si>|<(?:\w+:)?si/>", piece)))
        sizes[0] += open_
        open_ = sizes.pop()
        lengths.append(pl.Series(sizes, dtype=pl.Int64))
    return pl.concat(lengths)


def _survey(place: str, pieces: Iterator[str], digits: dict[int, int], lengths: pl.Series) -> tuple[Survey, int]:
    """Also the bytes of shared text that the cells repeat."""
    tag = pl.col("tag")
    padded, merged = [], []
    rows = columns = filled = repeated = 0
    for piece in pieces:
        cells = _tags(piece, _CELL).with_columns(
            *_position("r"),
            digits=_number(tag, r"""\ss=["'](\d+)""").replace_strict(digits, default=None, return_dtype=pl.Int64)
            if digits
            else pl.lit(None, pl.Int64),
            is_shared=tag.str.contains(r"""\st=["']s["']"""),
        )
        shared = cells.filter("is_shared").select(_number(tag, r">(\d+)$")).to_series()
        repeated += int(lengths.gather(shared.filter(shared < len(lengths))).sum())
        last_row, last_column = cells.select(pl.col("row", "column").max().fill_null(0) + 1).row(0)
        rows, columns, filled = max(rows, last_row), max(columns, last_column), filled + cells.height
        padded.append(cells.filter(~pl.col("is_shared")).select("row", "column", "digits").drop_nulls())
        merged.append(_tags(piece, _MERGE).select(*_position("ref"), last=_number(tag, r":[A-Z]+(\d+)") - 1))
    check_extent(place, rows, columns, filled)
    is_placed = pl.col("row") >= 0
    tall = pl.concat(merged).drop_nulls().filter(is_placed, pl.col("last") > pl.col("row"))
    return Survey(pl.concat(padded).filter(is_placed), tall), repeated


def _tags(piece: str, pattern: str) -> pl.DataFrame:
    return pl.Series([piece]).str.extract_all(pattern)[0].to_frame("tag")


def _number(text: pl.Expr, pattern: str) -> pl.Expr:
    return text.str.extract(pattern).cast(pl.Int64, strict=False)


def _position(attribute: str) -> tuple[pl.Expr, pl.Expr]:
    """Column A is 0 and AA is 26. In base 36, the letters stand for 10 to 35."""
    start, tag = rf"""\s{attribute}\s*=\s*["']""", pl.col("tag")
    code = tag.str.extract(rf"{start}([A-Za-z]{{1,7}})").str.to_integer(base=36)
    letters = [((code // 36**place) % 36 - 9).clip(0) * 26**place for place in range(7)]
    row = _number(tag, rf"{start}[A-Za-z]+(\d{{1,12}})") - 1
    return row.alias("row"), (pl.sum_horizontal(letters, ignore_nulls=False) - 1).alias("column")


def _check_open_document(path: Path, archive: ZipFile, part: str) -> None:
    """ODS writes a run of equal rows or cells once, with their number."""
    row = column = height = rows = columns = filled = 0
    for piece in _pieces(archive, part):
        for kind, attributes in _OPEN_TAG.findall(piece):
            count = int(found[1]) if (found := re.search(r"""-repeated=["'](\d{1,18})""", attributes)) else 1
            if kind == "table":
                check_extent(str(path), rows, columns, filled)
                row = rows = columns = filled = 0
            elif kind == "table-row":
                row, column, height = row + count, 0, count
            else:
                column += count
                if "value-type" in attributes:
                    rows, columns, filled = row, max(columns, column), filled + min(count, 2) * min(height, 2)
    check_extent(str(path), rows, columns, filled)
