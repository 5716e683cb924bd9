"""The augmented graph (Rahmani et al. 2016, section 5.2): blocks join the reports, which share no edge."""

from dataclasses import dataclass

import numpy as np
import polars as pl
from numpy.typing import NDArray
from scipy.sparse import coo_array, csr_array

from graphres.blocking import BLOCKERS
from graphres.methods.labels.decisions import decided_groups
from graphres.problem import Flags, Pairs, Problem
from graphres.profiles.kinship import GROUP_OF_TYPE, GROUPS

# The companions of a report grow as the square of its mentions.
_MOST_COMPANIONS = 100
# The kinds of edge. One for each group of relatives follows.
_BLOCK, _COMPANION, _RELATIVE = 1, 2, 3


@dataclass(frozen=True)
class Augmented:
    #: The mentions are the first nodes, and the blocks follow. Each edge is there both ways, with its kind as value.
    graph: csr_array
    #: A row for each mention and a column for each block, also those that are too large to be in the graph.
    membership: csr_array

    @classmethod
    def of(cls, problem: Problem, largest_block: int, like_relatives: bool) -> "Augmented":
        """Without `like_relatives`, all edges are of one kind."""
        mentions, blockers = problem.mentions.height, problem.profile.blocking.blockers
        made = (BLOCKERS[name](problem) for name in blockers)
        tables = (table for each in made for table in ([each] if isinstance(each, pl.DataFrame) else each))
        keys = pl.concat(table.select("row", "key") for table in tables).unique()
        keys = keys.with_columns(scope=problem.scope[keys["row"].to_numpy()]).sort("scope", "key", "row")
        keys = keys.select("row", block=pl.struct("scope", "key").rle_id().cast(pl.Int32))
        keys = pl.concat([keys, _decided_blocks(problem, keys["block"].n_unique())], how="vertical_relaxed")
        blocks = keys["block"].n_unique()
        # A block of one stays, so that a walk loses as much at a relative whom no other report names.
        joining = keys.filter(pl.len().over("block") <= largest_block)
        joining = joining.select(one="row", other=pl.col("block") + mentions, kind=pl.lit(_BLOCK, pl.Int8))
        edges = pl.concat([within_reports(problem), joining])
        back = edges.select(one="other", other="one", kind=pl.col("kind").clip(upper_bound=_COMPANION))
        edges = pl.concat([edges, back]).group_by("one", "other").max()
        kind = edges["kind"].to_numpy() if like_relatives else np.ones(edges.height, np.int8)
        return cls(
            _matrix(kind, edges["one"], edges["other"], (mentions + blocks, mentions + blocks)),
            _matrix(np.ones(keys.height, np.int8), keys["row"], keys["block"], (mentions, blocks)),
        )

    def share_block(self, pairs: Pairs) -> Flags:
        return np.diff(self.membership[pairs.left].multiply(self.membership[pairs.right]).indptr) > 0


def within_reports(problem: Problem) -> pl.DataFrame:
    """The edges from "one" mention to an "other", with their "kind": to relatives, and to companions if those count."""
    relations = problem.relations
    kinds = np.array([_RELATIVE + GROUPS.index(GROUP_OF_TYPE[name]) for name in relations.names], np.int8)
    edges = pl.DataFrame({"one": relations.mention, "other": relations.other, "kind": kinds[relations.type]})
    if problem.profile.normalization.companions:
        rows = pl.DataFrame({"report": problem.report}).with_row_index("one").cast({"one": pl.Int32})
        rows = rows.filter(pl.len().over("report") <= _MOST_COMPANIONS)
        together = rows.join(rows.rename({"one": "other"}), on="report")
        edges = pl.concat([edges, together.select("one", "other", kind=pl.lit(_COMPANION, pl.Int8))])
    return edges.filter(pl.col("one") != pl.col("other"))


def _decided_blocks(problem: Problem, first: int) -> pl.DataFrame:
    """Mentions that were decided to be the same share a block, so that a walk passes as if their names agreed."""
    decisions = problem.decisions
    rows = np.union1d(decisions.left[decisions.same], decisions.right[decisions.same])
    groups = decided_groups(problem.mentions.height, decisions)[rows]
    return pl.DataFrame({"row": rows, "block": first + np.unique(groups, return_inverse=True)[1].astype(np.int32)})


def _matrix(values: NDArray[np.int8], rows: pl.Series, columns: pl.Series, shape: tuple[int, int]) -> csr_array:
    matrix = coo_array((values, (rows.to_numpy(), columns.to_numpy())), shape=shape).tocsr()
    matrix.sort_indices()
    return matrix
