"""A process that runs one command after another, and tells of each thing that a command does to the outside.

Such an event is a message to Neo4j, the start of a program, or the writing, renaming or deleting of a file in the
project. Moments that are counted in events fall where a command works, however busy the machine is.
"""

import io
import logging
import multiprocessing
import sys
import time
from collections.abc import Callable, Sequence
from contextlib import redirect_stderr, suppress
from dataclasses import dataclass
from multiprocessing.connection import Connection
from pathlib import Path
from threading import Lock

import psutil

_SECONDS_OF_SILENCE = 900
_MESSAGES = ("C: RUN", "C: COMMIT")
_FILE_EVENTS = ("open", "os.rename", "os.remove", "shutil.rmtree")


@dataclass(frozen=True)
class Ending:
    #: None if the command was killed.
    status: int | None
    messages: str
    #: The times of the command's events, and of its end.
    times: list[float]


class Runner:
    def __init__(self, folder: Path) -> None:
        context = multiprocessing.get_context("spawn")
        self._pipe, theirs = context.Pipe()
        self._process = context.Process(target=_serve, args=(theirs, folder.resolve()), daemon=True)
        self._process.start()
        theirs.close()

    def run(self, line: Sequence[str], event: int = 0, strike: Callable[[], None] | None = None) -> Ending:
        """`strike` is called as the command goes on from its `event`th event, if it has that many."""
        self._pipe.send((list(line), event))
        times = []
        while self._pipe.poll(_SECONDS_OF_SILENCE):
            try:
                moment, ending = self._pipe.recv()
            except (EOFError, ConnectionError):
                return Ending(None, "", times)
            times.append(moment)
            if ending:
                return Ending(*ending, times)
            if strike and len(times) == event:
                self._pipe.send(None)
                strike()
        raise TimeoutError(f"`graphres {' '.join(line)}` hangs.")

    def is_alive(self) -> bool:
        return self._process.is_alive()

    def kill(self) -> None:
        if self.is_alive():
            with suppress(psutil.NoSuchProcess):
                psutil.Process(self._process.pid).kill()
        self._process.join()


class _Events(logging.Handler):
    """The driver logs each message that it sends, and Python audits each use of a file."""

    def __init__(self, pipe: Connection, folder: Path) -> None:
        super().__init__()
        self._pipe, self._folder, self._turn = pipe, str(folder), Lock()
        self.until_pause = 0

    def emit(self, record: logging.LogRecord) -> None:
        if any(message in str(record.msg) for message in _MESSAGES):
            self._tell()

    def audit(self, event: str, arguments: tuple[object, ...]) -> None:
        changes = event in _FILE_EVENTS and (event != "open" or "w" in str(arguments[1]))
        if event == "subprocess.Popen" or (changes and str(arguments[0]).startswith(self._folder)):
            self._tell()

    def _tell(self) -> None:
        with self._turn:
            self._pipe.send((time.time(), None))
            self.until_pause -= 1
            if self.until_pause == 0:
                self._pipe.recv()  # Or a short command could be over before the killer has woken.


def _serve(pipe: Connection, folder: Path) -> None:
    from graphres.cli import application

    events, logger = _Events(pipe, folder), logging.getLogger("neo4j.io")
    logger.setLevel(logging.DEBUG)
    logger.addHandler(events)
    sys.addaudithook(events.audit)
    while True:
        line, events.until_pause = pipe.recv()
        with redirect_stderr(io.StringIO()) as messages:
            try:
                application([*line, "--project", str(folder)], prog_name="graphres")
            except SystemExit as end:
                pipe.send((time.time(), (end.code or 0, messages.getvalue())))
