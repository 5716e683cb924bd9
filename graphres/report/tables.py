"""The chosen mentions as the compact tables that page/data.js reads. Tables refer to each other by position."""

from typing import Any

import numpy as np
import polars as pl

from graphres.evidence.people.life import stated_span
from graphres.problem import Ints, Problem
from graphres.profiles.kinship import GROUP_OF_TYPE
from graphres.profiles.schema import Limits
from graphres.values.text import column

#: The kinds of relation that are drawn as lines.
PARENTS = ("parent", "adoptive parent")
LEVEL = ("spouse", "former spouse", "sibling")

_LONGEST_VALUE = 200
_MOST_NAMES = 8
#: About how many bytes a mention takes with its share of entities and links, and a value or a relation beyond that.
_MENTION_BYTES, _VALUE_BYTES, _RELATION_BYTES = 80, 6, 16
_FIRST = (
    *("name", "first_name", "middle_name", "last_name", "maiden_name", "title", "relation", "sex", "age", "living"),
    *("birth_date", "birth_place", "death_date", "death_place", "event", "date", "place"),
)
_RELATIVES = {"parent": "parents", "spouse": "spouses", "child": "children", "sibling": "siblings"}


def fact_columns(mentions: pl.DataFrame) -> list[str]:
    names = [name for name in mentions.columns if name not in ("report", "id")]
    names = [name for name in names if not name.startswith(("=", "graphres_"))]
    return [name for name in _FIRST if name in names] + [name for name in names if name not in _FIRST]


def sizes(problem: Problem) -> Ints:
    """About how many bytes each mention would add to the file."""
    mentions = problem.mentions
    total = _MENTION_BYTES + _RELATION_BYTES * np.bincount(problem.relations.mention, minlength=mentions.height).clip(
        0, 4
    )
    for name in ("report", "id", *fact_columns(mentions)):
        text = mentions[name].cast(pl.String).str.head(_LONGEST_VALUE)
        total += (text.str.len_bytes() + _VALUE_BYTES).fill_null(0).to_numpy()
    return total


def mention_tables(problem: Problem, rows: Ints, entity: Ints) -> dict[str, Any]:
    """`entity` is the position of each of the `rows` in the table of entities."""
    mentions, names = problem.mentions[rows], fact_columns(problem.mentions)
    reports, report = np.unique(problem.report[rows], return_inverse=True)
    values = mentions.select(_shortened(pl.nth(mentions.columns.index(name))) for name in names)
    facts = [[part for pair in enumerate(row) if pair[1] is not None for part in pair] for row in values.iter_rows()]
    table = {"report": report.tolist(), "id": mentions["id"].to_list(), "entity": entity.tolist()}
    table["facts"] = facts or [[] for _ in rows]
    if problem.profile.subject == "people":
        table |= {"sex": mentions["=sex"].to_list(), "dead": (mentions["=living"] == "no").cast(pl.Int8).to_list()}
        for event in ("born", "died"):
            start, end = stated_span(problem, event, problem.profile.limits or Limits())
            table[event] = pl.Series((start + end)[rows] / 2).floor().cast(pl.Int32, strict=False).to_list()
    listed = {
        "name": mentions["report"].unique(maintain_order=True).to_list(),
        "size": np.bincount(problem.report)[reports].tolist(),
    }
    return {"columns": names, "reports": listed, "mentions": table}


def _shortened(values: pl.Expr) -> pl.Expr:
    text = values.cast(pl.String)
    return pl.when(text.str.len_chars() > _LONGEST_VALUE).then(text.str.head(_LONGEST_VALUE) + "…").otherwise(text)


def tie_tables(ties: pl.DataFrame) -> dict[str, Any]:
    """`ties` has positions as `mention` and `other`. What the other lines of a pedigree imply is left out."""
    kind, one, other = pl.col("kind"), pl.col("mention"), pl.col("other")
    with_parents = ties.filter(kind.is_in(PARENTS))["mention"].implode()
    implied = kind.is_in(["sibling", "half sibling"]) & one.is_in(with_parents) & other.is_in(with_parents)
    ties = ties.filter(~kind.is_in(["child", "adopted child"]), ~kind.is_in(LEVEL) | (one < other), ~implied)
    word = pl.col("type").str.replace_all("_", " ")
    word = (
        pl.when(kind.is_in(["grandparent", "aunt or uncle"]))
        .then(pl.concat_str("side", word, separator=" ", ignore_nulls=True))
        .otherwise(word)
    )
    word = pl.when(kind == "half sibling").then("half " + word).otherwise(word)
    ties = ties.with_columns(word=word).sort("mention", "other", "kind")
    kinds = ties.select("kind", "word").unique().sort("kind", "word").with_row_index("number")
    ties = ties.join(kinds, on=["kind", "word"], maintain_order="left")
    packed = ties.select(one=one, other=other, kind="number", sure=(pl.col("confidence") * 100).round().cast(pl.Int32))
    return {
        "ties": packed.to_dict(as_series=False),
        "kinds": [{"kind": name, "word": word, "down": generations_down(name)} for _, name, word in kinds.iter_rows()],
    }


def generations_down(kind: str) -> int:
    """How many generations below a person their relative of this kind stands."""
    direction = ("child" in kind or "niece" in kind) - ("parent" in kind or "aunt" in kind)
    return direction * (1 + ("grand" in kind) + ("great" in kind))


def relatives_of(problem: Problem, rows: Ints) -> list[dict[str, str]]:
    """For each of the `rows`, the names of its close relatives or co-authors, who need not be in the file."""
    relations, names = problem.relations, column(problem.mentions, "name").fill_null("?").str.head(_LONGEST_VALUE)
    groups = [_RELATIVES.get(GROUP_OF_TYPE.get(name, "")) for name in relations.names]
    firsts, lasts = (np.searchsorted(relations.mention, rows, side) for side in ("left", "right"))
    found = []
    for row, first, last in zip(rows.tolist(), firsts, lasts, strict=True):
        others: dict[str, list[int]] = {}
        for tie in range(first, last):
            if (group := groups[relations.type[tie]]) and relations.confidence[tie] > 0.5:
                others.setdefault(group, []).append(int(relations.other[tie]))
        if problem.profile.normalization.companions:
            start, end = np.searchsorted(problem.report, [problem.report[row], problem.report[row] + 1])
            others["listed with"] = [other for other in range(start, end) if other != row]
        found.append({group: _listed(names, own) for group, own in others.items() if own})
    return found


def _listed(names: pl.Series, rows: list[int]) -> str:
    more = f" and {len(rows) - _MOST_NAMES} more" if len(rows) > _MOST_NAMES else ""
    return "; ".join(sorted(names[row] for row in rows)[:_MOST_NAMES]) + more
