"""Keys for authors, of whom often only a surname and an initial are known."""

import polars as pl

from graphres.problem import Problem
from graphres.values.names import PARTICLES, sounds
from graphres.values.text import column, plain_known

_END = 3
_SHORTEST_TO_MISSPELL = 5
_SHORTEST_TITLE = 12
#: Keys that only catch slips are dropped where more mentions than this share them.
_MOST_FOR_A_SLIP = 150


def author_keys(problem: Problem) -> pl.DataFrame:
    """Everyone with one surname and first initial meets. Looser keys catch slips, and are kept where they are rare."""
    names = _names(problem)
    initial, surname = pl.col("given").str.head(1), pl.col("last").str.replace_all(" ", "")
    words = _spread(names, pl.col("last").str.split(" ").list.filter(~pl.element().is_in(PARTICLES)))
    initials = _spread(words.rename({"word": "stem"}), pl.col("given").str.extract_all(r"\b\w"))
    sounded = words.with_columns(word=sounds(words["word"]))
    long = names.filter(surname.str.len_chars() >= _SHORTEST_TO_MISSPELL)
    titled = names.filter(pl.col("title").str.len_chars() >= _SHORTEST_TITLE)
    swapped = pl.concat_list(pl.col("given").str.replace_all(" ", ""), surname).list.sort().list.join(" ")
    loose = [
        _keys(words, "surname {}", pl.col("word")),
        _keys(initials, "surname {}, an initial {}", pl.col("stem"), pl.col("word")),
        _keys(sounded, "sound {}, initial {}", pl.col("word"), initial),
        _keys(long, "surname {}..., initial {}", surname.str.head(_END), initial),
        _keys(long, "surname ...{}, initial {}", surname.str.tail(_END), initial),
        _keys(names, "names {}", swapped),
        _keys(titled, "title {}, initial {}", pl.col("title"), initial),
        _keys(titled, "title {}, surname {}...", pl.col("title"), surname.str.head(1)),
    ]
    rare = pl.concat(loose).unique().filter(pl.len().over("scope", "key") <= _MOST_FOR_A_SLIP)
    return pl.concat([_keys(names, "author {}, {}", surname, initial.fill_null("")), rare]).drop("scope")


def _names(problem: Problem) -> pl.DataFrame:
    mentions = problem.mentions
    title = plain_known(column(mentions, "title")).str.replace_all(" ", "").str.head(30)
    columns = {"scope": problem.scope, "given": column(mentions, "=given"), "last": column(mentions, "=last")}
    return pl.DataFrame(columns | {"title": title}).with_row_index("row").cast({"row": pl.Int32})


def _spread(table: pl.DataFrame, words: pl.Expr) -> pl.DataFrame:
    return table.with_columns(word=words).explode("word")


def _keys(table: pl.DataFrame, form: str, *parts: pl.Expr) -> pl.DataFrame:
    return table.select("row", "scope", key=pl.format(form, *parts)).drop_nulls("key")
