"""The XML of an XLSX workbook's parts. Mutating the archive itself would only break its checksums."""

import io
import zipfile
from pathlib import Path

import xlsxwriter

from graphres.readers.cells import read_grids

_MUTATED = ("xl/worksheets/sheet1.xml", "xl/sharedStrings.xml", "xl/styles.xml", "xl/workbook.xml")


def _parts() -> dict[str, bytes]:
    with xlsxwriter.Workbook(packed := io.BytesIO()) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["report", "id", "name"])
        sheet.merge_range(1, 0, 2, 0, "ann")
        sheet.write_column(1, 1, [7, 12], book.add_format({"num_format": "000"}))
    with zipfile.ZipFile(packed) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


_PARTS = _parts()


def examples() -> list[bytes]:
    """The first byte chooses the part."""
    return [bytes([number]) + _PARTS[name] for number, name in enumerate(_MUTATED)]


def read(data: bytes, folder: Path) -> None:
    with zipfile.ZipFile(path := folder / "book.xlsx", "w") as archive:
        for name, part in (_PARTS | {_MUTATED[sum(data[:1]) % len(_MUTATED)]: data[1:]}).items():
            archive.writestr(name, part)
    assert all(grid.cells.width == len(grid.header) + 1 for grid in read_grids(path))
