"""Dates as they were written, in GEDCOM's own form."""

import re
from datetime import date, timedelta

import polars as pl

from graphres.values.dates import parse_dates

_MONTHS = ["JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC"]
_DATE = rf"(?:(?:\d\d? )?(?:{'|'.join(_MONTHS)}) )?\d{{3,4}}(?:/\d\d)?"
_GEDCOM = re.compile(rf"(?:(?:ABT|CAL|EST|BEF|AFT|FROM|TO) )?{_DATE}|BET {_DATE} AND {_DATE}|FROM {_DATE} TO {_DATE}")
_ISO = re.compile(r"\d{4}-\d\d(-\d\d)?")


def gedcom_dates(texts: pl.Series, day_first: bool | None) -> dict[str, str]:
    """For each text, the same days in the Gregorian calendar, or a phrase in brackets if it is no date."""
    distinct = texts.drop_nulls().unique()
    spans = parse_dates(distinct, day_first).select("earliest", "latest").iter_rows()
    return {text: _date(text, *span) for text, span in zip(distinct, spans, strict=True)}


def says_it_all(text: str, value: str) -> bool:
    """Whether `value` keeps all of `text`, so that the wording needs no note."""
    return value in (text.upper(), f"({text})") or (bool(_ISO.fullmatch(text)) and value.count(" ") == text.count("-"))


def _date(text: str, earliest: float | None, latest: float | None) -> str:
    if _GEDCOM.fullmatch(text.upper()):
        return text.upper()
    ends = [end for end in (earliest, latest) if end is not None]
    if not ends or min(ends) < 2 or max(ends) >= date.max.year:
        return f"({' '.join(text.split())})"
    first, last = _day(ends[0]), _day(ends[-1]) - timedelta(days=1)
    after = last + timedelta(days=1)
    # The coarsest unit at whose borders the known ends lie.
    borders = [day for day, end in ((first, earliest), (after, latest)) if end is not None]
    words = 3 if any(day.day > 1 for day in borders) else 2 if any(day.month > 1 for day in borders) else 1
    start, end = (" ".join((str(x.day), _MONTHS[x.month - 1], f"{x.year:03}")[-words:]) for x in (first, last))
    if earliest is None or latest is None:
        return f"BEF {end}" if earliest is None else f"AFT {start}"
    return start if start == end else f"BET {start} AND {end}"


def _day(year: float) -> date:
    new_year = date(int(year), 1, 1)
    return new_year + timedelta(days=round(year % 1 * (date(int(year) + 1, 1, 1) - new_year).days))
