"""From keys to blocks: keep scopes apart, split what is too large, and count the pairs before they are made."""

import numpy as np
import polars as pl

from graphres.errors import InputError
from graphres.problem import Problem
from graphres.values.text import column

# Within an oversized block, the mentions that are alike in these stand together.
_ORDER = ("=last", "=given", "name", "=place", "=when")


def hashed(problem: Problem, keys: pl.DataFrame) -> pl.DataFrame:
    """Distinct rows of "row", "key" (within the mention's scope) and "hash", which is quicker to group by."""
    if (scopes := problem.mentions["scope"]).count():
        keys = keys.with_columns(
            key=pl.concat_str("key", scopes.gather(keys["row"]), separator=" in ", ignore_nulls=True)
        )
    return keys.drop_nulls("key").with_columns(hash=pl.col("key").hash()).unique(["hash", "row"])


def blocks_of(problem: Problem, keys: pl.DataFrame, split: bool = True) -> pl.DataFrame:
    """A row for each key that gives any "pairs", with its "members" in order."""
    largest, keys = problem.profile.blocking.largest_block, keys.with_columns(size=pl.len().over("hash"))
    oversized = (pl.col("size") > largest) & split
    windows = _windows(keys.filter(oversized), problem.mentions, largest)
    keys = pl.concat([keys.filter(pl.col("size") > 1, ~oversized).drop("size"), windows]).sort("hash", "row")
    rows = keys["row"].to_numpy()
    keys = keys.with_columns(report=problem.distinct_group[rows])
    # A member makes a pair with each earlier one, except those of its own report, which stand just before it.
    place = pl.int_range(pl.len())
    first_of_block = pl.col("hash").ne_missing(pl.col("hash").shift())
    first_of_report = first_of_block | pl.col("report").ne_missing(pl.col("report").shift())
    keys = keys.with_columns(pairs=(place * first_of_report).cum_max() - (place * first_of_block).cum_max())
    blocks = keys.group_by("hash").agg(pl.first("key"), pl.sum("pairs"), members="row")
    return blocks.filter(pl.col("pairs") > 0).drop("hash")


def chosen_blocks(problem: Problem, blocks: pl.DataFrame) -> pl.DataFrame:
    """The blocks that are worth storing, with "key" and "members"."""
    settings = problem.profile.blocking
    blocks = blocks.sort(pl.col("members").list.first(), "key").unique("members", keep="first", maintain_order=True)
    if settings.drop_contained and blocks.height:
        from graphres.blocking.contained import contained

        sizes, members = blocks["members"].list.len().to_numpy(), blocks["members"].explode().to_numpy()
        blocks = blocks.filter(~contained(np.r_[0, np.cumsum(sizes, dtype=np.int64)], members))
    if (pairs := blocks["pairs"].sum()) > settings.most_pairs:
        raise InputError(
            f"Blocking would make {pairs:,} pairs, and the limit is {settings.most_pairs:,}.\n"
            "Add a scope column, or under [blocking] in the profile lower largest_block or raise most_pairs."
        )
    return blocks.drop("pairs")


def _windows(keys: pl.DataFrame, mentions: pl.DataFrame, largest: int) -> pl.DataFrame:
    """Cut each oversized block into windows that overlap by half, so that any two near neighbours still meet."""
    rows = keys["row"].unique()
    order = pl.DataFrame([rows, *(column(mentions, name).gather(rows) for name in _ORDER)]).sort(*_ORDER, "row")
    keys = keys.join(order.select("row").with_row_index("rank"), on="row").sort("hash", "rank")
    step = largest // 2
    half, last = pl.int_range(pl.len()).over("hash") // step, (pl.col("size").cast(pl.Int64) - 1) // step
    keys = keys.with_columns(half=half)
    earlier = keys.filter(pl.col("half") > 0).select("row", "key", part="half")
    later = keys.filter(pl.col("half") < last).select("row", "key", part=pl.col("half") + 1)
    windows = pl.concat([earlier, later]).select("row", key=pl.format("{}, part {}", "key", "part"))
    return windows.with_columns(hash=pl.col("key").hash())
