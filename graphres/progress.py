"""How long work reports its progress, without knowing who is watching."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from typing import Protocol

Advance = Callable[[int], None]


class Progress(Protocol):
    def __call__(self, stage: str, total: int | None = None) -> AbstractContextManager[Advance]:
        """Open a stage of `total` steps. The function it yields takes the number of steps just done."""


@contextmanager
def silent(stage: str, total: int | None = None) -> Iterator[Advance]:
    yield lambda steps: None
