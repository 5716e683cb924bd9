"""A diff in words. Each kind of change shows its largest cases, and counts the rest."""

from collections.abc import Callable
from typing import Any

import polars as pl

from graphres.cli.console import counted
from graphres.pipeline.entities.diff import FIRST_RUN
from graphres.review.decision import Key
from graphres.visible import visible_words

_MOST_LINES = 10
_MOST_MENTIONS = 3
_LONGEST_NAME = 60

Case = dict[str, Any]


def diff_text(table: pl.DataFrame) -> str:
    if table.is_empty() or FIRST_RUN in table["change"]:
        return "The entities are those of the first run. No run has changed them since.\n"
    change = pl.col("change")
    new, restored = (table.filter(change == kind)["entity"].implode() for kind in ("new", "restored"))
    # An entity that split off is told of there, though it may have new mentions too.
    newcomer = pl.col("entity").is_in(new) & ~pl.col("entity").is_in(
        table.filter(change == "split")["entity"].implode()
    )
    table = table.with_columns(restored=pl.col("entity").is_in(restored))
    ended = table.filter(change == "retired", pl.col("entity").is_null())["previous"].implode()
    sections = [
        _section("New entities", table.filter(change == "added", newcomer), _new),
        _section("Merges", table.filter(change == "merged"), _merge),
        _section("Splits", table.filter(change == "split"), _split),
        _section("Entities that took mentions from another", table.filter(change == "moved"), _move),
        _section("Entities with added mentions", table.filter(change == "added", ~newcomer), _addition),
        _section(
            "Entities that lost mentions", table.filter(change == "removed", ~pl.col("previous").is_in(ended)), _loss
        ),
        _section(
            "Entities with no mention left", table.filter(change == "removed", pl.col("previous").is_in(ended)), _loss
        ),
    ]
    return "\n\n".join([_totals(table), *filter(None, sections)]) + "\n"


def _totals(table: pl.DataFrame) -> str:
    count = dict(table["change"].value_counts().rows())
    count["moved"] = sum(count.get(kind, 0) for kind in ("merged", "split", "moved"))
    mentions = (f"{count[kind]:,} {kind}" for kind in ("added", "removed", "moved") if count.get(kind))
    ids = [f"{count[kind]:,} {kind}" for kind in ("new", "restored", "retired") if count.get(kind)]
    return f"Mentions: {', '.join(mentions)}. Entity ids: {', '.join(ids) or 'all as before'}."


def _section(title: str, rows: pl.DataFrame, line: Callable[[Case], str]) -> str:
    cases = rows.group_by("entity", "previous").agg(
        pl.col("entity_name", "restored").first(),
        mentions=pl.struct("report", "id", "name").sort().head(_MOST_MENTIONS),
        size=pl.len(),
    )
    if cases.is_empty():
        return ""
    largest = cases.sort(
        "size", "entity_name", "entity", "previous", descending=[True, False, False, False], nulls_last=True
    )
    lines = [line(case) for case in largest.head(_MOST_LINES).iter_rows(named=True)]
    if cases.height > _MOST_LINES:
        lines.append(f"and {cases.height - _MOST_LINES:,} more. `graphres diff --out FILE` lists them all.")
    return "\n  ".join([f"{title} ({cases.height:,})", *lines])


def _new(case: Case) -> str:
    return f"{_entity(case)}: {_mentions(case)}"


def _merge(case: Case) -> str:
    return f"{_entity(case)} took in {case['previous']}, which is retired: {_mentions(case)}"


def _split(case: Case) -> str:
    again = " and has its old id again" if case["restored"] else ""
    return f"{_entity(case)} split from {case['previous']}{again}: {_mentions(case)}"


def _move(case: Case) -> str:
    return f"{_entity(case)} took from {case['previous']}: {_mentions(case)}"


def _addition(case: Case) -> str:
    return f"{_entity(case)} gained {_mentions(case)}"


def _loss(case: Case) -> str:
    return f"{case['previous']} lost {counted(case['size'], 'mention')}"


def _entity(case: Case) -> str:
    return f"{_short(case['entity_name'])} ({case['entity']})" if case["entity_name"] else str(case["entity"])


def _mentions(case: Case) -> str:
    """A mention's name is given where it is not its entity's."""
    texts = []
    for mention in case["mentions"]:
        name = f' "{_short(mention["name"])}"' if mention["name"] not in (None, case["entity_name"]) else ""
        key = str(Key(mention["report"], mention["id"])) if mention["report"] else "a removed mention"
        texts.append(key + name)
    rest = case["size"] - len(texts)
    return ", ".join(texts) + (f" and {rest:,} more" if rest else "")


def _short(text: str) -> str:
    return visible_words(text, _LONGEST_NAME)
