"""The entities that a search found, with enough about each to tell namesakes apart."""

from collections.abc import Mapping, Sequence
from typing import Any

import polars as pl

from graphres.explanation.layout import table
from graphres.explanation.phrases import Named, shortened, spoken, years_text

Stored = Mapping[str, Any]

_SCHEMA = {
    "entity": pl.String,
    "name": pl.String,
    "born": pl.Int64,
    "died": pl.Int64,
    "mentions": pl.Int64,
    "relatives": pl.String,
    "facts": pl.String,
    "report": pl.String,
    "id": pl.String,
    "found_as": pl.String,
    "likeness": pl.Float64,
}
#: The relatives that best tell one person from another, in order.
_TELLING = ("SPOUSE", "FATHER", "MOTHER", "PARENT", "SON", "DAUGHTER", "CHILD", "BROTHER", "SISTER")
#: The facts that do so, in order. A thing has any that it likes.
_TELLING_FACTS = ("title", "scope", "age", "date", "place", "birth_place")
_MOST_RELATIVES, _MOST_FACTS, _LONGEST_FACT, _LONGEST_NAME = 2, 3, 40, 110


def hit_table(rows: Sequence[Stored]) -> pl.DataFrame:
    return pl.DataFrame([_hit(row) for row in rows], _SCHEMA)


def hits_text(hits: pl.DataFrame, width: int) -> str:
    rows = []
    for hit in hits.iter_rows(named=True):
        years, count = years_text(hit["born"], hit["died"]), hit["mentions"]
        name = shortened(hit["name"] or "no name", _LONGEST_NAME) + (f" ({years})" if years else "")
        if hit["entity"]:
            rows.append((hit["entity"], f"{name}, {count:,} mention{'s' * (count != 1)}"))
        else:
            rows.append((Named.of(hit).key, f"{name}, not resolved yet"))
        alias = f" as {shortened(hit['found_as'], _LONGEST_NAME)}" if hit["found_as"] not in (None, hit["name"]) else ""
        found = f"found in {Named.of(hit).key}{alias}" if hit["entity"] else ""
        rows.append(("", "; ".join(filter(None, (hit["relatives"], hit["facts"], found)))))
    return "\n".join(table(rows, width, indent=0))


def _hit(row: Stored) -> dict[str, Any]:
    entity, mention = row["entity"] or {}, Named.of(row["mention"])
    return {
        "entity": entity.get("graphres_id"),
        "name": entity["name"] if entity.get("name") != entity.get("graphres_id") else mention.name,
        "born": entity.get("born"),
        "died": entity.get("died"),
        "mentions": entity.get("mentions", 1),
        "relatives": _relatives(row["relatives"]),
        "facts": _facts(row["mention"], dated="born" in entity or "died" in entity),
        "report": mention.report,
        "id": mention.id,
        "found_as": mention.name,
        "likeness": row["likeness"],
    }


def _relatives(relatives: Sequence[Stored]) -> str | None:
    def order(relative: Stored) -> tuple[int, int, str]:
        return (*_TELLING, relative["type"]).index(relative["type"]), -relative["support"], relative["name"]

    best: dict[str, str] = {}
    for relative in sorted(relatives, key=order):
        best.setdefault(relative["type"], relative["name"])
    return "; ".join(f"{spoken(kind)} {name}" for kind, name in list(best.items())[:_MOST_RELATIVES]) or None


def _facts(mention: Stored, dated: bool) -> str | None:
    names = [name for name in _TELLING_FACTS if name in mention and not (dated and name in ("age", "date"))]
    if "graphres_sound" not in mention and "graphres_sex" not in mention:
        others = sorted(
            name for name in mention if name not in (*names, "report", "id") and not name.startswith("graphres_")
        )
        names += sorted(others, key=lambda name: len(mention[name]))
    facts = [(name, mention[name]) for name in names if mention[name] != Named.of(mention).name]
    return "; ".join(f"{spoken(name)} {shortened(text, _LONGEST_FACT)}" for name, text in facts[:_MOST_FACTS]) or None
