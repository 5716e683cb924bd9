"""Registers of baptisms often give a child's given names only, and leave the surname to the parents' columns."""

from collections import Counter

import polars as pl
from rapidfuzz import fuzz

from graphres.readers.registers.rows import ROW
from graphres.values.names import parse_names
from graphres.values.text import column

#: The position of a mention's columns among the register's people.
PERSON = "#person"

_SAME_SURNAME = 75


def with_surnames(mentions: pl.DataFrame, person: int, elders: list[str]) -> pl.DataFrame:
    """Give the mentions of one person the surname of the first of `elders` who has one, where they have none."""
    mentions = mentions.with_columns(column(mentions, name) for name in ("name", "first_name", "last_name"))
    parsed = parse_names(mentions)
    names = mentions.select(ROW, PERSON, "relation", "name", "first_name", "last_name").hstack(parsed)
    rank = pl.col("relation").replace_strict({role: rank for rank, role in enumerate(elders)}, default=None)
    families = (
        names.filter(rank.is_not_null() & pl.col("last").is_not_null())
        .sort(rank, maintain_order=True)
        .group_by(ROW)
        .agg(inherited=pl.coalesce("last_name", pl.col("last").str.to_titlecase()).first(), family="last")
    )
    names = names.join(families, on=ROW, how="left", maintain_order="left")
    is_heir = (names[PERSON] == person) & names["last_name"].is_null()
    unsplit = is_heir & names["first_name"].is_null() & names["name"].is_not_null()
    doubtful = unsplit & names["last"].is_not_null() & ~names["name"].str.contains(",")
    only_given = unsplit & names["last"].is_null()
    only_given.scatter(doubtful.arg_true(), _all_given(names.filter(doubtful), names.filter(~doubtful)))
    lacks_surname = only_given | (is_heir & names["last"].is_null())
    return mentions.with_columns(
        name=pl.when(~only_given).then("name"),
        first_name=pl.when(only_given).then("name").otherwise("first_name"),
        last_name=pl.when(lacks_surname).then(names["inherited"]).otherwise("last_name"),
    )


def _all_given(doubtful: pl.DataFrame, others: pl.DataFrame) -> pl.Series:
    """Whether each name is like "Juana Bautista" and not like "Juana Quispe".

    Its last word is a surname if a parent bears it, or if no parent is named and others mostly bear it as one. It is
    a given name if others mostly bear it as that. The rest follow the majority of the column.
    """
    lean: Counter[str] = Counter()
    for part, sign, table in (("given", 1, others), ("given", 1, doubtful), ("last", -1, others)):
        for word, count in table[part].str.split(" ").explode().drop_nulls().value_counts().iter_rows():
            lean[word] += sign * count
    verdicts: list[bool | None] = []
    for last, family in doubtful.select("last", "family").iter_rows():
        word = last.split()[-1]
        borne = any(fuzz.ratio(word, own) >= _SAME_SURNAME for surname in family or [] for own in surname.split())
        if borne or (lean[word] < 0 and not family):
            verdicts.append(False)
        else:
            verdicts.append(True if lean[word] > 0 else None)
    single = others.filter(pl.col(PERSON).is_in(doubtful[PERSON].implode()) & pl.col("last").is_null()).height
    return pl.Series(verdicts, dtype=pl.Boolean).fill_null(verdicts.count(True) + single >= verdicts.count(False))
