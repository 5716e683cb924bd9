"""The columns of a mention, from an INDI record."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from graphres.readers.gedcom.records import Node

COLUMNS = (
    *("name", "first_name", "last_name", "maiden_name", "other_names", "title", "sex", "living"),
    *("birth_date", "birth_place", "death_date", "death_place", "occupation", "uid"),
)
_MARRIED = ("_MARNM", "_MARN", "_MARRNAME", "_MARRIEDNAME")
_ALSO_KNOWN = ("NICK", "_AKA", "_AKAN", "_ALIA", "ALIA", "ROMN", "FONE", "TRAN")
_CALENDAR_DAY = re.compile(r"(?:\d\d?[ ./-]+\w+|\w+[ ./-]+\d\d?,?)[ ./-]+\d{3,4}|\d{4}-\d\d-\d\d")


class _Name(NamedTuple):
    kind: str
    given: str
    surname: str
    suffix: str
    #: Whether the file tells the surname from the given names.
    split: bool

    @property
    def whole(self) -> str:
        return f"{self.given} {self.surname}".strip()


def person_columns(record: Node) -> dict[str, str]:
    """The values of COLUMNS. One that the record lacks is blank or absent."""
    birth, death = record.events("BIRT"), record.events("DEAT")
    christening, burial = record.events("CHR", "BAPM"), record.events("BURI", "CREM")
    sex = record.value("SEX")
    return {
        **_name_columns(record),
        "sex": "" if sex.upper() in ("U", "X", "N") else sex,
        "living": "no" if death or burial else "",
        "birth_date": event_date(birth) or _near(event_date(christening)),
        "birth_place": _place(birth + christening),
        "death_date": event_date(death) or _near(event_date(burial)),
        "death_place": _place(death + burial),
        "occupation": _joined(node.text for node in record.all("OCCU")),
        "uid": _joined(_uid(node.text) for node in record.all("UID", "_UID")),
    }


def event_date(events: Iterable[Node]) -> str:
    """The first date among the events. Version 7 may give it only as a phrase."""
    dates = (date.text or date.value("PHRASE") for event in events for date in event.all("DATE"))
    return next(filter(None, dates), "")


def _near(date: str) -> str:
    """The day of a christening or a burial is close to that of the birth or the death, but seldom the same."""
    return f"ABT {date}" if _CALENDAR_DAY.fullmatch(date) else date


def _place(events: Iterable[Node]) -> str:
    return next(filter(None, (event.value("PLAC") for event in events)), "")


def _uid(text: str) -> str:
    """Programs write one UUID with or without hyphens, braces and a checksum of four digits."""
    digits = re.sub(r"[{}\s-]", "", text).upper()
    return digits[:32] if re.fullmatch(r"[0-9A-F]{32}([0-9A-F]{4})?", digits) else text


def _name_columns(record: Node) -> dict[str, str]:
    nodes = record.all("NAME")
    names = [name for name in map(_name, nodes) if name.whole]
    born = next((name for name in names if name.kind in ("BIRTH", "MAIDEN")), None)
    main = next((name for name in names if name.kind != "MARRIED"), names[0] if names else _Name("", "", "", "", True))
    married = [name.surname for name in names if name.kind == "MARRIED"]
    married += [
        _name(node).surname or _tidy(node.text) for holder in (record, *nodes) for node in holder.all(*_MARRIED)
    ]
    married = [surname for surname in married if surname]
    first = born.surname if born and born.surname else main.surname
    last = married[0] if married else main.surname or first
    given = main.given or next((name.given for name in names if name.split), "")
    others = [name.whole for name in names] + [f"{given} {surname}".strip() for surname in married[1:]]
    others += [
        _name(node).whole for holder in (record, *nodes) for node in holder.all(*_ALSO_KNOWN) if node.text[:1] != "@"
    ]
    known = {f"{given} {surname}".strip() for surname in (first, last)} | {first, last}
    titles = [node.text for node in record.all("TITL")] + [main.suffix]
    titles += [node.text for name in nodes for node in name.all("NPFX", "NSFX")]
    return {
        "first_name" if main.split else "name": given,
        "last_name": last,
        "maiden_name": first if first != last else "",
        "other_names": _joined(other for other in others if other not in known),
        "title": _joined(titles),
    }


def _name(node: Node) -> _Name:
    before, slash, rest = node.text.partition("/")
    surname, _, after = rest.partition("/")
    pieces = node.value("GIVN"), f"{node.value('SPFX')} {node.value('SURN')}".strip()
    if not slash and any(pieces):
        before, surname = pieces[0] or before.removesuffix(pieces[1]), pieces[1]
    given, surname, after = _tidy(before), _tidy(surname or pieces[1]), _tidy(after)
    if prefix := node.value("NPFX"):
        given = f"{given} ".removeprefix(f"{prefix} ").strip()
    if not given and after != node.value("NSFX"):
        # The surname comes first, as in Hungarian and Chinese.
        given, after = after, ""
    return _Name(node.value("TYPE").upper(), given or _tidy(pieces[0]), surname, after, bool(slash or any(pieces)))


def _tidy(text: str) -> str:
    """Older programs bind the words of a name with underscores."""
    return " ".join(text.replace("_", " ").replace("/", " ").split()).strip(", ")


def _joined(values: Iterable[str]) -> str:
    return " | ".join(dict.fromkeys(filter(None, values)))
