"""One step of a project's life, undisturbed or with kills."""

import time
from collections import Counter
from collections.abc import Sequence
from contextlib import closing, suppress
from dataclasses import dataclass
from pathlib import Path
from random import Random

import psutil

from graphres.cache.cache import Cache
from graphres.progress import silent
from graphres.store.connection import Connection
from graphres.store.project.state import read_properties, update_state
from graphres.store.server.process import is_alive

from .runner import Ending, Runner
from .snapshots import differences, snapshot


class Failure(Exception):
    """A promise of docs/faults.md was broken."""


@dataclass(frozen=True)
class Step:
    """A command, and what it did when it was left alone."""

    line: list[str]
    times: list[float]
    result: Counter[str]


class Soak:
    """`folder` is a project that nothing else uses."""

    def __init__(self, folder: Path, seed: int) -> None:
        self.folder, self.random = folder.resolve(), Random(seed)
        #: By command and victim, the kills that struck while the command ran.
        self.kills: Counter[tuple[str, str]] = Counter()
        self.acknowledged = 0
        self.longest_wait = 0.0
        self._runner: Runner | None = None

    def record(self, *words: object) -> Step:
        line = list(map(str, words))
        return Step(line, self._finish(line).times, snapshot(self.folder))

    def disturb(self, step: Step, victims: Sequence[str], then_server: bool = False) -> str:
        """An attempt for each victim, then one in peace. A command that says it is done is not repeated."""
        told = []
        for victim in victims:
            event = self.random.randrange(1, len(step.times))
            ending, struck = self._attempt(step, victim, event)
            told.append(f"{victim} {'killed' if struck else 'missed'} at event {event} of {len(step.times) - 1}")
            if ending.status == 0:
                break
        else:
            self._finish(step.line)
        if then_server and self._kill_server():
            self.acknowledged += 1
            told.append("server killed afterwards")
        summary = ", ".join(told) or "undisturbed"
        self.compare(step, summary)
        return summary

    def compare(self, step: Step, history: str) -> None:
        if found := differences(step.result, snapshot(self.folder)):
            raise Failure(f"`{' '.join(step.line)}` gave another result ({history}).\n{found}")

    def empty(self) -> None:
        """Make the project as good as new, which is quicker than starting another server."""
        with closing(Connection(self.folder, None, None, None)) as connection:
            graph = connection.graph(silent)
            graph.write("project/clear")
            update_state(graph, **dict.fromkeys(read_properties(graph).keys() - {"graphres_id", "format"}))
        Cache(self.folder).clear()

    def end_runner(self) -> None:
        if self._runner:
            self._runner.kill()

    def close(self) -> None:
        self.end_runner()
        self._kill_server()

    def _attempt(self, step: Step, victim: str, event: int) -> tuple[Ending, bool]:
        runner, moments = self._ready(), []
        delay = self.random.random() ** 2 * (step.times[event] - step.times[event - 1])

        def strike() -> None:
            time.sleep(delay)
            if victim == "command":
                runner.kill()
            elif moment := self._kill_server():
                moments.append(moment)

        ending = runner.run(step.line, event, strike)
        struck = ending.status is None if victim == "command" else any(one < ending.times[-1] for one in moments)
        if struck:
            self.kills[step.line[0], victim] += 1
            self.longest_wait = max([self.longest_wait, *(ending.times[-1] - one for one in moments)])
        allowed = (0,) if not struck else (None,) if victim == "command" else (0, 1)
        if ending.status not in allowed or "Traceback" in ending.messages or "unexpectedly" in ending.messages:
            raise Failure(f"`{' '.join(step.line)}` ended with status {ending.status}:\n{ending.messages}")
        return ending, struck

    def _finish(self, line: list[str]) -> Ending:
        ending = self._ready().run(line)
        if ending.status != 0:
            raise Failure(f"`{' '.join(line)}` was left alone, and ended with {ending.status}:\n{ending.messages}")
        return ending

    def _ready(self) -> Runner:
        if not (self._runner and self._runner.is_alive()):
            self._runner = Runner(self.folder)
        return self._runner

    def _kill_server(self) -> float | None:
        """Kill the Java that works in the project's folder, which may be the importer, and tell when."""
        moment = None
        for process in psutil.process_iter():
            with suppress(psutil.Error):
                if process.name() in ("java", "java.exe") and Path(process.cwd()).is_relative_to(self.folder):
                    process.kill()
                    moment = time.time()
                    while is_alive(process):
                        time.sleep(0.02)
        return moment
