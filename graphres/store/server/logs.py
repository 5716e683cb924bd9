"""Why a server failed to start, from its logs."""

import re
from pathlib import Path

_CAUSE = re.compile(r"^(?:Caused by: |Exception in thread \S+ )(?:[\w.$]+: )?(.+)$", re.MULTILINE)
_ERROR = re.compile(r"^\S+ \S+ ERROR +(.+)$", re.MULTILINE)
_LAST_LINES = 5
_LONGEST = 600


class StartLog:
    """What the server writes to its logs from now on. Older lines would tell of older faults."""

    def __init__(self, home: Path) -> None:
        self.folder = home / "logs"
        self.console = self.folder / "console.log"
        self._offsets = {path: _size(path) for path in (self.folder / "neo4j.log", self.folder / "debug.log")}

    def port_was_taken(self) -> bool:
        return any("PortBindException" in text or "Address already in use" in text for text in self._texts())

    def cause(self) -> str:
        """The root of the first exception, or else the first error, or else Java's last words."""
        texts = self._texts()
        for text in texts:
            for entry in re.split(r"\n(?=\d{4}-\d\d-\d\d )", text):
                if (causes := _CAUSE.findall(entry)) and " WARN " not in entry.partition("\n")[0]:
                    return causes[-1].strip()[:_LONGEST]
        if error := _ERROR.search("\n".join(texts)):
            return error[1].strip()[:_LONGEST]
        last_words = " ".join(texts[0].splitlines()[-_LAST_LINES:])[:_LONGEST]
        return last_words or "it left no message; the system may have ended it for lack of memory"

    def _texts(self) -> list[str]:
        return [_read(self.console, 0), *(_read(path, offset) for path, offset in self._offsets.items())]


def _size(path: Path) -> int:
    return path.stat().st_size if path.is_file() else 0


def _read(path: Path, offset: int) -> str:
    if not path.is_file():
        return ""
    with path.open("rb") as file:
        file.seek(offset if offset <= _size(path) else 0)  # A shorter file has been rotated.
        return file.read().decode(errors="replace")
