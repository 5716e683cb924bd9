"""Tables that are broken, cut off or past a limit."""

import pytest

from graphres import InputError
from graphres.readers import sizes
from tests.readers.meanings import read
from tests.readers.test_variants import workbook

BOOK = workbook({"A": [["id", "name"], ["1", "Ann"]]})
DAMAGE = {
    "is empty": b"",
    "has a header but no rows": b"id,name\n",
    "row 3: the file ends in the middle of its last row": b"id,name,age\n1,Ann,3\n2,To",
    "row 2: a quotation mark is unclosed, or the file is cut off": b'id,name\n1,"Ann',
    "line 3: the text is not valid UTF-8": "id,name\n1,Zoë Müller\n2,Zoë".encode()[:-1],
    "row 2: it has 2 cells, and the header has 3": b"id,name,age\n1,3\n2,Tom,4\n",
    'row 2: "Ann" stands in a column that has no header': b"id,name\n1,Ash, Ann\n2,Tom\n",
    "row 1: this is data, and no header stands above it": b"1,Ann,30\n2,Tom,40\n",
    "line 2: a NUL character": b"id,name\n1,Ann\0\n",
    "is a web page": b"<html><table><tr><td>id",
    "cut off, damaged or locked": BOOK[: len(BOOK) // 2],
    "row 2: a cell is longer than the limit of 100,000": b"id,name\n1," + b"a" * 100_001,
    "row 3: a cell is longer than the limit of 100,000": b"id,name\n\n1," + b"a" * 200_000,
    "2,001 columns are more than the limit": b"a," * 2000 + b"a\n1\n",
    "line 1 is longer than the limit": b"a" * 10_000_000,
}


@pytest.mark.parametrize("message", DAMAGE)
def test_the_cause_is_named(tmp_path, message):
    (path := tmp_path / "a.csv").write_bytes(DAMAGE[message])
    with pytest.raises(InputError, match=message):
        read(path)


def test_one_header_may_be_a_number(write):
    assert read(write("a.csv", "Nr,Wer,5\n 1,Ann,\n 2,Tom,"), "catalogue")[0]["wer"].to_list() == ["ann", "tom"]


def test_the_faults_of_every_file_and_kind_are_listed(write):
    many = write("a.csv", "id,name,sex,age\n" + "1,Ann,F,3\n" * 30 + "2,Tom,?!x,4\n 3,Eva\n 4,Ida,F,")
    with pytest.raises(InputError) as error:
        read(many)
    for part in ('already has the id "1"', "and 9 more like this", "row 33: it has 2 cells"):
        assert part in str(error.value)
    with pytest.raises(InputError, match=r"(?s)b\.csv is empty.*c\.csv cannot be read.*a\.csv, row 33"):
        read([write("b.csv", ""), many.with_name("c.csv"), many])


def test_a_report_with_too_many_mentions(write, monkeypatch):
    monkeypatch.setattr(sizes, "MOST_MENTIONS_IN_REPORT", 2)
    assert read(write("a.csv", "report,name\n a,Ann\n a,Tom\n b,Eva"))[0].height == 3
    with pytest.raises(InputError, match='row 2: report "a" has 3 mentions'):
        read(write("a.csv", "name\n Ann\n Tom\n Eva"))
