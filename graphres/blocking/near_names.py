"""A net for near neighbours: names that are a slip apart, however common, so that no sound or prefix need agree."""

import polars as pl

from graphres.blocking.names import part_values
from graphres.problem import Problem


def near_name_keys(problem: Problem) -> pl.DataFrame:
    """Each near spelling of the surname with the first name's sound, where it joins different spellings."""
    table = part_values(problem, "spelling").join(part_values(problem, "first"), on="row")
    table = table.select("row", key=pl.format("spelling {}, first {}", "value", "value_right"))
    written = problem.mentions["=last"].gather(table["row"])
    return table.with_columns(written).filter(pl.col("=last").n_unique().over("key") > 1)
