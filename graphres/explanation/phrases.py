"""How a mention, a decision and a life are written."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Self

from graphres.review.decision import Decision, Key, local_time

_LONGEST_NAME = 90


@dataclass(frozen=True)
class Named:
    """A mention, by its key and its name or title."""

    report: str
    id: str
    name: str | None

    @classmethod
    def of(cls, mention: Mapping[str, Any]) -> Self:
        return cls(mention["report"], mention["id"], mention.get("name") or mention.get("title"))

    @property
    def key(self) -> str:
        return str(Key(self.report, self.id))

    def __str__(self) -> str:
        return f"{shortened(self.name, _LONGEST_NAME)} ({self.key})" if self.name else self.key


def decision_text(decision: Decision) -> str:
    note = f': "{decision.note}"' if decision.note else ""
    return f"#{decision.number} {decision.claim}, decided by {decision.by} on {local_time(decision.at)}{note}"


def shortened(text: str, longest: int) -> str:
    return text if len(text) <= longest else text[: longest - 3].rstrip() + "..."


def years_text(born: int | None, died: int | None) -> str:
    if born is not None and died is not None:
        return f"{born}-{died}"
    return f"born {born}" if born is not None else f"died {died}" if died is not None else ""


def listed(texts: Sequence[str], most: int) -> str:
    return ", ".join(texts[:most]) + (f" and {len(texts) - most:,} more" if len(texts) > most else "")


def spoken(name: str) -> str:
    """A column or a relation type as words."""
    return name.lower().replace("_in_law", "-in-law").replace("_", " ")
