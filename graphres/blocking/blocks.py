"""From keys to blocks: keep scopes apart, split what is too large, and count the pairs before they are made."""

import polars as pl

from graphres.errors import InputError
from graphres.problem import Problem
from graphres.values.text import column

# Within an oversized block, the mentions that are alike in these stand together.
_ORDER = ("=last", "=given", "name", "=place", "=when")


def blocks_of(problem: Problem, whole: pl.DataFrame, keyed: pl.DataFrame) -> pl.DataFrame:
    """Both tables have "row" and "key". The blocks of `whole` are never split."""
    settings, mentions = problem.profile.blocking, problem.mentions
    whole, keyed = (_within_scopes(table, mentions) for table in (whole, keyed.unique()))
    members = pl.concat([whole, _split(keyed, mentions, settings.largest_block)])
    report = pl.Series(range(mentions.height) if problem.allow_duplicates else problem.report).gather(members["row"])
    blocks = members.with_columns(report=report).sort("key", "row")
    blocks = blocks.group_by("key", maintain_order=True).agg(
        members="row",
        pairs=(pl.len().cast(pl.Int64) ** 2 - (pl.col("report").unique_counts().cast(pl.Int64) ** 2).sum()) // 2,
    )
    blocks = blocks.filter(pl.col("pairs") > 0).unique("members", keep="first", maintain_order=True)
    if settings.drop_contained:
        blocks = _outermost(blocks)
    if (pairs := blocks["pairs"].sum()) > settings.most_pairs:
        raise InputError(
            f"Blocking would make {pairs:,} pairs, and the limit is {settings.most_pairs:,}.\n"
            "Add a scope column, or under [blocking] in the profile lower largest_block or raise most_pairs."
        )
    return blocks.drop("pairs")


def _outermost(blocks: pl.DataFrame) -> pl.DataFrame:
    """Without the blocks that lie within another, and so would add no candidate."""
    blocks = blocks.with_row_index("block").with_columns(size=pl.col("members").list.len())
    members = blocks.select("block", "size", row="members").explode("row")
    # Whatever contains a block contains its first member.
    firsts = blocks.select("block", "size", row=pl.col("members").list.first())
    rivals = firsts.join(members, on="row", suffix="_outer").filter(pl.col("size_outer") > pl.col("size"))
    shared = rivals.select("block", "block_outer").join(members, on="block")
    shared = shared.join(members, left_on=["block_outer", "row"], right_on=["block", "row"], how="semi")
    contained = shared.group_by("block", "block_outer", "size").len().filter(pl.col("len") == pl.col("size"))
    return blocks.join(contained, on="block", how="anti", maintain_order="left").drop("block", "size")


def _within_scopes(keys: pl.DataFrame, mentions: pl.DataFrame) -> pl.DataFrame:
    scope = mentions["scope"].gather(keys["row"])
    return keys.with_columns(key=pl.concat_str("key", scope, separator=" in ", ignore_nulls=True))


def _split(keys: pl.DataFrame, mentions: pl.DataFrame, largest: int) -> pl.DataFrame:
    """Cut each oversized block into windows that overlap by half, so that any two near neighbours still meet."""
    oversized = pl.len().over("key") > largest
    order = pl.DataFrame([column(mentions, name) for name in _ORDER]).with_row_index("row")
    rank = order.sort(*_ORDER, "row")["row"].arg_sort()
    large = keys.filter(oversized)
    large = large.with_columns(rank=rank.gather(large["row"])).sort("key", "rank")
    half = pl.int_range(pl.len()).over("key") // (largest // 2)
    window = pl.concat_list((half - 1).clip(0), half.clip(upper_bound=half.max().over("key") - 1))
    windows = large.with_columns(window=window).explode("window")
    windows = windows.select("row", key=pl.format("{}, part {}", "key", pl.col("window") + 1)).unique()
    return pl.concat([keys.filter(~oversized), windows])
