"""From what a user calls an entity to the entity."""

from collections.abc import Iterable
from typing import NamedTuple

from graphres.errors import InputError
from graphres.store.driver.graph import Graph
from graphres.store.entities.retired_ids import successor

_MOST_LISTED = 10


class FoundEntity(NamedTuple):
    id: str
    #: The graphres_id of one of its mentions.
    mention: int


def find_entities(graph: Graph, wanted: str | Iterable[str]) -> list[FoundEntity]:
    """Each is given by its id, a retired id, its name, or words that only its name has."""
    texts = [wanted] if isinstance(wanted, str) else wanted
    return list(dict.fromkeys(_chosen(graph, text) for text in texts))


def _chosen(graph: Graph, text: str) -> FoundEntity:
    rows = graph.read("views/subgraph/entity", id=successor(graph, text) or text)
    if not rows and (words := text.lower().split()):
        rows = graph.read("views/subgraph/named", words=words, name=" ".join(words), most=_MOST_LISTED + 1)
        rows = [row for row in rows if row["exact"]] or rows
    if not rows:
        raise InputError(f'No entity has the id or the name "{text}". Find its id with `graphres search NAME`.')
    if len(rows) > 1:
        lines = [
            f"  {row['id']}  {row['name']}" + (f", born {row['born']}" if row["born"] else "") + _size(row["mentions"])
            for row in rows[:_MOST_LISTED]
        ]
        more = ["  and more: see `graphres search NAME`"] if len(rows) > _MOST_LISTED else []
        raise InputError("\n".join([f'"{text}" fits several entities. Give one of their ids:', *lines, *more]))
    return FoundEntity(rows[0]["id"], rows[0]["mention"])


def _size(mentions: int) -> str:
    return ", 1 mention" if mentions == 1 else f", {mentions:,} mentions"
