"""How much memory the server may take."""

import os
import re
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

import psutil

from graphres.errors import InputError

_MB = 1 << 20


@dataclass(frozen=True)
class Memory:
    """Ceilings in megabytes. The server takes only what its data needs."""

    heap: int
    page_cache: int


def plan_memory(total: int) -> Memory:
    """Share out `total` bytes, most of which are left for Python. Java grows to its ceilings on a large graph."""
    megabytes = total // _MB
    return Memory(
        # The heap holds a batch for each core, and the largest report. Past 31 GB, Java's pointers double in size.
        heap=_override("GRAPHRES_HEAP") or min(max(megabytes // 8, min(megabytes // 3, 3072), 512), 31 * 1024),
        # What does not fit comes from the system's own cache, at a small cost.
        page_cache=_override("GRAPHRES_PAGE_CACHE") or max(megabytes // 8, 64),
    )


def machine_memory(root: Path = Path("/")) -> int:
    """The machine's memory in bytes, or less if a container or a batch job limits this process."""
    limits = [psutil.virtual_memory().total]
    for path in _limit_files(root):
        with suppress(OSError, ValueError):  # No such file, or "max".
            limits.append(int(path.read_bytes()))
    return min(limits)


def _limit_files(root: Path) -> list[Path]:
    """Where Linux would give the memory limits of this process's control group, and of the groups above it."""
    try:
        memberships = os.fsdecode((root / "proc/self/cgroup").read_bytes())
    except OSError:
        return []
    files = []
    for controller, group in re.findall(r"^\d+:(memory|):/(.*)$", memberships, re.MULTILINE):
        name = "memory.limit_in_bytes" if controller else "memory.max"
        levels = [PurePosixPath(group), *PurePosixPath(group).parents]
        files += [root / "sys/fs/cgroup" / controller / level / name for level in levels]
    return files


def _override(variable: str) -> int | None:
    text = os.environ.get(variable, "").strip()
    if not text:
        return None
    size = re.fullmatch(r"(\d+(?:\.\d+)?) ?([mg])(?:i?b)?", text.lower())
    megabytes = int(float(size[1]) * (1024 if size[2] == "g" else 1)) if size else 0
    if not megabytes:
        raise InputError(f'{variable}: "{text}" is not an amount of memory. Write it like 512m or 4g.')
    return megabytes
