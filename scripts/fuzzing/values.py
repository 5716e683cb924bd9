"""One cell, as a name, a date, an age, a number and a relation."""

from pathlib import Path

import polars as pl

from graphres.profiles import kinship
from graphres.values.ages import parse_ages
from graphres.values.date_order import year_first
from graphres.values.dates import parse_dates
from graphres.values.names import parse_names
from graphres.values.numbers import parse_numbers

_EXAMPLES = """Hale, Margaret "Peggy" (née Brennan)|Dr. J. van der Berg Jr.|BET 3 MAY 1800 AND 1810|abt 1850|1699/00
@#DFRENCH R@ 1 VEND 2|25/03/1852|1850s|6 months|2y 3m|1.234,50|80%|father's half-sister|great-great-aunt"""


def examples() -> list[bytes]:
    return [text.encode() for text in _EXAMPLES.replace("\n", "|").split("|")]


def read(data: bytes, _: Path) -> None:
    cells = pl.Series("name", [data.decode(errors="replace")])
    for cited in (False, True):
        assert parse_names(cells.to_frame(), cited).height == 1
    earliest, latest = parse_dates(year_first(cells, True)).select("earliest", "latest").row(0)
    assert None in (earliest, latest) or earliest <= latest
    assert (parse_ages(cells)[0] or 0) >= 0
    assert parse_numbers(cells).is_finite().all()
    kinship.understand(cells[0], {})
