"""Store Block nodes."""

from collections.abc import Iterator, Sequence

import polars as pl

from graphres.problem import Problem
from graphres.progress import Progress
from graphres.store.driver.graph import Graph, Transaction, batches_of

_MEMBERS_IN_WRITE = 50_000


def block_table(problem: Problem, blocks: pl.DataFrame) -> pl.DataFrame:
    """Each block's "id", "key" and "members", with mentions by their ids.

    The id changes with the members, so only the blocks that changed are written.
    """
    members = blocks.select("members").with_row_index("block").explode("members").drop_nulls()
    members = members.with_columns(members=problem.mentions["graphres_id"].gather(members["members"]))
    members = members.group_by("block", maintain_order=True).agg("members", mark=pl.col("members").hash().sum())
    table = members.with_columns(key=blocks["key"])
    return table.select(pl.struct("key", "mark").hash().reinterpret(signed=True).alias("id"), "key", "members")


def write_blocks(graph: Graph, blocks: pl.DataFrame, progress: Progress) -> None:
    """Make the stored blocks equal to these."""
    present = pl.Series(graph.read("candidates/blocks")[0]["ids"], dtype=pl.Int64)
    for batch in batches_of(present.filter(~present.is_in(blocks["id"].implode())).to_list(), 5_000):
        graph.write("candidates/remove_blocks", ids=batch)
    missing = blocks.filter(~pl.col("id").is_in(present.implode()))
    with progress("Storing blocks", missing.height) as advance:
        for part in split_by_weight(missing, pl.col("members").list.len(), _MEMBERS_IN_WRITE):
            graph.write("candidates/add_blocks", blocks=part.rows())
            advance(part.height)


def replace_blocks(graph: Graph, mentions: Sequence[int], blocks: pl.DataFrame) -> None:
    """Put `blocks` in the place of those that hold any of the mentions with these ids."""

    def write(tx: Transaction) -> None:
        tx.run("candidates/remove_blocks_of", ids=mentions)
        tx.run("candidates/add_blocks", blocks=blocks.rows())

    graph.write_all(write)


def split_by_weight(table: pl.DataFrame, weight: pl.Expr, limit: int) -> Iterator[pl.DataFrame]:
    """Slices that weigh about `limit` each."""
    start = 0
    for length in table.select((weight.cast(pl.Int64).cum_sum() // limit).unique_counts()).to_series():
        yield table.slice(start, length)
        start += length
