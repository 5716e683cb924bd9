"""What the stages of one run share: the graph, who does the partitions, and where finished work is kept."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

import polars as pl

from graphres.cache.checkpoint import Checkpoint
from graphres.cache.keys import Table
from graphres.partitions import Item, Task, Workers
from graphres.partitions.threads import Threads
from graphres.problem import Problem
from graphres.progress import Progress
from graphres.store.driver.graph import Graph


@dataclass(frozen=True)
class RunContext:
    graph: Graph
    progress: Progress
    workers: Workers
    checkpoint: Checkpoint

    @classmethod
    def in_memory(cls, graph: Graph, progress: Progress) -> "RunContext":
        return cls(graph, progress, Threads(graph), Checkpoint(None))

    def partitions(
        self,
        stage: str,
        key: Table,
        task: Task[Item, Sequence[pl.DataFrame]],
        problem: Problem,
        items: Sequence[Callable[[], Item]],
    ) -> list[Table]:
        """Do the partitions that are not in the checkpoint yet, and return the key of each.

        A partition's first table has that key. Any others are its parts 1, 2 and so on, and are saved before it.
        """
        keys = [key.part(number) for number in range(len(items))]
        due = [number for number, one in enumerate(keys) if one not in self.checkpoint]
        with self.progress(stage, len(due)) as advance:
            results = self.workers.map(task, problem, (items[number]() for number in due))
            for number, (first, *others) in zip(due, results, strict=True):
                for place, table in enumerate(others, 1):
                    self.checkpoint[keys[number].part(place)] = table
                self.checkpoint[keys[number]] = first
                advance(1)
        return keys


@contextmanager
def workers_at(scheduler: str | None, graph: Graph) -> Iterator[Workers]:
    """The workers of a Dask scheduler, or without one this machine's cores."""
    if scheduler is None:
        yield Threads(graph)
    else:
        from graphres.partitions.cluster import cluster_at

        with cluster_at(scheduler, graph) as cluster:
            yield cluster
