"""What one person said of two mentions."""

from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Literal, NamedTuple

Verdict = Literal["same", "different"]
VERDICTS: tuple[Verdict, ...] = ("same", "different")


class Key(NamedTuple):
    """A mention as people name it. Unlike its node, the key outlasts a version of the report that lacks it."""

    report: str
    id: str

    def __str__(self) -> str:
        return f"{self.report}/{self.id}"


@dataclass(frozen=True)
class Decision:
    verdict: Verdict
    one: Key
    other: Key
    by: str
    at: datetime
    note: str | None = None
    undone_by: str | None = None
    undone_at: datetime | None = None
    #: Its place in the project's history, from 1. It is 0 until the decision is stored.
    number: int = 0

    @property
    def in_force(self) -> bool:
        return self.undone_at is None

    @property
    def pair(self) -> frozenset[Key]:
        return frozenset((self.one, self.other))

    def __str__(self) -> str:
        link = "is" if self.verdict == "same" else "is not"
        return f"{self.one} {link} {self.other} ({self.by}, {self.at.astimezone():%Y-%m-%d %H:%M})"


def now() -> datetime:
    return datetime.now(UTC).replace(microsecond=0)
