"""Failures that are told to the user in words: where, what, and what to do."""

from collections.abc import Collection, Sequence
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from pydantic import ValidationError

_MOST_LISTED = 20


class GraphresError(Exception):
    """Something outside the user's input went wrong, such as a server or a download. Exit status 1."""


class InputError(GraphresError):
    """A file, a profile, a model or an option is wrong. Exit status 2."""

    @classmethod
    def listing(cls, faults: Sequence[str], remedy: str) -> "InputError":
        """One error for many faults, so that a file can be mended in one go."""
        lines = list(faults[:_MOST_LISTED])
        if len(faults) > _MOST_LISTED:
            lines.append(f"... and {len(faults) - _MOST_LISTED} more.")
        return cls("\n".join([*lines, remedy]))

    @classmethod
    def from_validation(cls, origin: str, error: "ValidationError", remedy: str) -> "InputError":
        faults = [f"{origin}, {'.'.join(map(str, e['loc'])) or 'as a whole'}: {e['msg']}." for e in error.errors()]
        return cls.listing(faults, remedy)

    @classmethod
    def unknown(cls, what: str, name: str, known: Collection[str]) -> "InputError":
        return cls(f'"{name}" is not a known {what}. Choose one of {", ".join(known)}.')
