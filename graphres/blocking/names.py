"""Keys made of how a person's names, and their relatives' names, sound."""

from collections.abc import Iterator
from functools import cache

import numpy as np
import polars as pl

from graphres.errors import InputError
from graphres.problem import Problem
from graphres.values.names import PARTICLES, sounds
from graphres.values.text import column, known, listed_codes

_RELATIVES = {
    "mother": ("mother",),
    "father": ("father",),
    "spouse": ("spouse", "former_spouse"),
    "child": ("daughter", "son", "child"),
    "relative": ("mother", "father", "parent", "spouse", "former_spouse", "daughter", "son", "child"),
}
_MOST_WORDS = 3


def name_keys(problem: Problem) -> Iterator[pl.DataFrame]:
    """A key of the profile is a list of parts, such as ["given", "spouse surname"]. Each mix of their values counts."""

    @cache
    def values(part: str) -> pl.DataFrame:
        check_key_part(part)
        who, _, what = part.rpartition(" ")
        if who:
            return _of_relatives(problem, _RELATIVES[who], values(what))
        return _OWN[what](problem.mentions.with_row_index("#row")).drop_nulls().unique().cast({"row": pl.Int32})

    for parts in problem.profile.blocking.keys:
        table = values(parts[0]).select("row", key=parts[0] + " " + pl.col("value"))
        for part in parts[1:]:
            table = table.join(values(part), on="row").select("row", key=pl.col("key") + f", {part} " + pl.col("value"))
        yield table


def check_key_part(part: str) -> None:
    who, _, what = part.rpartition(" ")
    if what not in _OWN or (who and who not in _RELATIVES):
        choices = f"{', '.join(_OWN)}, alone or after {', '.join(_RELATIVES)}"
        raise InputError(f'"{part}" cannot be part of a block key. Choose from {choices}.')


def _words(mentions: pl.DataFrame, name: str, most: int) -> pl.DataFrame:
    words = pl.col(name).str.split(" ")
    words = words.list.filter((pl.element().str.len_chars() > 1) & ~pl.element().is_in(PARTICLES)).list.head(most)
    table = mentions.select(pl.col(name).unique()).with_columns(value=words).explode("value")
    table = table.with_columns(value=sounds(table["value"]))
    return mentions.select(name, row="#row").join(table, on=name, maintain_order="left_right").drop(name)


def _surnames(mentions: pl.DataFrame) -> pl.DataFrame:
    return pl.concat([_words(mentions, name, 2) for name in ("=last", "=maiden")])


def _stems(mentions: pl.DataFrame) -> pl.DataFrame:
    """The first sounds of a surname, which outlast its changing endings."""
    return _surnames(mentions).with_columns(pl.col("value").str.head(3))


def _all_given(mentions: pl.DataFrame) -> pl.DataFrame:
    return _words(mentions, "=given", _MOST_WORDS).drop_nulls().group_by("row").agg(pl.col("value").str.join(" "))


def _uids(mentions: pl.DataFrame) -> pl.DataFrame:
    uids = listed_codes(known(column(mentions, "uid")))
    return mentions.select(row="#row", value=uids).explode("value")


def _years(mentions: pl.DataFrame, fact: str) -> pl.DataFrame:
    """Two overlapping spans of four years, so that years up to two apart share one."""
    year = ((pl.col(f"={fact}_from") + pl.col(f"={fact}_to")) / 2).floor().cast(pl.Int32)
    spans = mentions.select(row="#row", value=pl.concat_list(year // 2 * 2, year // 2 * 2 + 2))
    return spans.explode("value").cast({"value": pl.String})


_OWN = {
    "given": lambda mentions: _words(mentions, "=given", _MOST_WORDS),
    "first": lambda mentions: _words(mentions, "=given", 1),
    "forenames": _all_given,
    "initial": lambda mentions: mentions.select(row="#row", value=pl.col("=given").str.head(1)),
    "surname": _surnames,
    "stem": _stems,
    "born": lambda mentions: _years(mentions, "born"),
    "died": lambda mentions: _years(mentions, "died"),
    "uid": _uids,
}


def _of_relatives(problem: Problem, types: tuple[str, ...], values: pl.DataFrame) -> pl.DataFrame:
    relations = problem.relations
    chosen = np.isin(relations.type, [relations.names.index(name) for name in types])
    edges = pl.DataFrame({"mention": relations.mention[chosen], "row": relations.other[chosen]})
    return edges.join(values, on="row").select(row="mention", value="value").unique()
