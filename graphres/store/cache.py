"""Files in the project folder that save work. All of them can be made again from the graph."""

import shutil
from pathlib import Path


class Cache:
    def __init__(self, project: Path) -> None:
        self.folder = project / "graphres-cache"

    def clear(self) -> None:
        shutil.rmtree(self.folder, ignore_errors=True)
