"""All that a checkpoint can hold. A key's name is the name of its file."""

from dataclasses import dataclass, replace
from typing import Any, Generic, Self, TypedDict, TypeVar

T = TypeVar("T")


@dataclass(frozen=True)
class Key:
    name: str

    def part(self, number: int) -> Self:
        """The key of one round or one partition of this."""
        return replace(self, name=f"{self.name} {number}")


class Table(Key):
    """The key of a data frame."""


class Value(Key, Generic[T]):
    """The key of a small value that JSON can hold."""


class RunRecord(TypedDict):
    """What a finished run has besides its tables."""

    id: str
    #: Of graphres and polars.
    versions: list[str]
    #: Whether its links are the ones in the graph. Scores that were only made again for a view have other links.
    published: bool
    #: The rows that an incremental run looked at again, or None after a full run.
    rows: list[int] | None
    threshold: float
    variants: list[tuple[str, str]]
    adaptation: dict[str, tuple[list[float], list[float]]]
    drift: int


# A finished run keeps these.
MENTIONS = Table("mentions")
RELATIONS = Table("relations")
BLOCK_KEYS = Table("keys")
CANDIDATES = Table("candidates")
SCORES = Table("scores")
LINKS = Table("links")
DECISIONS = Table("decisions")
#: The Estimates of a profile that has the comparison "fields": all but their one array, and that.
ESTIMATES = Value[dict[str, Any]]("estimates")
PERSON_SHARE = Table("person share")
RUN = Value[RunRecord]("run")
#: Each mention's entity, which `export` would take seconds to read back from the graph.
ENTITIES = Table("entities")

# These let an interrupted run resume.
STARTED = Value[bool]("started")
BLOCKS = Table("blocks")
BLOCKS_STORED = Value[bool]("blocks stored")
PAIRS_IN_BLOCKS = Table("pairs")
PAIRS_THROUGH_DECISIONS = Table("decided")
COMPARISONS = Table("part")
# Each round of blocking again has its own part of these four.
FIRST_COMPARISONS = Table("look")
FIRST_ENTITIES = Table("entity")
VARIANTS = Value[list[tuple[str, str]]]("variants")
PAIRS_THROUGH_ENTITIES = Table("again")

#: The versions, the profile and the number of mentions for which a bulk load prepared a run's first tables.
PREFETCHED_FOR = Value[list[object]]("made for")
