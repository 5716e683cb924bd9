"""Where a Neo4j server is, and how to sign in to it."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Address:
    bolt: str
    browser: str | None
    username: str
    password: str = field(repr=False)
