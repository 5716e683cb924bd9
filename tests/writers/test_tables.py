import zipfile

import polars as pl
import pytest

from graphres.readers.cells import read_grids
from graphres.writers.tables import csv_text, write_table

TABLE = pl.DataFrame({"id": ["007", "-7", "=1+1"], "name": ["=SUM(A1)", "@home", 'Zoë "Z", Lee']})


def test_a_spreadsheet_finds_no_formula():
    assert csv_text(TABLE).splitlines()[1:] == ["007,'=SUM(A1)", "-7,'@home", '\'=1+1,"Zoë ""Z"", Lee"']


@pytest.mark.parametrize("name", ["out.csv", "out.tsv", "out.xlsx"])
def test_what_is_written_reads_back_the_same(tmp_path, name):
    write_table(TABLE, tmp_path / name)
    assert read_grids(tmp_path / name)[0].cells.select("0", "1").rows() == TABLE.rows()
    assert [path.name for path in tmp_path.iterdir()] == [name]


def test_a_workbook_has_no_formula_either(tmp_path):
    write_table(pl.DataFrame({"=1+1": ["=1+1", "{=1+1}"], "{=2+2}": ["+1", "@a"]}), tmp_path / "out.xlsx")
    with zipfile.ZipFile(tmp_path / "out.xlsx") as book:
        assert b"<f" not in book.read("xl/worksheets/sheet1.xml")
        assert b"{=1+1}" in book.read("xl/sharedStrings.xml")
