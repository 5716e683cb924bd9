"""Named tables of one run, in files or in memory. A table is there whole or not at all, so a run can resume."""

import json
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

import polars as pl

from graphres.cache.keys import Key, Table, Value
from graphres.errors import GraphresError

T = TypeVar("T")

_WORTH_PACKING = 20_000_000
_MOST_READ_AT_ONCE = 300_000_000


class Checkpoint:
    def __init__(self, folder: Path | None) -> None:
        self._folder = folder
        self._held: dict[str, pl.DataFrame] = {}

    def __contains__(self, key: Key) -> bool:
        return self._path(key).exists() if self._folder else key.name in self._held

    def __getitem__(self, key: Table) -> pl.DataFrame:
        if not self._folder:
            return self._held[key.name]
        try:
            return _read(self._path(key))
        except (OSError, pl.exceptions.PolarsError) as error:
            for path in self._folder.glob("*.arrow"):
                path.unlink(missing_ok=True)
            raise GraphresError(
                f"Saved work in {self._folder} was damaged, and is discarded. Repeat the command."
            ) from error

    def __setitem__(self, key: Table, table: pl.DataFrame) -> None:
        if not self._folder:
            self._held[key.name] = table
            return
        draft = self._path(key).with_suffix(".part")
        packed = all(kind == pl.Float32 for kind in table.dtypes[1:]) and table.estimated_size() > _WORTH_PACKING
        try:
            with draft.open("wb") as file:
                table.write_ipc(file, compression="lz4" if packed else "uncompressed")
            draft.replace(self._path(key))
        except (OSError, pl.exceptions.PolarsError) as error:
            draft.unlink(missing_ok=True)
            raise GraphresError(f"{draft} cannot be written: {error}.\nCheck that its disk has room.") from error

    def once(self, key: Table, make: Callable[[], pl.DataFrame]) -> pl.DataFrame:
        if key in self:
            return self[key]
        self[key] = table = make()
        return table

    def save_value(self, key: Value[T], value: T) -> None:
        self[Table(key.name)] = pl.DataFrame({"json": [json.dumps(value)]})

    def value(self, key: Value[T]) -> T:
        """JSON gives a tuple back as a list."""
        return json.loads(self[Table(key.name)].item())

    def move_from(self, other: "Checkpoint", key: Table) -> None:
        if self._folder and other._folder:
            other._path(key).replace(self._path(key))
        else:
            self[key] = other[key]

    def discard(self, key: Key) -> None:
        """Remove it, with all of its parts."""
        self._remove(lambda name: f"{name} ".startswith(f"{key.name} "))

    def keep_only(self, *keys: Key) -> None:
        self._remove(lambda name: all(name != key.name for key in keys))

    def vanished(self) -> bool:
        """Whether another command has removed the files."""
        return self._folder is not None and not self._folder.is_dir()

    def _remove(self, is_unwanted: Callable[[str], bool]) -> None:
        self._held = {name: table for name, table in self._held.items() if not is_unwanted(name)}
        for path in self._folder.glob("*") if self._folder else ():
            if is_unwanted(path.stem):
                path.unlink(missing_ok=True)

    def _path(self, key: Key) -> Path:
        assert self._folder
        return self._folder / f"{key.name}.arrow"


def _read(path: Path) -> pl.DataFrame:
    """While polars copies from a file, both are in memory. So a large one is read a column at a time."""
    # From an open file, since polars would read "*" in a path as a pattern.
    with path.open("rb") as file:
        if path.stat().st_size <= _MOST_READ_AT_ONCE:
            return pl.read_ipc(file)
        columns: list[pl.Series | pl.Expr] = []
        for name in pl.read_ipc_schema(file):
            file.seek(0)
            cells = pl.read_ipc(file, columns=[name]).to_series()
            # One null that stands for a whole column takes no room.
            columns.append(pl.lit(None, cells.dtype).alias(name) if columns and not cells.count() else cells.rechunk())
        return pl.select(columns)
