"""What one person said of two mentions."""

import getpass
import re
import unicodedata
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Literal, NamedTuple

from graphres.errors import InputError
from graphres.visible import visible, visible_words

Verdict = Literal["same", "different"]
VERDICTS: tuple[Verdict, ...] = ("same", "different")


class Key(NamedTuple):
    """A mention as people name it. Unlike its node, the key outlasts a version of the report that lacks it."""

    report: str
    id: str

    @classmethod
    def of(cls, typed: tuple[str, str | int]) -> "Key":
        if isinstance(typed, str) or len(typed) != 2:
            raise InputError(f"{typed!r} does not name a mention. Give its report and its id, as in ('ruth', '3').")
        return cls(*(_storable(str(part)) for part in typed))

    def __str__(self) -> str:
        return visible(f"{self.report}/{self.id}")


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

    @property
    def claim(self) -> str:
        return f"{self.one} {'is' if self.verdict == 'same' else 'is not'} {self.other}"

    def __str__(self) -> str:
        return f"{self.claim} ({visible_words(self.by)}, {local_time(self.at)})"


def now() -> datetime:
    return datetime.now(UTC).replace(microsecond=0)


def local_time(time: datetime) -> str:
    return f"{time.astimezone():%Y-%m-%d %H:%M}"


def tidied(text: str) -> str:
    """As the cell of a table is read, so that what is typed comes back from an export unchanged."""
    text = unicodedata.normalize("NFC", _storable(text)).strip()
    return re.sub("^'(?=[=+@-])", "", text)


def _storable(text: str) -> str:
    """A terminal in another encoding gives characters that UTF-8 cannot hold."""
    return re.sub("[\0\ud800-\udfff]", "\ufffd", text)


def author(by: str | None) -> str:
    """The name given, or else the user's login."""
    try:
        return tidied(by or "") or getpass.getuser()
    except (KeyError, OSError) as error:
        raise InputError("Your login has no name. Say who you are with --by NAME.") from error
