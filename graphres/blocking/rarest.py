"""Keep only the keys that lead a record to few others, so that the candidates grow in step with the catalogues."""

import numpy as np
import polars as pl

from graphres.problem import Problem

#: The pairs that one kind of key may make in all, and the fewest and the most that it may make for one record.
_PAIRS = 250_000
_FEWEST, _MOST = 3, 12
#: A record's rarest key may lead to this many times more.
_STRETCH = 3


def rarest(problem: Problem, keys: pl.DataFrame, kind: str, stretch: int = _STRETCH) -> pl.DataFrame:
    """Each record picks from its `keys` (row and key), rarest first, until they lead to enough others.

    A key counts by the records of other reports that have it, and all of those join its block. Every pair has an
    end outside the largest report, so the records of that report need not pick.
    """
    report = problem.distinct_group
    picks = pl.Series(report != np.bincount(report).argmax()) | problem.has_duplicates
    allowance = int(np.clip(_PAIRS // max(int(picks.sum()), 1), _FEWEST, _MOST))
    rows = keys["row"]
    keys = keys.with_columns(
        report=pl.Series(report).gather(rows), scope=pl.Series(problem.scope).gather(rows), picks=picks.gather(rows)
    )
    block = ("key", "scope")
    keys = keys.join(keys.filter("picks"), on=block, how="semi").unique(["row", "key"])
    counted = keys.with_columns(others=pl.len().over(block) - pl.len().over(*block, "report"))
    options = counted.filter("picks", pl.col("others").is_between(1, stretch * allowance)).sort("row", "others", "key")
    # A key costs a block in the database too, however few others it leads to.
    spent = (pl.col("others") + 1).cum_sum().over("row")
    picked = options.filter((spent <= allowance + 1) | pl.col("row").is_first_distinct())
    pickers = picked.group_by(block).agg(only=pl.when(pl.col("report").n_unique() == 1).then(pl.first("report")))
    found = keys.join(pickers, on=block).filter(pl.col("report").ne_missing(pl.col("only")))
    members = pl.concat([table.select("row", "key") for table in (picked, found)]).unique()
    return members.with_columns(key=f"{kind} " + pl.col("key"))
