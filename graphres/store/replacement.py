"""Put new store files in the place of a server's own, so that a kill at any moment leaves one whole store.

A draft server writes the files. One rename makes them the replacement, and from then on every start finishes the swap.
"""

import shutil
from pathlib import Path

_PARTS = (Path("databases", "neo4j"), Path("transactions", "neo4j"))


def draft_folder(home: Path) -> Path:
    """The project folder of the draft server."""
    return home / "draft"


def commit_draft(home: Path) -> None:
    """Both servers must be stopped."""
    (draft_folder(home) / "neo4j" / "data").rename(home / "replacement")


def finish_replacement(home: Path) -> None:
    """The server must be stopped. Its system database stays, and with it the users and their passwords."""
    replacement = home / "replacement"
    if not replacement.is_dir():
        return
    for part in _PARTS:
        if (replacement / part).is_dir():
            _delete(home / "data" / part)
            (replacement / part).rename(home / "data" / part)
    # A failed query can leave its values in the logs.
    for folder in (home / "logs", draft_folder(home), replacement):
        _delete(folder)


def last_commit(home: Path) -> tuple[int, int]:
    """The number and length of the newest transaction log, which change with each commit and with nothing else."""
    logs = (home / "data" / _PARTS[1]).glob("neostore.transaction.db.*")
    number, newest = max((int(path.suffix[1:]), path) for path in logs)
    return number, newest.stat().st_size


def _delete(folder: Path) -> None:
    if folder.exists():
        shutil.rmtree(folder)
