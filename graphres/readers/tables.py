"""Tell from its header whether a table holds mentions, relations or evidence."""

import re
from collections import defaultdict

import polars as pl

from graphres.errors import InputError
from graphres.profiles.schema import Profile
from graphres.readers.cells import Grid
from graphres.readers.source import WHERE, Source

RELATION_COLUMNS = ("report", "id", "relation", "other")
EVIDENCE_KEY = ("report", "id", "other_report", "other_id")

_PEOPLE_HEADERS = {
    "first_name": "firstname first given given_name given_names givenname forename forenames",
    "middle_name": "middlename middle middle_names",
    "last_name": "lastname last surname family_name",
    "maiden_name": "maidenname maiden birth_surname",
    "name": "full_name fullname",
    "sex": "gender",
    "living": "alive",
    "relation": "relationship role",
    "birth_date": "birthdate date_of_birth dob birth_year",
    "death_date": "deathdate date_of_death death_year",
    "birth_place": "birthplace place_of_birth",
}
_PEOPLE_COLUMNS = {header: name for name, headers in _PEOPLE_HEADERS.items() for header in headers.split()}


def column_name(header: str) -> str:
    """ "First Name", "first-name" and "firstName" all give first_name."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", header)
    return re.sub(r"\W+", "_", spaced.lower()).strip("_") or "column"


def named_table(grid: Grid, profile: Profile) -> pl.DataFrame:
    """The grid's cells under the names that graphres knows its columns by."""
    own = {column_name(header): column_name(name) for header, name in profile.columns.items()}
    written = [own.get(column_name(header), column_name(header)) for header in grid.header]
    usual = _PEOPLE_COLUMNS if profile.subject == "people" else {}
    # Beside a column with the proper name, one with another usual name is just a further attribute.
    names = [usual[name] if name in usual and usual[name] not in written else name for name in written]
    headers = defaultdict(list)
    for name, header in zip(names, grid.header, strict=True):
        headers[name].append(f'"{header}"')
    faults = [f"{grid.place}: {' and '.join(hs)} both stand for {name}." for name, hs in headers.items() if hs[1:]]
    faults += [f'{grid.place}: "{name}" is a reserved name.' for name in names if name.startswith("graphres_")]
    if faults:
        raise InputError.listing(faults, "Rename the column in the file, or under [columns] in the profile.")
    return grid.cells.rename({str(position): name for position, name in enumerate(names)})


def is_long_table(grid: Grid, profile: Profile) -> bool:
    """Whether it is one of the tables of docs/input.md, with a row for each mention, relation, pair or label."""
    columns = column_names(grid, profile)
    return bool({"relation", "other_id", "other_report"} & columns) or columns == {"report", "id", "entity"}


def column_names(grid: Grid, profile: Profile) -> set[str]:
    own = {column_name(header): column_name(name) for header, name in profile.columns.items()}
    return {own.get(name, name) for name in map(column_name, grid.header)}


def read_table(grid: Grid, profile: Profile) -> Source:
    table = named_table(grid, profile)
    if "report" not in table.columns:
        table = table.with_columns(report=pl.lit(grid.name))
    if {"other_report", "other_id"} & set(table.columns):
        _require(grid, table, EVIDENCE_KEY, "an evidence")
        return Source(evidence=table)
    if {"relation", "other"} <= set(table.columns):
        _require(grid, table, RELATION_COLUMNS, "a relation")
        return Source(relations=table.select(*RELATION_COLUMNS, WHERE))
    if set(table.columns) == {"report", "id", "entity", WHERE}:
        raise InputError(f"{grid.place} holds labels, not mentions. Give it to `graphres train` with --truth.")
    if "id" not in table.columns:
        table = table.with_columns(id=pl.int_range(1, pl.len() + 1).cast(pl.String))
    return Source(mentions=table)


def _require(grid: Grid, table: pl.DataFrame, columns: tuple[str, ...], kind: str) -> None:
    if missing := [name for name in columns if name not in table.columns]:
        raise InputError(
            f"{grid.place} looks like {kind} table, but has no column {' or '.join(missing)}. "
            f"It needs {', '.join(columns)}."
        )
