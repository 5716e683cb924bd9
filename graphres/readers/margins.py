"""Find a table's header, and the rows around its data that people add for other people."""

import re
from collections.abc import Sequence

import polars as pl

from graphres.readers.headers import is_known
from graphres.readers.source import WHERE

Row = Sequence[str | None]

_SAMPLE_ROWS, _MOST_FOOTERS = 50, 10
_NUMBER = re.compile(r"[-+$€£]? ?\d[\d\s.,:/'%€-]*(e[+-]?\d+)?", re.IGNORECASE)
_TOTAL = re.compile(r"((grand|sub) ?)?(totals?|sum|count|totaal|totale?s?|suma|summe|gesamt|insgesamt)( \w+)?:?", re.I)
_REMARK = re.compile(
    r"```|# |\(?\d+ (rows?|records?)\b|(sources?|notes?|totals?|exported|generated|printed)\b.*[ :]", re.I
)
_UNIT = re.compile(
    r"[(\[].{0,20}[)\]]|:?-+:?|y(ea)?rs?|min(utes)?|text|number|[dmy]{2,4}([-/.][dmy]{2,4})*|\w{1,3}/\w{1,3}"
    r"|[$€£%]|eur|usd|gbp|kg|cm",
    re.IGNORECASE,
)


def find_header(cells: pl.DataFrame) -> tuple[int, list[str | None]]:
    """The position of the header's last row, and each column's title."""
    rows = cells.head(_SAMPLE_ROWS).rows()
    filled = [len(_filled(row)) for row in rows]
    known = [sum(map(is_known, _filled(row))) for row in rows]
    # A title or the details of an export fill fewer cells than the header does.
    full = next(place for place, count in enumerate(filled) if count > max(filled) / 2)
    if max(known) > 1:
        start = known.index(max(known))
    else:
        start = next((place for place in range(full, len(rows)) if known[place] and filled[place] > filled[full]), full)
        start = 0 if known[0] and max(filled) == 2 and not known[start] and not _is_pair(rows[0]) else start
    if start + 1 < len(rows) and _are_two_tiers(rows[start], rows[start + 1]):
        start += 1
    if start and _are_two_tiers(rows[start - 1], rows[start]):
        return start, _joined(rows[start - 1], rows[start])
    return start, list(rows[start])


def is_data(header: Row, following: Row) -> bool:
    """Whether what was taken for the header has numbers where the next row does, as in a table that has no header."""
    above = [title for title, cell in zip(header, following, strict=True) if title and _NUMBER.fullmatch(cell or "")]
    return not any(map(is_known, _filled(header))) and 2 * sum(bool(_NUMBER.fullmatch(x)) for x in above) > len(above)


def without_margins(body: pl.DataFrame, names: list[str], header: Row) -> tuple[pl.DataFrame, list[tuple[int, str]]]:
    """The rows of data, and the number and kind of each other row. `names` are the columns of the cells."""
    left_out = []
    if body.height > 1 and _are_units(body.select(names).row(0)):
        left_out.append((body[WHERE][0], "a row of units"))
        body = body.slice(1)
    tail = body.tail(_MOST_FOOTERS + 1)
    numbers, rows = tail[WHERE].to_list(), tail.select(names).rows()
    kinds: list[str | None] = []
    for place in range(1, len(rows)):
        is_apart = numbers[place] > numbers[place - 1] + 1 or any(kinds[-1:])
        kinds.append(_footer(rows[place], is_apart, len(_filled(header))))
    footers = []
    while kinds and (kind := kinds.pop()):
        footers.append((numbers[len(kinds) + 1], kind))
    body = body.head(body.height - len(footers))
    # Printed lists repeat the header on each page, and so do files that were joined end to end.
    same = [pl.col(name).eq_missing(title) for name, title in zip(names, header, strict=True) if title]
    if len(same) > 1 and body.select(same[0].any()).item():
        body = body.filter(~pl.all_horizontal(same))
    return body, [*left_out, *reversed(footers)]


def _filled(row: Row) -> list[str]:
    return [cell for cell in row if cell is not None]


def _is_pair(row: Row) -> bool:
    return len(_filled(row)) == 2


def _are_two_tiers(upper: Row, lower: Row) -> bool:
    """As "Father" over "Name" and "Age", and then "Mother" over the same two."""
    titles = _filled(lower)
    spanned = sum(above is None and below is not None for above, below in zip(upper, lower, strict=True))
    repeats = len(titles) - len(set(titles))
    return len(_filled(upper)) > 1 and spanned > 1 and repeats > 1 and not any(map(_NUMBER.fullmatch, titles))


def _joined(upper: Row, lower: Row) -> list[str | None]:
    titles, group = [], None
    for above, below in zip(upper, lower, strict=True):
        stands_alone = below in (None, above)
        group = None if stands_alone else above or group
        titles.append(above if stands_alone else f"{group} {below}" if group else below)
    return titles


def _are_units(row: Row) -> bool:
    cells = _filled(row)
    return all(map(_UNIT.fullmatch, cells)) and set(cells) != {"n/a"}


def _footer(row: Row, is_apart: bool, width: int) -> str | None:
    first, *rest = _filled(row)
    if _TOTAL.fullmatch(first) and all(map(_NUMBER.fullmatch, rest)) and (rest or width > 1):
        return "a row of totals"
    is_remark = _REMARK.match(first) or (is_apart and " " in first and width > 2)
    return "a remark" if not rest and row[0] and width > 1 and is_remark else None
