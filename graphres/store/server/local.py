"""Starting and stopping a project's own server."""

import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil
from filelock import FileLock

from graphres.errors import GraphresError
from graphres.progress import Progress, silent
from graphres.store.server import importer, process
from graphres.store.server.address import Address
from graphres.store.server.folder import check, prepare
from graphres.store.server.java import java_command
from graphres.store.server.logs import StartLog
from graphres.store.server.memory import machine_memory, plan_memory
from graphres.store.server.password import USERNAME, ensure_password, how_to_reset, read_password, set_initial_password
from graphres.store.server.room import check_room
from graphres.store.server.settings import LOOPBACK, free_ports, is_taken, last_ports, write_settings

_LAUNCHES = 3
_SECONDS_TO_START = 600  # Recovering a large database after a crash takes minutes.


class LocalServer:
    """The Neo4j server of one project folder. It outlives the command that starts it."""

    def __init__(self, folder: Path, downloads: Path | None = None) -> None:
        self._folder = folder.resolve()
        self._home = self._folder / "neo4j"
        #: Where Neo4j's jars go if the user's cache folder cannot be written to.
        self.downloads = downloads or self._home / "downloads"
        self.password_file = self._folder / "password"
        self.logs = self._home / "logs"
        self._writer_lock = FileLock(self._home / "writer.lock")
        self._stopped = self._home / "stopped"
        self._started: psutil.Process | None = None
        self._jars: Path | None = None

    def exists(self) -> bool:
        """Whether the folder holds a project, even one that has lost its password."""
        with self.file_faults_explained():
            check(self._folder, self._home)
            return self.password_file.exists() or (self._home / "data").exists()

    def address(self) -> Address | None:
        """None unless this project's server is running."""
        server = process.find(self._home, self._started)
        return self._address_of(server) if server else None

    def is_same_process(self) -> bool:
        """Whether the server that `start` last gave is still this project's. It is far quicker than `address`."""
        return self._started is not None and process.find(self._home, self._started) == self._started

    def start(self, progress: Progress = silent) -> Address:
        """Download and start the server as needed, and return when it answers a query."""
        with self.file_faults_explained():
            prepare(self._folder, self._home)
            with self._lock():
                return self._join(progress) or self._launch(progress)

    def stop(self) -> bool:
        """Stop the server, and tell whether it was running."""
        with self.file_faults_explained():
            had_strays = process.kill_strays(self._home)
            check(self._folder, self._home)
            if not self._home.is_dir():
                return had_strays
            importer.end_draft_servers(self._home)
            with self._lock():
                with suppress(OSError):
                    self._stopped.touch()
                server = process.find(self._home)
                if server:
                    process.end(server)
                return had_strays or server is not None

    def was_stopped(self) -> bool:
        """Whether the server is down because somebody asked for that."""
        return self._stopped.exists()

    def writer_lock(self) -> FileLock:
        """What a command holds while it writes to the project."""
        with self.file_faults_explained():
            prepare(self._folder, self._home)
        return self._writer_lock

    def last_write(self) -> tuple[int, int] | None:
        return importer.last_write(self._home)

    @contextmanager
    def draft(self) -> Iterator[Path]:
        """A folder for the files of a bulk import, and for the database that is built from them."""
        with self.file_faults_explained(), importer.draft_folder(self._home) as folder:
            yield folder

    def remove_drafts(self) -> None:
        importer.remove_drafts(self._home)

    def build(self, draft: Path, options: Sequence[str], progress: Progress) -> None:
        memory = plan_memory(machine_memory())
        java = self._java(min(memory.heap, importer.HEAP), progress)
        with progress("Importing"):
            importer.build(java, draft, options, memory.page_cache)

    def adopt(self, draft: Path, seen: tuple[int, int] | None) -> bool:
        """Stop the server and replace its database, unless anything was written since `last_write` gave `seen`."""
        with self._lock():
            process.kill_strays(self._home)
            if server := process.find(self._home):
                process.end(server)
            if self.last_write() != seen:
                return False
            ensure_password(self.password_file, self._home)
            importer.commit(draft, self._home)
            return True

    @contextmanager
    def file_faults_explained(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            raise GraphresError(
                f"{error.filename or self._folder}: {error.strerror or error}.\n"
                "Check that the project folder can be written to, and that its disk has room."
            ) from error

    def _java(self, heap: int, progress: Progress) -> list[str]:
        from graphres.store.server.archive import with_archive

        jars = self._jar_folder(progress)
        return with_archive(java_command(jars, heap), jars)

    def _jar_folder(self, progress: Progress) -> Path:
        from graphres.store.server.jars import install, locked_jars

        self._jars = self._jars or install(locked_jars(), progress, self.downloads)
        return self._jars

    def _join(self, progress: Progress) -> Address | None:
        """The address of a server that is up already, or that an interrupted command left starting."""
        server = process.find(self._home)
        if server is None:
            return None
        ensure_password(self.password_file, self._home)
        stage = silent if self._bolt_is_open() else progress
        with stage("Starting Neo4j"):
            address = self._wait(server)
        if address is None:
            process.kill(server)  # A database that has failed cannot shut down, and its log has all that it committed.
        return address

    def _launch(self, progress: Progress) -> Address:
        from graphres.store.server.archive import make_in_background

        check_room(self._folder)
        memory = plan_memory(machine_memory())
        java = self._java(memory.heap, progress)
        process.kill_strays(self._home)
        importer.finish_import(self._home)
        self._stopped.unlink(missing_ok=True)
        set_initial_password(self._home, ensure_password(self.password_file, self._home))
        ports = last_ports(self._home)
        with progress("Starting Neo4j"):
            for _ in range(_LAUNCHES):
                write_settings(self._home, free_ports(ports), memory.page_cache)
                log = StartLog(self._home)
                server = process.launch(java, self._home, log.console)
                if address := self._wait(server):
                    make_in_background(self._jar_folder(progress))
                    return address
                process.end(server)
                # A free port can be taken in the seconds before Java binds it.
                if not log.port_was_taken():
                    break
                ports = None
        raise GraphresError(f"Neo4j could not start: {log.cause()}\nIts logs are in {log.folder}.")

    def _wait(self, server: psutil.Process) -> Address | None:
        """The server's address once a query answers, or None if the server or its database fails."""
        from graphres.store.server.probe import Answer, probe

        deadline = time.monotonic() + _SECONDS_TO_START
        while process.is_alive(server):
            # Bolt opens first, so the slow first query runs while the web server is still starting.
            address = whole = None
            if self._bolt_is_open():
                whole = self._address_of(server)
                address = whole or self._address_of(server, bolt_only=True)
            match probe(address) if address else Answer.NOT_YET:
                case Answer.READY if whole:
                    self._started = server
                    return address
                case Answer.DATABASE_DOWN:
                    return None
                case Answer.WRONG_PASSWORD:
                    raise GraphresError(
                        f"Neo4j does not accept the password in {self.password_file}.\n"
                        f"If you changed the password, write the new one in that file. {how_to_reset(self._home)}"
                    )
            if time.monotonic() > deadline:
                raise GraphresError(
                    f"Neo4j has not answered in {_SECONDS_TO_START // 60} minutes. Its logs are in {self._home}.\n"
                    "Run the command again to wait longer, or run `graphres stop` first to start afresh."
                )
            time.sleep(0.1)
        return None

    def _bolt_is_open(self) -> bool:
        """Whether anything listens for Bolt. Listing the server's own sockets would take a core from its start."""
        ports = last_ports(self._home)
        return ports is not None and is_taken(ports.bolt)

    def _address_of(self, server: psutil.Process, bolt_only: bool = False) -> Address | None:
        """None until the server itself holds its ports, so that the password goes to no other program."""
        ports = last_ports(self._home)
        if ports is None or not process.listens(server, [ports.bolt] if bolt_only else ports):
            return None
        return Address(
            bolt=f"bolt://{LOOPBACK}:{ports.bolt}",
            browser=f"http://{LOOPBACK}:{ports.http}/browser/",
            username=USERNAME,
            password=read_password(self.password_file),
        )

    def _lock(self) -> FileLock:
        return FileLock(self._folder / "server.lock")
