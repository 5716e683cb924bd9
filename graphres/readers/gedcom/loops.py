"""Nobody is their own ancestor, though a tree with a wrong link says so."""

from collections import defaultdict
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise

import polars as pl

from graphres.values.dates import parse_dates


def ancestor_loops(parent_links: list[tuple[str, str]], mentions: pl.DataFrame) -> dict[tuple[str, str], int]:
    """Links (child, parent) without which no loop is left, each with the number of people in its loop.

    The link taken from a loop is the one whose parent was born longest after the child.
    """
    parents: dict[str, list[str]] = defaultdict(list)
    for child, parent in sorted(set(parent_links)):
        parents[child].append(parent)
    cut: dict[tuple[str, str], int] = {}
    born: dict[str, float] = {}
    while loop := _loop(parents):
        if not cut:
            years = parse_dates(mentions["birth_date"]).select(pl.mean_horizontal("earliest", "latest")).to_series()
            born = dict(pl.DataFrame([mentions["id"], years]).drop_nulls().iter_rows())
        _, child, parent = max(
            (born[parent] - born[child] if {child, parent} <= born.keys() else 0, child, parent)
            for parent, child in pairwise(loop)
        )
        parents[child].remove(parent)
        cut[child, parent] = len(loop) - 1
    return cut


def _loop(parents: dict[str, list[str]]) -> list[str]:
    """People who are each a parent of the next, and the first of them again."""
    try:
        TopologicalSorter(parents).prepare()
    except CycleError as error:
        return list(error.args[1])
    return []
