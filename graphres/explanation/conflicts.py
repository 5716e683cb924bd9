"""Who says what, where the mentions of an entity disagree."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

from graphres.explanation.phrases import Named, listed
from graphres.explanation.portrait import Claim, Conflict

Stored = Mapping[str, Any]


def conflicts_of(
    facts: Sequence[str], mentions: Sequence[Stored], parents: Sequence[Sequence[Stored]]
) -> tuple[Conflict, ...]:
    """`facts` are those that the run found in conflict. `parents` has each mention's mother and father."""
    found = [
        Conflict(fact, _claims((_SAYS.get(fact, lambda _: None)(mention), mention) for mention in mentions))
        for fact in facts
    ]
    for relation in ("MOTHER", "FATHER"):
        told = [
            (parent, mention)
            for mention, own in zip(mentions, parents, strict=True)
            for parent in own
            if parent["type"] == relation and parent["entity"] and parent["name"]
        ]
        names: dict[str, dict[str, None]] = {}
        for parent, _ in told:
            names.setdefault(parent["entity"], {})[parent["name"]] = None
        if len(names) > 1:
            captions = {entity: f"{listed(list(each), 2)} ({entity})" for entity, each in names.items()}
            found.append(Conflict(relation.lower(), _claims((captions[p["entity"]], mention) for p, mention in told)))
    return tuple(found)


def _claims(said: Iterable[tuple[str | None, Stored]]) -> tuple[Claim, ...]:
    """The commonest first."""
    by_value: dict[str, list[Named]] = {}
    for value, mention in said:
        if value:
            by_value.setdefault(value, []).append(Named.of(mention))
    return tuple(Claim(value, tuple(who)) for value, who in sorted(by_value.items(), key=lambda item: -len(item[1])))


def _born(mention: Stored) -> str | None:
    if "birth_date" in mention:
        return mention["birth_date"]
    if "age" in mention and (when := mention.get("death_date") or mention.get("date")):
        return f"aged {mention['age']} in {when}"
    return _recorded(mention, "child")


def _recorded(mention: Stored, role: str) -> str | None:
    return (
        f"registered {mention['date']}" if "date" in mention and mention.get("relation", "").lower() == role else None
    )


_SAYS: dict[str, Callable[[Stored], str | None]] = {
    "sex": lambda mention: mention.get("graphres_sex") or mention.get("sex"),
    "living": lambda mention: f"died {mention['death_date']}" if "death_date" in mention else mention.get("living"),
    "born": _born,
    "died": lambda mention: mention.get("death_date") or _recorded(mention, "deceased"),
}
