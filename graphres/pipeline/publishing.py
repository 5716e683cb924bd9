"""From a run's links to the stored result."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from graphres.matching import entities_of
from graphres.pipeline.entities import entity_ids, entity_table, link_table
from graphres.problem import Ints, Links, Problem
from graphres.progress import Progress
from graphres.store.graph import Graph
from graphres.store.results import Result, write_result


@dataclass(frozen=True)
class Published:
    """How many of the entities that were written or checked have mentions that disagree on a fact."""

    conflicts: int


def publish(
    graph: Graph,
    problem: Problem,
    links: Links,
    rows: Ints | None,
    state: dict[str, Any],
    seen: Sequence[str],
    progress: Progress,
) -> Published:
    """`links` are all of the project's. Only the entities of `rows` can differ from the stored ones, if it is given.

    `state` goes to the project's node, and the changes with the ids `seen` are cleared, along with the last write.
    """
    ids = entity_ids(problem, entities_of(problem.mentions.height, links.left, links.right))
    same = link_table(problem, links, ids)
    entities = entity_table(problem, same, ids, state["method"])
    write_result(graph, Result(entities, same, len(problem.relations.mention) > 0, state, seen), progress)
    return Published(entities["conflicts"].count() if "conflicts" in entities else 0)
