"""Where the partitions of a run are worked on: on this machine's cores, or on a Dask cluster."""

from collections.abc import Callable, Iterable, Iterator
from typing import Protocol, TypeVar

from graphres.problem import Problem
from graphres.store.driver.graph import Graph

Item = TypeVar("Item")
T = TypeVar("T")

#: The work on one partition. It only reads, so it can be repeated anywhere. The problem has no candidates.
Task = Callable[[Graph, Problem, Item], T]


class Workers(Protocol):
    def map(self, task: Task[Item, T], problem: Problem, items: Iterable[Item]) -> Iterator[T]:
        """A result for each item, in order. Only a few items are taken ahead of the results."""
