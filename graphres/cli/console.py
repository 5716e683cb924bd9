"""Messages and progress on standard error, and results on standard output."""

import json
import logging
import shlex
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime

from graphres.progress import Advance
from graphres.visible import visible_json, visible_lines, visible_message

_SECONDS_WORTH_TELLING = 0.5
_SECONDS_BETWEEN_LINES = 20


def say(message: str) -> None:
    """Messages quote users' text, which must not steer the terminal."""
    print(visible_message(message), file=sys.stderr, flush=True)


class _SayHandler(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        say(f"[debug {record.relativeCreated / 1000:7.2f} s] {record.getMessage()}")


@contextmanager
def debug_log() -> Iterator[None]:
    """Show graphres's own log, but not the driver's, which holds the parameters of queries and so personal data."""
    logger, handler = logging.getLogger("graphres"), _SayHandler()
    level = logger.level
    logger.addHandler(handler)
    logger.setLevel(logging.DEBUG)
    try:
        yield
    finally:
        logger.removeHandler(handler)
        logger.setLevel(level)


def output(text: str) -> None:
    """Results are UTF-8 whatever the locale. A program that reads them gets a table's text exactly."""
    sys.stdout.flush()
    sys.stdout.buffer.write((visible_lines(text) if sys.stdout.isatty() else text).encode(errors="backslashreplace"))


def output_json(value: object) -> None:
    output(visible_json(json.dumps(value, indent=2, ensure_ascii=False, default=datetime.isoformat)) + "\n")


def quoted(word: object) -> str:
    """One word of a command that the user may paste."""
    return subprocess.list2cmdline([str(word)]) if sys.platform == "win32" else shlex.quote(str(word))


def counted(number: int, one: str, several: str = "") -> str:
    return f"{number:,} {one if number == 1 else several or one + 's'}"


@contextmanager
def show_progress(stage: str, total: int | None = None) -> Iterator[Advance]:
    """A bar in a terminal, and a line for each longer stage in a log."""
    start = time.monotonic()
    if sys.stderr.isatty():
        from rich import progress
        from rich.console import Console

        name = progress.TextColumn("{task.description}", markup=False)
        left = (progress.TaskProgressColumn(), progress.TimeRemainingColumn()) if total else ()
        columns = (name, progress.BarColumn(), *left)
        with progress.Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False) as bars:
            task = bars.add_task(stage, total=total)
            yield lambda steps: bars.advance(task, steps)
    else:
        yield _logged(stage, total, start)
    if (seconds := time.monotonic() - start) >= _SECONDS_WORTH_TELLING:
        say(f"{stage}: {seconds:.1f} s")


def _logged(stage: str, total: int | None, start: float) -> Advance:
    done, told = 0, start

    def advance(steps: int) -> None:
        nonlocal done, told
        done, now = done + steps, time.monotonic()
        if total and 0 < done < total and now - told >= _SECONDS_BETWEEN_LINES:
            told = now
            say(progress_line(stage, done, total, now - start))

    return advance


def progress_line(stage: str, done: int, total: int, seconds: float) -> str:
    left = seconds * (total - done) / done
    return f"{stage}: {100 * done // total}%, about {f'{left:.0f} s' if left < 100 else f'{left / 60:.0f} min'} left"
