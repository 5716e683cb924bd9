"""The words for columns of evidence, from topics.toml."""

import math
import re
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from functools import cache
from importlib.resources import files
from string import Formatter
from typing import Any

_FURTHER = "column_"
_AGREES = 0.8
#: A count is a sum of scores, and below this it is told as none.
_FAINT = 0.1


@dataclass(frozen=True)
class Topic:
    key: str
    words: str = field(compare=False)
    shows: str | None = field(default=None, compare=False)
    says: tuple[str, ...] = field(default=(), compare=False)
    otherwise: str = field(default="", compare=False)
    hints: tuple[Mapping[str, str], ...] = field(default=(), compare=False)

    def remark(self, columns: Mapping[str, float], kin: str) -> str | None:
        """`columns` are the known ones only."""
        values = {**columns, "kin": kin}
        if not self.shows and not self.says:
            return f"{columns[self.key]:.3g}" if self.key in columns else None
        known = (text for text in self.says if all(name in values for _, name, *_ in _SAYING.parse(text) if name))
        agreeing = {name for name, value in columns.items() if value >= _AGREES}
        hints = [hint["says"] for hint in self.hints if hint["if"] in agreeing and hint["unless"] not in agreeing]
        return "; ".join([*(_SAYING.format(text, **values) for text in known), *hints]) or None


class _Saying(Formatter):
    """With formats for the columns that are logarithms, counts or flags."""

    def format_field(self, value: Any, format_spec: str) -> Any:
        match format_spec:
            case "antilog":
                return f"{10**value:,.0f}"
            case "exp":
                return f"{math.exp(value):,.0f}"
            case "count":
                return str(round(value) or ("perhaps 1" if value > _FAINT else "none"))
            case "yes":
                return "yes" if value else "no"
        return super().format_field(value, format_spec)


_SAYING = _Saying()
_TABLE = tomllib.loads(files(__package__).joinpath("topics.toml").read_text(encoding="utf-8"))


@cache
def listed_topic(column: str) -> Topic | None:
    """A further column of the mentions is a topic of its own, whatever its name ends in."""
    if column.startswith(f"field_{_FURTHER}"):
        # A date has one weight for its day and one for its year.
        return listed_topic(re.sub(r"^field_|(?<=date)_(day|year)$", "", column))
    further = column.startswith(_FURTHER)
    for key, entry in _TABLE.items():
        if column in entry["columns"] if further else any(fnmatchcase(column, each) for each in entry["columns"]):
            says, hints = (tuple(entry.get(name, ())) for name in ("says", "hints"))
            return Topic(f"#{key}", entry["words"], entry.get("shows"), says, entry.get("otherwise", ""), hints)
    name = column.removeprefix(_FURTHER)
    return Topic(column, _as_words(name), f"column:{name}") if further else None


def topic_of(column: str) -> Topic:
    """Evidence that was computed elsewhere may have any name, and goes by it."""
    return listed_topic(column) or Topic(column, _as_words(column))


def _as_words(name: str) -> str:
    return name[:1].upper() + name[1:].replace("_", " ")
