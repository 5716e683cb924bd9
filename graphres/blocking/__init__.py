"""Block keys: mentions that share one become candidates. A new blocker is a new file and a line in the table."""

from collections.abc import Callable

import polars as pl

from graphres.blocking.blocks import blocks_of
from graphres.choices import Choices
from graphres.problem import Problem

#: Takes a problem that has no candidates yet. Gives any number of rows for a mention: "row" (Int32) and "key" (text).
Blocker = Callable[[Problem], pl.DataFrame]

BLOCKERS = Choices[Blocker](
    "blocker",
    {
        "names": "graphres.blocking.names:name_keys",
        "name-ends": "graphres.blocking.name_ends:name_end_keys",
        "authors": "graphres.blocking.authors:author_keys",
        "tokens": "graphres.blocking.tokens:token_keys",
        "rare-tokens": "graphres.blocking.tokens:rare_token_keys",
        "ngrams": "graphres.blocking.ngrams:ngram_keys",
        "codes": "graphres.blocking.codes:code_keys",
    },
)


def make_blocks(problem: Problem) -> pl.DataFrame:
    """A row for each block, with its "key" and its "members". A small scope is one block."""
    small = in_small_scope(problem)
    rows = pl.DataFrame({"row": pl.int_range(len(small), dtype=pl.Int32, eager=True)})
    blockers = [BLOCKERS[name] for name in problem.profile.blocking.blockers]
    keys = [] if small.all() else [blocker(problem).select("row", "key") for blocker in blockers]
    return blocks_of(
        problem,
        whole=rows.filter(small).with_columns(key=pl.lit("everyone")),
        keyed=pl.concat([rows.clear().with_columns(key=pl.lit("")), *keys]).join(rows.filter(~small), on="row"),
    )


def in_small_scope(problem: Problem) -> pl.Series:
    """Whether each mention is compared with all others of its scope."""
    limit = problem.profile.blocking.whole_scope
    return pl.DataFrame({"scope": problem.scope}).select(pl.len().over("scope") <= limit).to_series()
