"""The commands that look after a project as its data comes and goes."""

from collections.abc import Callable

COMMANDS: tuple[Callable[..., None], ...] = ()
