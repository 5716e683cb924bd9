from datetime import date

import polars as pl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from graphres.values.dates import parse_dates, without_fillers


def start(year, month=1, day=1):
    first = date(year, 1, 1)
    return year + (date(year, month, day) - first).days / (date(year + 1, 1, 1) - first).days


def span(text, **options):
    return parse_dates(pl.Series([text], dtype=pl.String), **options).row(0)[:2]


@pytest.mark.parametrize(
    "text",
    [
        *("1829-08-21", "1829/8/21", "18290821", "1829-08-21 00:00:00", "1829-08-21T10:30:00+02:00", "[1829]-08-21"),
        *("21/08/1829", "8/21/1829", "21.8.1829", "21-Aug-1829", "21 AUG 1829", "August 21st, 1829", "1829 Aug 21"),
        *("21 augustus 1829", "21 de agosto de 1829", "le 21 août 1829", "21. August 1829", "21st of August 1829"),
        *("@#DGREGORIAN@ 21 AUG 1829", "JULIAN 9 AUG 1829", "@#DJULIAN@ 9 AUG 1829", "21 AUG 1828/29"),
        *("INT 21 AUG 1829 (the day after 20 August)", "(21 August 1829)", '"Easter" [1829-08-21]'),
    ],
)
def test_one_day_in_many_spellings(text):
    assert span(text) == pytest.approx((start(1829, 8, 21), start(1829, 8, 22)), abs=1e-9)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        *(
            (text, (1829, 1830))
            for text in ("1829", "1829.0", "1829-00-00", "1829-xx-12", "00/00/1829", "(Summer 1829)")
        ),
        *(
            (text, (start(1829, 2), start(1829, 3)))
            for text in ("1829-02", "1829-02-xx", "1829-02-[torn: 3 to 9]", "1829-02-1[torn]", "02/1829", "1829-02-30")
        ),
        *((text, (1827, 1832)) for text in ("ABT 1829", "CAL 1829", "EST 1829", "ca. 1829", "c1829", "~1829", "1829?")),
        *((text, (1829, 1836)) for text in ("BET 1829 AND 1835", "FROM 1829 TO 1835", "1829-1835", "1829-35")),
        ("BET MAR AND MAY 1829", (start(1829, 3), start(1829, 6))),
        ("3 to 5 May 1829", (start(1829, 5, 3), start(1829, 5, 6))),
        ("1829-03-01/1829-05-31", (start(1829, 3), start(1829, 6))),
        ("BEF 1829", (None, 1830)),
        ("TO 1829", (None, 1830)),
        ("AFT 1829", (1829, None)),
        ("FROM 1829", (1829, None)),
        ("1731/32", (1731, 1733)),
        ("1699/00", (1699, 1701)),
        ("1820s", (1820, 1830)),
        ("182x-03-04", (1820, 1830)),
        ("44 BCE", (-43, -42)),
        ("BET 44 B.C. AND 40 B.C.", (-43, -38)),
        ("ABT 742", (740, 745)),
        ("@#DFRENCH R@ 18 BRUM 8", (start(1799, 11, 9), start(1799, 11, 10))),
        ("9 thermidor an II", (start(1794, 7, 27), start(1794, 7, 28))),
        ("HEBREW 5 IYR 5708", (start(1948, 5, 14), start(1948, 5, 15))),
        ("@#DHEBREW@ 1 TSH 5784", (start(2023, 9, 16), start(2023, 9, 17))),
    ],
)
def test_partial_and_qualified_dates(text, expected):
    assert span(text) == pytest.approx(expected, abs=1e-9)


@pytest.mark.parametrize(
    "text", [None, "", "n/a", "8 dias", "5 MAY", "01/02/50", "0000-00-00", "1829-13-01", "44444", "_MAYAN 1829", "9999"]
)
def test_unreadable(text):
    assert span(text) == (None, None)


def test_the_column_or_the_option_settles_day_and_month():
    assert parse_dates(pl.Series(["01/02/1850", "25/02/1850"])).row(0) == (start(1850, 2), start(1850, 2, 2), False)
    assert parse_dates(pl.Series(["01/02/1850", "02/25/1850"]))["earliest"][0] == start(1850, 1, 2)
    assert span("01/02/1850", day_first=False)[0] == start(1850, 1, 2)


def test_an_unsettled_date_covers_both_readings():
    parsed = parse_dates(pl.Series(["01/02/1850", "03/03/1850", None]))
    assert parsed.row(0) == (start(1850, 1, 2), start(1850, 2, 2), True)
    assert parsed["ambiguous"].to_list() == [True, False, False]
    assert parse_dates(pl.Series(["01/02/1850", "25/02/1850", "02/25/1850"]))["ambiguous"][0]


@settings(derandomize=True, deadline=None, max_examples=150)
@given(st.lists(st.sampled_from([*"0129/-. ()[]?x", "1850", "MAY", " TO ", "BCE", "HEBREW ", "VEND"]), max_size=9))
def test_any_text_gives_an_ordered_span_or_none(parts):
    earliest, latest = span("".join(parts))
    assert earliest is None or latest is None or earliest < latest


def test_an_iso_day_is_the_same_as_that_day_in_words():
    iso = pl.Series(["1852-02-29", "1900-12-31", "1850-01-01", "1850-02-30", None])
    words = pl.Series(["29 Feb 1852", "31 Dec 1900", "1 Jan 1850", "Feb 1850", None])
    assert parse_dates(iso).equals(parse_dates(words))


def test_a_short_second_date_completes_the_first():
    short = pl.Series(["1850 or 51", "1850 to 5", "1850-05-03 or 4", "[torn: 1920-12-30 o 31]"])
    whole = pl.Series(["1850 or 1851", "1850 to 1855", "1850-05-03 or 1850-05-04", "1920-12-30 or 1920-12-31"])
    assert parse_dates(short).equals(parse_dates(whole))


@pytest.mark.parametrize(
    ("text", "years"),
    [("1855-1850", (1850, 1856)), ("100-200 BC", (-199, -98)), ("200-100 BC", (-199, -98)), ("169/000", (0, 170))],
)
def test_two_years_may_come_in_either_order(text, years):
    assert span(text) == years


def test_the_first_day_of_1900_is_a_filler_unless_the_days_around_it_occur_too():
    assert without_fillers(pl.Series(["1900-01-01", "1900-01-01", "1984-03-12"])).to_list() == [
        None,
        None,
        "1984-03-12",
    ]
    assert without_fillers(pl.Series(["1900-01-01", "1900-01-04"])).null_count() == 0
