"""The facts of two mentions, each beside its counterpart."""

from collections.abc import Sequence
from typing import Any

import polars as pl

from graphres.problem import Problem
from graphres.review.lines import Line, Mark
from graphres.values.facts import KEY_COLUMNS, NAME_COLUMNS

_FIRST = (*NAME_COLUMNS, "title", "sex", "age", "birth_date", "birth_place", "living", "death_date")
#: These tell of the report, so they differ between two mentions of one person.
_OF_THE_REPORT = ("relation", "event", "date", "place")
#: These have many spellings of one value.
_CHOICES = ("sex", "living")
#: A longer text goes last, so that it does not push the short facts off the screen.
_LONG = 100

#: The columns that hold one fact.
Field = tuple[str, ...]


def fields_of(problem: Problem) -> list[Field]:
    """In the order to show them. Two catalogues may have different headers for one fact."""
    mentions = problem.mentions
    names = [name for name in mentions.columns if name not in KEY_COLUMNS and not name.startswith(("=", "graphres_"))]
    order = {name: place for place, name in enumerate((*_FIRST, *_OF_THE_REPORT))}
    names.sort(key=lambda name: order.get(name, len(order)))
    fields: list[Field] = []
    if problem.profile.subject == "things" and names:
        lacking = mentions.group_by("report").agg(pl.selectors.by_name(names).count() == 0).drop("report")
        if any(column.any() for column in lacking):
            from graphres.evidence.records.fields import records_of

            fields = [field.headers for field in records_of(problem).fields if set(field.headers) <= set(names)]
    return fields + [(name,) for name in names if not any(name in field for field in fields)]


def fact_lines(fields: Sequence[Field], sides: Sequence[dict[str, Any]], people: bool) -> list[Line]:
    lines = []
    for field in fields:
        given = [
            next(((name, str(side[name])) for name in field if side[name] is not None), ("", "")) for side in sides
        ]
        (_, ours), (_, theirs) = given
        names, name = dict.fromkeys(name for name, _ in given if name), field[0]
        if not names:
            continue
        # A whole name is made of its parts, unless it is given. A maiden name means more than its place in the name.
        if (
            people
            and name in ("first_name", "middle_name", "last_name")
            and all(_repeats(name, side) for side in sides)
        ):
            continue
        dated = people and name == "age" and any(side["=when"] for side in sides)
        if dated or (people and name in _OF_THE_REPORT):
            mark = Mark.none
        elif people and name in _CHOICES and None is not sides[0][f"={name}"] == sides[1][f"={name}"]:
            mark = Mark.equal if ours and theirs else Mark.none
        else:
            mark = _mark(ours, theirs)
        lines.append(Line(" / ".join(names).replace("_", " "), ours, theirs, mark))
        # Ages at different dates cannot be compared, but the births that they imply can.
        if dated and not all(side.get("birth_date") for side in sides):
            ours, theirs = (birth_year(side) for side in sides)
            lines.append(Line("born about", ours, theirs, _mark(ours, theirs)))
    return sorted(lines, key=lambda line: line is not lines[0] and max(len(line.ours), len(line.theirs)) > _LONG)


def birth_year(mention: dict[str, Any]) -> str:
    bounds = [mention.get(name) for name in ("=born_from", "=born_to")]
    known = [bound for bound in bounds if bound is not None]
    return str(int(sum(known) / len(known))) if known else ""


def _repeats(name: str, mention: dict[str, Any]) -> bool:
    return (mention[name] or "") in (mention.get("name") or "")


def _mark(ours: str, theirs: str) -> Mark:
    if not ours or not theirs:
        return Mark.none
    return Mark.equal if ours.casefold() == theirs.casefold() else Mark.different
