"""Work on every core of this machine."""

import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from functools import partial

from graphres.partitions import Item, T, Task
from graphres.problem import Problem
from graphres.store.driver.graph import Graph


class Threads:
    def __init__(self, graph: Graph) -> None:
        self._graph = graph

    def map(self, task: Task[Item, T], problem: Problem, items: Iterable[Item]) -> Iterator[T]:
        return in_threads(partial(task, self._graph, problem), items)


def in_threads(function: Callable[[Item], T], items: Iterable[Item]) -> Iterator[T]:
    """One thread more than there are cores, since a thread that waits for Neo4j or the disk uses none."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    pool = ThreadPoolExecutor(cores + 1)
    waiting: deque[Future[T]] = deque()
    try:
        for item in items:
            waiting.append(pool.submit(function, item))
            if len(waiting) > cores + 1:
                yield waiting.popleft().result()
        while waiting:
            yield waiting.popleft().result()
    finally:
        pool.shutdown(cancel_futures=True)
