"""Files in the project folder that save work. All of them can be made again from the graph."""

import shutil
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from graphres.cache.checkpoint import Checkpoint


class Cache:
    """A checkpoint for each run: the last one, and one that is under way."""

    def __init__(self, project: Path, own: bool = True) -> None:
        self.folder = project / "graphres-cache"
        #: Whether the folder holds the database too. If not, personal data is put there only to save much work.
        self.own = own
        self._checkpoints: dict[str, Checkpoint] = {}

    def checkpoint(self, name: str, on_disk: bool = True) -> "Checkpoint":
        from graphres.cache.checkpoint import Checkpoint

        if name not in self._checkpoints or self._checkpoints[name].vanished():
            folder = self.folder / name
            self._checkpoints[name] = Checkpoint(
                folder if folder.is_dir() or (on_disk and self._made(folder)) else None
            )
        return self._checkpoints[name]

    def find(self, name: str) -> "Checkpoint | None":
        held = name in self._checkpoints and not self._checkpoints[name].vanished()
        return self.checkpoint(name) if held or (self.folder / name).is_dir() else None

    def keep_only(self, *names: str) -> None:
        self._checkpoints = {name: checkpoint for name, checkpoint in self._checkpoints.items() if name in names}
        for folder in self.folder.glob("*/"):
            if folder.is_dir() and folder.name not in names:
                shutil.rmtree(folder, ignore_errors=True)

    def clear(self) -> None:
        self._checkpoints = {}
        shutil.rmtree(self.folder, ignore_errors=True)

    def _made(self, folder: Path) -> bool:
        """With another server, the working folder may be one that cannot be written to."""
        with suppress(OSError):
            self.folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            (self.folder / ".gitignore").write_text("*\n", encoding="ascii")
            folder.mkdir(exist_ok=True)
        return folder.is_dir()
