"""What the stages of one run share: the graph, who does the partitions, and where finished work is kept."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import polars as pl

from graphres.cache.checkpoint import Shelf
from graphres.partitions import Item, Task, Workers
from graphres.partitions.threads import Threads
from graphres.problem import Problem
from graphres.progress import Progress
from graphres.store.driver.graph import Graph


@dataclass(frozen=True)
class Work:
    graph: Graph
    progress: Progress
    workers: Workers
    shelf: Shelf

    @classmethod
    def in_memory(cls, graph: Graph, progress: Progress) -> "Work":
        return cls(graph, progress, Threads(graph), Shelf(None))

    def partitions(
        self,
        stage: str,
        name: str,
        task: Task[Item, Sequence[pl.DataFrame]],
        problem: Problem,
        items: Sequence[Callable[[], Item]],
    ) -> list[str]:
        """Do the partitions that are not on the shelf yet, and return the name of each.

        A partition's first table has its name. Any others have "NAME 1" and so on, and are shelved before it.
        """
        names = [f"{name} {number}" for number in range(len(items))]
        due = [number for number, one in enumerate(names) if one not in self.shelf]
        with self.progress(stage, len(due)) as advance:
            results = self.workers.map(task, problem, (items[number]() for number in due))
            for number, (first, *others) in zip(due, results, strict=True):
                for place, table in enumerate(others, 1):
                    self.shelf[f"{names[number]} {place}"] = table
                self.shelf[names[number]] = first
                advance(1)
        return names
