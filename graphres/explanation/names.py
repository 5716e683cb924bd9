"""Rank names by how well they fit what someone typed, word by word and in any order."""

import numpy as np
import polars as pl
from rapidfuzz.distance import OSA
from rapidfuzz.process import cdist

from graphres.values.nicknames import forms
from graphres.values.text import per_value, plain

#: What a typed word is worth if a name has it in another form. The very word is worth 1.
_NICKNAME, _START, _SLIP, _INITIAL = 0.85, 0.8, 0.8, 0.5
#: The share of that which is left if the word is only in a maiden name or a title.
_EXTRA = 0.95
#: What a name loses at most for its words that were not typed. It is less than a slip costs.
_UNTYPED = 0.04
#: A word of so many letters may have one slip, and two.
_ONE_SLIP, _TWO_SLIPS = 3, 7


def name_index(names: pl.DataFrame) -> pl.DataFrame:
    """A row for each distinct "name" and "extra", in plain letters, with the list of its "mention" ids."""
    distinct = names.group_by("name", "extra").agg("mention")
    distinct = distinct.with_columns(per_value(distinct[name], plain) for name in ("name", "extra"))
    return distinct.filter((pl.col("name") != "") | (pl.col("extra") != ""))


def ranked(index: pl.DataFrame, typed: str) -> pl.DataFrame:
    """Each fitting "mention" with its "likeness", best first. It is 1 if the name has the typed words and no other.

    A name must have two thirds of the typed words, and as many of them as any other name has.
    """
    wanted = list(dict.fromkeys(plain(typed).split()))
    index = index.with_row_index("row")
    words = pl.concat(
        index.select("row", word=pl.col(name).str.split(" "), share=pl.lit(share)).explode("word")
        for name, share in (("name", 1.0), ("extra", _EXTRA))
    ).filter(pl.col("word") != "")
    vocabulary = words["word"].unique()
    fits = pl.concat(_fits(word, vocabulary).with_columns(typed=number) for number, word in enumerate(wanted))
    found = words.join(fits, on="word").with_columns(pl.col("fit") * pl.col("share"))
    # An initial bears out another word, and finds nothing by itself.
    found = found.filter(pl.col("fit").max().over("row") > _INITIAL)
    best = found.group_by("row", "typed").agg(pl.col("fit").max())
    # One word of a name cannot stand for two typed words.
    used = found.group_by("row").agg(
        used=pl.col("word").n_unique(), of_name=pl.col("word").filter(pl.col("share") == 1).n_unique()
    )
    names = best.group_by("row").agg(pl.col("fit").sum(), met=pl.len()).join(used, on="row").join(index, on="row")
    met = pl.min_horizontal("met", "used")
    names = names.filter((3 * met >= 2 * len(wanted)) & (met == met.max()))
    length = pl.col("name").str.split(" ").list.n_unique()
    likeness = pl.col("fit") / len(wanted) - _UNTYPED * (1 - pl.col("of_name") / length)
    hits = names.select("mention", likeness=likeness.round(4)).explode("mention")
    return hits.sort("likeness", "mention", descending=[True, False])


def _fits(typed: str, vocabulary: pl.Series) -> pl.DataFrame:
    # In a model number or a year, another digit is another thing.
    allowed = (len(typed) >= _ONE_SLIP) + (len(typed) >= _TWO_SLIPS) if typed.isalpha() else 0
    slips = cdist([typed], vocabulary.to_list(), scorer=OSA.distance, score_cutoff=allowed, dtype=np.int32)[0]
    word, slipped = pl.col("word"), pl.col("slips")
    longer = pl.max_horizontal(word.str.len_chars(), len(typed))
    fit = pl.max_horizontal(
        pl.when(word == typed).then(1.0),
        pl.when(word.is_in(list(forms().get(typed, ())))).then(_NICKNAME),
        pl.when(word.str.starts_with(typed)).then(_START + 0.1 * len(typed) / longer),
        pl.when((slipped <= allowed) & (longer > _ONE_SLIP)).then(_SLIP + 0.1 - 0.6 * slipped / longer),
        pl.when((word == typed[0]) & typed.isalpha()).then(_INITIAL),
    )
    return pl.DataFrame({"word": vocabulary, "slips": slips}).select("word", fit=fit).drop_nulls()
