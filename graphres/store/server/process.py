"""The server as a process: launching it, finding it again and ending it.

No process id is stored, so none can go stale or be copied. A server is known by two marks: it works in its home
folder, which follows a move but not a copy, and its command line names the path that the home had at launch.
"""

import hashlib
import os
import subprocess
import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from threading import Thread

import psutil

from graphres.errors import GraphresError
from graphres.store.server.java import java_environment
from graphres.store.server.room import is_full

_MAIN_CLASS = "org.neo4j.server.CommunityEntryPoint"
_MARK = "-Dgraphres.home="
_HOME = "--home-dir="
_SECONDS_TO_END = 120


def launch(java: Sequence[str], home: Path, log: Path) -> psutil.Process:
    """Start a server that outlives this command, and shares neither its terminal nor its pipes."""
    flags = 0
    if sys.platform == "win32":
        flags = subprocess.CREATE_NO_WINDOW | subprocess.CREATE_NEW_PROCESS_GROUP
    log.parent.mkdir(exist_ok=True)
    with log.open("wb") as output:
        child = subprocess.Popen(
            [*java, _mark(home), _MAIN_CLASS, f"{_HOME}{home}", f"--config-dir={home / 'conf'}"],
            cwd=home,
            env=java_environment(),
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=subprocess.STDOUT,
            start_new_session=True,
            creationflags=flags,
            umask=0o077 if os.name == "posix" else -1,
        )
    process = psutil.Process(child.pid)
    # A long-lived caller, such as a notebook, would otherwise collect zombies.
    Thread(target=child.wait, daemon=True).start()
    return process


def find(home: Path, likely: psutil.Process | None = None) -> psutil.Process | None:
    """`likely` is looked at first, which saves going through all processes."""
    servers = _servers(home, [likely.pid] if likely else [])
    return next((process for process, has_folder, has_path in servers if has_folder and has_path), None)


def kill_strays(home: Path) -> bool:
    """Kill servers whose home was moved here, or was moved or deleted from here, while they ran.

    Such a server writes to a path that is no longer its own, and would do so in a clean shutdown too.
    What it has committed is in its transaction log.
    """
    strays = [process for process, has_folder, has_path in _servers(home) if has_folder != has_path]
    for process in strays:
        kill(process)
    return bool(strays)


def end(process: psutil.Process) -> None:
    """Windows has no request to stop, so there this kills the server, and the next start replays its log."""
    with suppress(psutil.Error):
        if is_full(Path(process.cwd())):
            process.kill()  # It would try to write its last checkpoint for as long as it was allowed.
        process.terminate()
        process.resume()  # A suspended process would not act on the request.
    if not _ends(process):
        kill(process)


def is_alive(process: psutil.Process) -> bool:
    try:
        # Java's first thread turns zombie before the others have let go of the store and the ports.
        return process.is_running() and (process.status() != psutil.STATUS_ZOMBIE or process.num_threads() > 1)
    except psutil.NoSuchProcess:
        return False


def listens(process: psutil.Process, ports: Sequence[int]) -> bool:
    try:
        connections = process.net_connections("tcp")
    except psutil.Error:
        return False
    return set(ports) <= {each.laddr.port for each in connections if each.laddr and each.status == psutil.CONN_LISTEN}


def _mark(home: Path) -> str:
    return _MARK + hashlib.sha256(os.fsencode(os.path.normcase(home))).hexdigest()[:32]


def _servers(home: Path, first: Sequence[int] = ()) -> Iterator[tuple[psutil.Process, bool, bool]]:
    """Each of this user's servers, whether it works in `home`, and whether it was launched for that path."""
    for process_id in (*first, *reversed(psutil.pids())):
        with suppress(psutil.Error):
            process = psutil.Process(process_id)
            if process.name() not in ("java", "java.exe"):
                continue
            arguments = process.cmdline()
            if any(argument.startswith(_MARK) for argument in arguments):
                yield process, _works_in(process, home), _was_launched_for(arguments, home)


def _was_launched_for(arguments: Sequence[str], home: Path) -> bool:
    if _mark(home) in arguments:
        return True
    # One folder can have two paths, as on a disk that ignores case.
    with suppress(OSError):
        return any(home.samefile(each.removeprefix(_HOME)) for each in arguments if each.startswith(_HOME))
    return False


def _works_in(process: psutil.Process, home: Path) -> bool:
    # On Linux, psutil would give a deleted folder's old path, which may since have been made anew.
    folder = f"/proc/{process.pid}/cwd" if sys.platform == "linux" else process.cwd()
    try:
        return home.samefile(folder)
    except PermissionError as error:
        raise psutil.AccessDenied(process.pid) from error
    except OSError:
        return False


def kill(process: psutil.Process) -> None:
    with suppress(psutil.NoSuchProcess):
        process.kill()
    if not _ends(process):
        raise GraphresError(f"Neo4j (process {process.pid}) does not stop. Check that its disk still answers.")


def _ends(process: psutil.Process) -> bool:
    deadline = time.monotonic() + _SECONDS_TO_END
    while is_alive(process):
        if time.monotonic() > deadline:
            return False
        time.sleep(0.02)
    return True
