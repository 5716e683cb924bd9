"""Named tables of one run, in files or in memory. A table is there whole or not at all, so a run can resume."""

import json
from collections.abc import Callable, Collection
from pathlib import Path
from typing import Any

import polars as pl

from graphres.errors import GraphresError

_WORTH_PACKING = 20_000_000
_MOST_READ_AT_ONCE = 300_000_000


class Shelf:
    def __init__(self, folder: Path | None) -> None:
        self._folder = folder
        self._held: dict[str, pl.DataFrame] = {}

    def __contains__(self, name: str) -> bool:
        return self._path(name).exists() if self._folder else name in self._held

    def __getitem__(self, name: str) -> pl.DataFrame:
        if not self._folder:
            return self._held[name]
        try:
            return _read(self._path(name))
        except (OSError, pl.exceptions.PolarsError) as error:
            for path in self._folder.glob("*.arrow"):
                path.unlink(missing_ok=True)
            raise GraphresError(
                f"Saved work in {self._folder} was damaged, and is discarded. Repeat the command."
            ) from error

    def __setitem__(self, name: str, table: pl.DataFrame) -> None:
        if not self._folder:
            self._held[name] = table
            return
        draft = self._path(name).with_suffix(".part")
        packed = all(kind == pl.Float32 for kind in table.dtypes[1:]) and table.estimated_size() > _WORTH_PACKING
        try:
            with draft.open("wb") as file:
                table.write_ipc(file, compression="lz4" if packed else "uncompressed")
            draft.replace(self._path(name))
        except (OSError, pl.exceptions.PolarsError) as error:
            draft.unlink(missing_ok=True)
            raise GraphresError(f"{draft} cannot be written: {error}.\nCheck that its disk has room.") from error

    def once(self, name: str, make: Callable[[], pl.DataFrame]) -> pl.DataFrame:
        if name in self:
            return self[name]
        self[name] = table = make()
        return table

    def note(self, name: str, value: Any) -> None:
        """Keep a small value that JSON can hold."""
        self[name] = pl.DataFrame({"json": [json.dumps(value)]})

    def noted(self, name: str) -> Any:
        return json.loads(self[name].item()) if name in self else None

    def take(self, other: "Shelf", name: str) -> None:
        """Move a table here."""
        if self._folder and other._folder:
            other._path(name).replace(self._path(name))
        else:
            self[name] = other[name]

    def discard(self, start: str = "", but: Collection[str] = ()) -> None:
        """Remove the tables whose names begin with `start`."""
        self._held = {name: table for name, table in self._held.items() if name in but or not name.startswith(start)}
        for path in self._folder.glob(f"{start}*") if self._folder else ():
            if path.stem not in but:
                path.unlink(missing_ok=True)

    def vanished(self) -> bool:
        """Whether another command has removed the files."""
        return self._folder is not None and not self._folder.is_dir()

    def _path(self, name: str) -> Path:
        assert self._folder
        return self._folder / f"{name}.arrow"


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
