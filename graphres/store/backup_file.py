"""The backup's format: gzip over lines of JSON. A header, a line for each batch of the copy, and their number."""

import gzip
import json
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from graphres.errors import InputError
from graphres.files import replacing
from graphres.store.copying import Batch, Edges, Nodes
from graphres.store.property_values import plain, typed
from graphres.store.queries import FOLDER

FORMAT = 1

_LONGEST_HEADER = 1000


def write_backup(path: Path, project_format: int, batches: Iterable[Batch]) -> None:
    with replacing(path) as file:
        if Path(file.name).is_file():
            with suppress(PermissionError):  # It holds all of the personal data. Some drives have no permissions.
                Path(file.name).chmod(0o600)
        with gzip.GzipFile("", "wb", compresslevel=3, fileobj=file, mtime=0) as packed:
            packed.write(_line({"graphres_backup": FORMAT, "project_format": project_format}))
            count = 0
            for batch in batches:
                packed.write(_line(vars(batch) | {"properties": [plain(each) for each in batch.properties]}))
                count += 1
            packed.write(_line({"batches": count}))


def check_backup(path: Path) -> None:
    """Refuse what is no backup, too new, cut short or altered. It needs no server."""
    with _opened(path) as packed:
        while packed.read(1 << 20):  # gzip compares its checksum at the end.
            pass


def read_backup(path: Path) -> Iterator[Batch]:
    with _opened(path) as packed:
        for count, line in enumerate(packed):
            entry = json.loads(line)
            if entry == {"batches": count} and not packed.read(1):
                return
            entry["properties"] = [typed(each) for each in entry["properties"]]
            batch = Nodes(**entry) if "labels" in entry else Edges(**entry)
            columns = [batch.keys] if isinstance(batch, Nodes) else [batch.starts, batch.ends]
            if any(len(column) != len(batch.properties) or {*map(type, column)} != {int} for column in columns):
                raise ValueError("a batch is malformed")
            yield batch
        raise EOFError


def damaged(path: Path) -> InputError:
    return InputError(f"{path} is damaged or cut short. Nothing was restored. Copy it again, or use another backup.")


@contextmanager
def _opened(path: Path) -> Iterator[gzip.GzipFile]:
    """The file, after its header."""
    try:
        with gzip.GzipFile(path, "rb") as packed:
            _check_header(path, packed)
            yield packed
    except (gzip.BadGzipFile, zlib.error, EOFError, ValueError, LookupError, TypeError, AttributeError) as error:
        raise damaged(path) from error
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}. Check the path.") from error


def _check_header(path: Path, packed: gzip.GzipFile) -> None:
    try:
        header = json.loads(packed.readline(_LONGEST_HEADER))
        own = header["graphres_backup"]
    except (gzip.BadGzipFile, ValueError, KeyError, TypeError) as error:
        raise InputError(f"{path} is not a graphres backup. Give a file that `graphres backup` wrote.") from error
    newest = max(int(file.stem.partition("_")[0]) for file in (FOLDER / "migrations").glob("*.cypher"))
    if own > FORMAT:
        raise InputError(f"{path} has format {own}, and this graphres reads formats up to {FORMAT}. Upgrade graphres.")
    if (stored := header["project_format"]) > newest:
        raise InputError(
            f"{path} holds a project of format {stored}, and this graphres reads up to {newest}. Upgrade graphres."
        )


def _line(entry: dict[str, Any]) -> bytes:
    return json.dumps(entry, ensure_ascii=False, separators=(",", ":")).encode() + b"\n"
