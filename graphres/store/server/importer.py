"""Neo4j's bulk importer. It builds a database in a folder of its own, which then takes the place of an empty one."""

import os
import shutil
import subprocess
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import mkdtemp

import psutil

from graphres.errors import GraphresError
from graphres.store.server.java import java_environment
from graphres.store.server.process import end, find

#: In megabytes. The importer streams its input, and keeps its tables outside the heap.
HEAP = 1024

_MAIN_CLASS = "org.neo4j.cli.AdminTool"
_DRAFT = "importing-"
#: A database that is whole. Giving it this name is the one step that commits an import.
_FINISHED = "imported"
_PARTS = ("databases", "transactions")
_LOGS = "neostore.transaction.db.*"
_LOG_START = 1 << 16
_CHECKSUM = 4
_LAST_WORDS = 600


@contextmanager
def draft_folder(home: Path) -> Iterator[Path]:
    """A private folder for one import."""
    folder = Path(mkdtemp(prefix=_DRAFT, dir=home))
    try:
        yield folder
    finally:
        shutil.rmtree(folder, ignore_errors=True)


def remove_drafts(home: Path) -> None:
    """Remove what a killed command left, and end its importer. Only the project's one writer may call this."""
    end_draft_servers(home)
    for folder in home.glob(f"{_DRAFT}*"):
        for process in psutil.process_iter():
            with suppress(psutil.Error):
                is_importer = process.name() in ("java", "java.exe") and _mark(folder) in process.cmdline()
                if is_importer and Path(process.cwd()) == folder:
                    end(process)
        shutil.rmtree(folder, ignore_errors=True)


def end_draft_servers(home: Path) -> None:
    """Erasing a report builds its new database with a second server, whose project is the draft."""
    for folder in home.glob(f"{_DRAFT}*"):
        if server := find(folder / "neo4j"):
            end(server)


def build(java: Sequence[str], folder: Path, options: Sequence[str], off_heap: int) -> None:
    """Build a database in `folder`, from the files in it that `options` name."""
    (folder / "conf").mkdir()
    (folder / "conf" / "neo4j.conf").touch()
    limits = ["--bad-tolerance=0", "--high-parallel-io=off", f"--max-off-heap-memory={off_heap}m"]
    command = ["database", "import", "full", "neo4j", *limits]
    done = subprocess.run(
        [*java, "-XX:+DisplayVMOutputToStderr", _mark(folder), _MAIN_CLASS, *command, *options],
        cwd=folder,
        env=java_environment() | {"NEO4J_HOME": str(folder), "NEO4J_CONF": str(folder / "conf")},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        umask=0o077 if os.name == "posix" else -1,
    )
    if done.returncode:
        lines = [line for line in done.stderr.decode(errors="replace").splitlines() if not line.startswith("\t")]
        cause = " ".join(lines)[:_LAST_WORDS] or "the system may have ended it for lack of memory"
        raise GraphresError(
            f"Neo4j's importer failed: {cause}\n"
            "Nothing was loaded. Check that the disk has room, and repeat the command."
        )
    for log in (folder / "data" / "transactions" / "neo4j").glob(_LOGS):
        _trim(log)


def _trim(log: Path) -> None:
    """The importer pads its one entry to 256 MB, whatever the settings. `last_write` needs a log that grows."""
    with log.open("r+b") as file:
        start = file.read(_LOG_START)
        # The entry's checksum may end in zeros.
        if (length := len(start.rstrip(b"\0")) + _CHECKSUM) < len(start) // 2:
            file.truncate(length)


def commit(folder: Path, home: Path) -> None:
    (folder / "data").rename(home / _FINISHED)


def finish_import(home: Path) -> None:
    """Put a committed import in place. Each start does this first, so it is finished even after an interruption."""
    for part in _PARTS:
        source, target = home / _FINISHED / part / "neo4j", home / "data" / part / "neo4j"
        if source.exists():
            if target.exists():
                shutil.rmtree(target)
            target.parent.mkdir(parents=True, exist_ok=True)
            source.rename(target)
    if (home / _FINISHED).exists():
        # A failed query leaves its values in the logs, and they belong to the database that has gone.
        shutil.rmtree(home / "logs", ignore_errors=True)
        shutil.rmtree(home / _FINISHED)


def last_write(home: Path) -> tuple[int, int] | None:
    """A mark that moves with each transaction that writes: the newest log and its size. None without a database."""
    if not (home / _FINISHED).exists() and not (home / "data" / "databases" / "neo4j").exists():
        return None
    logs = (home / "data" / "transactions" / "neo4j").glob(_LOGS)
    return max(((int(log.suffix[1:]), log.stat().st_size) for log in logs), default=(-1, 0))


def _mark(folder: Path) -> str:
    return f"-Dgraphres.import={folder.name}"
