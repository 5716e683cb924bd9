"""Rebuild the list of the Java classes that an import and a run load, after a change of Neo4j's version.

Usage: python scripts/list_classes.py
"""

import gzip
import re
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest.mock import patch

from graphres import Project
from graphres.progress import silent
from graphres.store.connection import Connection
from graphres.store.server.archive import CLASS_LIST

SEED = Path(__file__).parent.parent / "seed"

with TemporaryDirectory() as name:
    folder, launches = Path(name), count()

    def recording(java: list[str], *_: object) -> list[str]:
        return [*java, f"-XX:DumpLoadedClassList={folder / f'classes-{next(launches)}.txt'}"]

    with (
        patch("graphres.store.server.archive.with_archive", recording),
        patch("graphres.store.bulk.importing.LEAST_ROWS", 0),
        Project(folder / "project") as project,
    ):
        try:
            for file, profile in (("mentions.csv", "certificates"), ("interviews.csv", "family")):
                project.load(SEED / profile / file, profile)
                project.resolve()
                project.entities()
                project.status()
                graph = Connection(folder / "project", None, None, None).graph(silent)
                graph.write("project/clear")
                graph.close()
        finally:
            project.stop()
    # Java cannot archive generated classes or those from outside the class path, and refuses very long lines.
    unfit = re.compile(r"^#| source: |\$Proxy\d|.{4000}")
    listed = [line for path in sorted(folder.glob("classes-*.txt")) for line in path.read_text().splitlines()]
    lines = dict.fromkeys(re.sub(r" id: \d+", "", line) for line in listed if not unfit.search(line))
    CLASS_LIST.write_bytes(gzip.compress(("\n".join(lines) + "\n").encode(), mtime=0))
