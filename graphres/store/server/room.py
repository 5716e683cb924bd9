"""Room on the project's disk. Without any, Neo4j neither starts nor stops, and cannot log why."""

import shutil
from pathlib import Path

from graphres.errors import GraphresError

_MEGABYTE = 1 << 20
_TO_START = 16 * _MEGABYTE


def is_full(folder: Path, needed: int = _MEGABYTE) -> bool:
    try:
        usage = shutil.disk_usage(folder)
    except OSError:
        return False
    return usage.total > 0 and usage.free < needed  # Some network drives give no sizes.


def check_room(folder: Path) -> None:
    if is_full(folder, _TO_START):
        raise GraphresError(no_room(folder))


def no_room(folder: Path) -> str:
    return f"The disk of {folder} is full.\nFree some space and repeat the command. What was stored before is safe."
