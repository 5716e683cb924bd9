"""Read a table of labels: which mentions are the same entity."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
import polars as pl

from graphres.errors import InputError
from graphres.problem import UNLABELLED, Labels
from graphres.profiles.schema import Profile
from graphres.readers.cells import read_grids
from graphres.readers.checks import blank_keys, faults_of
from graphres.readers.source import WHERE
from graphres.readers.tables import named_table

_COLUMNS = ("report", "id", "entity")


@dataclass(frozen=True)
class Truth:
    place: str
    table: pl.DataFrame

    def labels(self, mentions: pl.DataFrame) -> Labels:
        """The true entity of each of `mentions`, as a number that does not depend on what the entities are called."""
        keys = mentions.select("report", "id").with_row_index("row")
        listed = keys.join(self.table, on=["report", "id"], how="left", maintain_order="left")
        if listed["entity"].is_null().all():
            raise InputError(f"None of the mentions in {self.place} is loaded. Check its report and id columns.")
        first_row = pl.when(pl.col("entity").is_not_null()).then(pl.col("row").min().over("entity"))
        return listed.select(first_row.cast(pl.Int32).fill_null(UNLABELLED)).to_series().to_numpy().astype(np.int32)

    def notices(self, mentions: pl.DataFrame) -> tuple[str, ...]:
        unknown = self.table.join(mentions, on=["report", "id"], how="anti", maintain_order="left")
        if not unknown.height:
            return ()
        return (f"{unknown.height:,} labels name no loaded mention and are ignored. The first: {unknown[WHERE][0]}.",)


def read_truth(path: Path, profile: Profile) -> Truth:
    try:
        grid = read_grids(path)[0]
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}. Check the path.") from error
    table = named_table(grid, profile)
    if missing := [name for name in _COLUMNS if name not in table.columns]:
        raise InputError(f"{grid.place} has no column {' or '.join(missing)}. Labels need report, id and entity.")
    table = table.select(*_COLUMNS, WHERE).drop_nulls("entity").unique(_COLUMNS, keep="first", maintain_order=True)
    twice = table.filter(~pl.struct("report", "id").is_first_distinct())
    faults = blank_keys(table, ("report", "id"))
    faults += faults_of(twice, 'mention "{id}" of "{report}" already has another entity.')
    if faults:
        raise InputError.listing(faults, "Give each mention one entity.")
    return Truth(grid.place, table)
