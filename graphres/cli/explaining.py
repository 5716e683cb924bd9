"""The commands that find an entity and explain a pair."""

from collections.abc import Callable

COMMANDS: tuple[Callable[..., None], ...] = ()
