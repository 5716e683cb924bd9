"""Join two clusters through a mention that belongs to both.

Each record of a widower's first marriage differs from each of his second in the wife's name. The mean between the two
clusters counts that one fact many times, and outweighs the record that ties the marriages together.
"""

import numpy as np
import polars as pl

from graphres.matching.assembly import Assembly
from graphres.problem import Ints, Problem, Scores

#: With fewer, one or two good pairs would chain clusters together.
_FEWEST_PAIRS = 3


def bridges(problem: Problem, scores: Scores, assembly: Assembly, pairs: Ints) -> Ints:
    """A mention belongs to another cluster too if its own mean score with that one reaches the threshold.

    `pairs` come from the best down. Gives the best pair of each merge that is made.
    """
    leader = assembly.leaders()
    pairs = pairs[leader[problem.pairs.left[pairs]] != leader[problem.pairs.right[pairs]]]
    left, right = problem.pairs.left[pairs], problem.pairs.right[pairs]
    ends = pl.DataFrame(
        {
            "mention": np.r_[left, right],
            "cluster": leader[np.r_[right, left]],
            "score": np.tile(scores.values[pairs].astype(np.float64), 2),
            "place": np.tile(np.arange(len(pairs), dtype=np.int32), 2),
        }
    )
    means = ends.group_by("mention", "cluster").agg(pl.len(), pl.mean("score"), pl.min("place"))
    belonging = means.filter(pl.col("len") >= _FEWEST_PAIRS, pl.col("score") >= scores.threshold)
    best = belonging.sort(-pl.col("score"), "place")["place"].to_numpy()
    return pairs[best[assembly.take(left[best], right[best])]]
