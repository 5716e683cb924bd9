"""Nobody is their own ancestor, though a tree with a wrong link says so."""

from collections import defaultdict
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise

import polars as pl

from graphres.values.dates import parse_dates

#: Each loop takes a search of the others. A tree with more is past mending by dates.
MOST_LOOPS = 1_000


def ancestor_loops(parent_links: list[tuple[str, str]], mentions: pl.DataFrame) -> dict[tuple[str, str], int]:
    """Links (child, parent) without which no loop is left, each with the number of people in its loop.

    The link taken from a loop is the one whose parent was born longest after the child. It stops after MOST_LOOPS.
    """
    links = sorted({(child, parent) for child, parent in parent_links if child != parent})
    if not _loop(_parents(links)):
        return {}
    # networkx takes a while to import, and few trees have a loop.
    from networkx import DiGraph, strongly_connected_components

    years = parse_dates(mentions["birth_date"]).select(pl.mean_horizontal("earliest", "latest")).to_series()
    born: dict[str, float] = dict(pl.DataFrame([mentions["id"], years]).drop_nulls().iter_rows())
    everyone = _parents(links)
    cut: dict[tuple[str, str], int] = {}
    for knot in strongly_connected_components(DiGraph(links)):
        parents = {child: [parent for parent in everyone[child] if parent in knot] for child in sorted(knot)}
        while len(knot) > 1 and len(cut) <= MOST_LOOPS and (loop := _loop(parents)):
            _, child, parent = max(
                (born[parent] - born[child] if {child, parent} <= born.keys() else 0, child, parent)
                for parent, child in pairwise(loop)
            )
            parents[child].remove(parent)
            cut[child, parent] = len(loop) - 1
    return cut


def _parents(links: list[tuple[str, str]]) -> dict[str, list[str]]:
    parents = defaultdict(list)
    for child, parent in links:
        parents[child].append(parent)
    return parents


def _loop(parents: dict[str, list[str]]) -> list[str]:
    """People who are each a parent of the next, and the first of them again."""
    try:
        TopologicalSorter(parents).prepare()
    except CycleError as error:
        return list(error.args[1])
    return []
