"""The commands with which people correct the result."""

from collections.abc import Callable

COMMANDS: tuple[Callable[..., None], ...] = ()
