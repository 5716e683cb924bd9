"""Work on a Dask cluster. Its workers read the mentions and the candidates from Neo4j themselves.

All that a worker holds comes from a task, so Dask can make it again when the worker is lost.
"""

from collections import deque
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import cache
from importlib.metadata import version
from typing import Any

from graphres.errors import GraphresError, InputError
from graphres.partitions import Item, T, Task
from graphres.problem import Problem
from graphres.profiles.schema import Profile
from graphres.store.driver.graph import Graph
from graphres.store.score.problem import fetch_problem
from graphres.store.server import Address

_SECONDS_TO_CONNECT = 15
_SECONDS_WITHOUT_WORKERS = 60

Server = tuple[Address, str | None]


class Cluster:
    def __init__(self, client: Any, graph: Graph) -> None:
        self._client = client
        self._server = _Hidden((graph.address, graph.database))
        self._fetched: Any = None
        self._with_variants: dict[object, Any] = {}

    def map(self, task: Task[Item, T], problem: Problem, items: Iterable[Item]) -> Iterator[T]:
        waiting: deque[Any] = deque()
        ahead = 2 * max(sum(self._client.nthreads().values()), 1)
        for item in items:
            shared = self._shared(problem)
            waiting.append(self._client.submit(_work, task, self._server, shared, _Hidden(item), pure=False))
            if len(waiting) > ahead:
                yield self._result(waiting.popleft())
        while waiting:
            yield self._result(waiting.popleft())

    def _shared(self, problem: Problem) -> Any:
        if self._fetched is None:
            expected = version("graphres"), _mark(problem)
            arguments = self._server, problem.profile, problem.allow_duplicates, expected
            self._fetched = self._client.submit(_fetch, *arguments, pure=False)
        if (key := (problem.variants, problem.estimates is None)) not in self._with_variants:
            learned = self._client.submit(
                _learned, self._fetched, _Hidden((problem.variants, problem.estimates)), pure=False
            )
            self._with_variants = {key: learned}
        return self._with_variants[key]

    def _result(self, future: Any) -> Any:
        while True:
            try:
                self._client.wait_for_workers(1, timeout=_SECONDS_WITHOUT_WORKERS)
            except TimeoutError as error:
                raise GraphresError(
                    "The Dask scheduler has no workers. Start some with `dask worker ADDRESS`, and repeat the command."
                ) from error
            try:
                return future.result(timeout=5)
            except TimeoutError:
                continue


@contextmanager
def cluster_at(scheduler: str, graph: Graph) -> Iterator[Cluster]:
    try:
        from distributed import Client, KilledWorker
        from distributed.client import FutureCancelledError
    except ImportError as error:
        raise InputError(
            "--scheduler needs Dask. Install graphres with its extra: pip install '.[cluster]'."
        ) from error
    try:
        client = Client(scheduler, timeout=_SECONDS_TO_CONNECT, set_as_default=False)  # type: ignore[no-untyped-call]
    except ValueError as error:
        raise InputError(f'"{scheduler}" is not the address of a scheduler. Write it like tcp://host:8786.') from error
    except OSError as error:
        raise GraphresError(
            f"The Dask scheduler at {scheduler} cannot be reached. Check that it is running."
        ) from error
    with client:
        try:
            yield Cluster(client, graph)
        except (KilledWorker, FutureCancelledError, OSError) as error:
            raise GraphresError(
                f"The cluster at {scheduler} failed ({type(error).__name__}). Check its logs and its workers' memory.\n"
                "The command resumes where it stopped."
            ) from error


class _Hidden:
    """Dask searches the arguments of a task, and logs them on failure. These are large, or nobody's business."""

    def __init__(self, value: Any) -> None:
        self.value = value


@cache
def _connected(server: Server) -> Graph:
    return Graph(*server)


def _fetch(server: _Hidden, profile: Profile, duplicates: bool, expected: tuple[str, tuple[int, int]]) -> _Hidden:
    if version("graphres") != expected[0]:
        raise GraphresError(f"A worker has graphres {version('graphres')}. Install {expected[0]} on all of them.")
    problem = fetch_problem(_connected(server.value), profile, duplicates)
    if _mark(problem) != expected[1]:
        raise GraphresError("Reports changed while the workers were reading them. Repeat the command.")
    return _Hidden(problem)


def _learned(problem: _Hidden, learned: _Hidden) -> _Hidden:
    variants, estimates = learned.value
    return _Hidden(replace(problem.value, variants=variants, estimates=estimates))


def _work(task: Task[Item, T], server: _Hidden, problem: _Hidden, item: _Hidden) -> T:
    return task(_connected(server.value), problem.value, item.value)


def _mark(problem: Problem) -> tuple[int, int]:
    return problem.mentions.height, int(problem.mentions["graphres_id"].sum())
