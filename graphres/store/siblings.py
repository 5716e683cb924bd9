"""Siblings that no report states: entities that turn out to share a parent."""

from collections.abc import Sequence
from typing import Any

from graphres.profiles.kinship import KINDS
from graphres.store.graph import Transaction, batches_of

_IDS_IN_QUERY = 20_000
# Edges grow as the square of the children, and a parent with more than this is a wrong merge.
_MOST_CHILDREN = 100


def derive_siblings(tx: Transaction, changed: Sequence[str], first_run: bool) -> None:
    """Bring the derived edges up to date, after the relations of the `changed` entities were written."""
    affected = changed if first_run else _ids(tx, "siblings/clear", changed)
    parents = _ids(tx, "siblings/parents", affected, most_children=_MOST_CHILDREN)
    for ids in batches_of(parents, _IDS_IN_QUERY):
        tx.run("siblings/derive", ids=ids, types=KINDS["sibling"]["types"])


def _ids(tx: Transaction, query: str, entities: Sequence[str], **parameters: Any) -> list[str]:
    answers = (tx.run(query, ids=ids, **parameters)[0]["ids"] for ids in batches_of(entities, _IDS_IN_QUERY))
    return sorted({found for answer in answers for found in answer})
