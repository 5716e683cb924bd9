"""Starting and stopping a project's own server."""

import time
from pathlib import Path

import psutil
from filelock import FileLock

from graphres.errors import GraphresError
from graphres.progress import Progress, silent
from graphres.store.server import process
from graphres.store.server.address import Address
from graphres.store.server.java import java_command
from graphres.store.server.memory import machine_memory, plan_memory
from graphres.store.server.password import USERNAME, create_password, read_password, set_initial_password
from graphres.store.server.settings import LOOPBACK, free_ports, last_ports, write_settings


class LocalServer:
    def __init__(self, folder: Path) -> None:
        self._folder = folder.resolve()
        self._home = self._folder / "neo4j"
        self._log = self._home / "console.log"
        self.password_file = self._folder / "password"

    def address(self) -> Address | None:
        """None unless this project's server is running."""
        server, ports = process.find(self._home), last_ports(self._home)
        if not (server and ports and process.listens(server, ports)):
            return None
        return Address(
            bolt=f"bolt://{LOOPBACK}:{ports.bolt}",
            browser=f"http://{LOOPBACK}:{ports.http}/browser/",
            username=USERNAME,
            password=read_password(self.password_file),
        )

    def start(self, progress: Progress = silent) -> Address:
        self._folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        self._home.mkdir(mode=0o700, exist_ok=True)
        (self._folder / ".gitignore").write_text("*\n")
        with FileLock(self._folder / "server.lock"):
            server = process.find(self._home)
            if server is None:
                from graphres.store.server.jars import install, locked_jars

                process.kill_strays(self._home)
                jars = install(locked_jars(), progress)
                if not read_password(self.password_file):
                    create_password(self.password_file)
                set_initial_password(self._home, read_password(self.password_file))
                memory = plan_memory(machine_memory())
                write_settings(self._home, free_ports(last_ports(self._home)), memory.page_cache)
                server = process.launch([*java_command(jars), f"-Xmx{memory.heap}m"], self._home, self._log)
            return self._wait(server)

    def stop(self) -> bool:
        """Stop the server, and tell whether it was running."""
        strays = process.kill_strays(self._home)
        server = process.find(self._home)
        if server:
            process.end(server)
        return strays or server is not None

    def _wait(self, server: psutil.Process) -> Address:
        import neo4j

        while process.is_alive(server):
            if address := self.address():
                with neo4j.GraphDatabase.driver(address.bolt, auth=(address.username, address.password)) as driver:
                    driver.execute_query("RETURN 1")
                    return address
            time.sleep(0.1)
        raise GraphresError(f"Neo4j stopped while starting. See {self._log}.")
