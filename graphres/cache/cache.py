"""Files in the project folder that save work. All of them can be made again from the graph."""

import shutil
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from graphres.cache.checkpoint import Shelf


class Cache:
    """A shelf for each run: the last one, and one that is under way."""

    def __init__(self, project: Path, own: bool = True) -> None:
        self.folder = project / "graphres-cache"
        #: Whether the folder holds the database too. If not, personal data is put there only to save much work.
        self.own = own
        self._shelves: dict[str, Shelf] = {}

    def shelf(self, name: str, on_disk: bool = True) -> "Shelf":
        from graphres.cache.checkpoint import Shelf

        if name not in self._shelves or self._shelves[name].vanished():
            folder = self.folder / name
            self._shelves[name] = Shelf(folder if folder.is_dir() or (on_disk and self._made(folder)) else None)
        return self._shelves[name]

    def find(self, name: str) -> "Shelf | None":
        held = name in self._shelves and not self._shelves[name].vanished()
        return self.shelf(name) if held or (self.folder / name).is_dir() else None

    def keep_only(self, *names: str) -> None:
        self._shelves = {name: shelf for name, shelf in self._shelves.items() if name in names}
        for folder in self.folder.glob("*/"):
            if folder.is_dir() and folder.name not in names:
                shutil.rmtree(folder, ignore_errors=True)

    def clear(self) -> None:
        self._shelves = {}
        shutil.rmtree(self.folder, ignore_errors=True)

    def _made(self, folder: Path) -> bool:
        """With another server, the working folder may be one that cannot be written to."""
        with suppress(OSError):
            self.folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            (self.folder / ".gitignore").write_text("*\n", encoding="ascii")
            folder.mkdir(exist_ok=True)
        return folder.is_dir()
