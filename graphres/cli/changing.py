"""The command that tells what the last run changed."""

from collections.abc import Callable

COMMANDS: tuple[Callable[..., None], ...] = ()
