"""Rebuild the list of the Java classes that a run loads, after a change of Neo4j's version.

Usage: python scripts/list_classes.py
"""

import gzip
import re
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest.mock import patch

from graphres import Project
from graphres.store.server.archive import CLASS_LIST

with TemporaryDirectory() as folder:
    listed = Path(folder, "classes.txt")

    def recording(java: list[str], *_: object) -> list[str]:
        return [*java, f"-XX:DumpLoadedClassList={listed}"]

    with patch("graphres.store.server.local.with_archive", recording), Project(Path(folder, "project")) as project:
        try:
            project.load(Path(__file__).parent.parent / "seed" / "family" / "interviews.csv", "family")
            project.resolve()
            project.entities()
        finally:
            project.stop()
    # Java cannot archive generated classes or those from outside the class path, and refuses very long lines.
    unfit = re.compile(r"^#| source: |\$Proxy\d|.{4000}")
    lines = [line for line in listed.read_text().splitlines() if not unfit.search(line)]
    CLASS_LIST.write_bytes(gzip.compress(re.sub(r" id: \d+", "", "\n".join(lines) + "\n").encode(), mtime=0))
