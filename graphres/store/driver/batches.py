"""The two ways to write a result: in one transaction, or in many that run side by side."""

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from dataclasses import dataclass
from os import cpu_count
from threading import RLock
from typing import Any, TypeVar

from graphres.store.driver.graph import Graph, Transaction

P = TypeVar("P")
T = TypeVar("T")

_MOST_THREADS = 4


@dataclass(frozen=True)
class Batches:
    """Without a `transaction`, each piece of work gets its own."""

    graph: Graph
    transaction: Transaction | None = None

    @property
    def threads(self) -> int:
        return 1 if self.transaction else min(cpu_count() or 1, _MOST_THREADS)

    def transact(self, work: Callable[[Transaction], T]) -> T:
        return work(self.transaction) if self.transaction else self.graph.write_all(work)

    def run(self, name: str, /, **parameters: Any) -> None:
        self.transact(lambda tx: tx.run(name, **parameters))

    def each(self, work: Callable[[P, Transaction], T], parts: Iterable[P]) -> Iterator[T]:
        """A result for each of `parts`, which must not write to the same nodes.

        A commit also locks the edges that its nodes have already, and two parts can share those. So the commits take
        turns, and no two transactions can wait for each other.
        """
        if self.transaction:
            yield from (work(part, self.transaction) for part in parts)
            return
        committing = RLock()

        def transact(part: P) -> T:
            with ExitStack() as turn:

                def until_commit(tx: Transaction) -> T:
                    result = work(part, tx)
                    turn.enter_context(committing)
                    return result

                return self.graph.write_all(until_commit)

        pool = ThreadPoolExecutor(self.threads)
        try:
            yield from pool.map(transact, parts)
        finally:
            pool.shutdown(cancel_futures=True)
