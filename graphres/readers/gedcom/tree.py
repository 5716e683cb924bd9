"""A GEDCOM file as tables of mentions and relations."""

import zipfile
import zlib
from pathlib import Path

import polars as pl

from graphres.errors import InputError
from graphres.profiles import kinship
from graphres.profiles.schema import Profile
from graphres.readers.gedcom.families import Family, Relation, associations, family_relations, join_families
from graphres.readers.gedcom.individuals import COLUMNS, person_columns
from graphres.readers.gedcom.loops import ancestor_loops
from graphres.readers.gedcom.records import Node, read_records
from graphres.readers.source import WHERE, Source, as_cell
from graphres.values.choices import is_understood


def read_gedcom(path: Path, profile: Profile) -> Source:
    """One report, named after the file. A mention's id is its cross-reference without the @ signs."""
    notices: list[str] = []
    people, records = _index(path, notices)
    if not people:
        notices.append(f"{path}: it holds no individuals.")
    broken: list[Node] = []
    families = join_families(people, records, broken)
    links = [link for family in families.values() for link in family_relations(family, people)]
    links += associations(people, broken)
    notices += [
        f"{path}, line {link.line}: {link.tag} {link.text} points to no such record, and was left out."
        for link in broken
    ]
    mentions = _mentions(path, people, families, notices)
    relations = _relations(path, links, mentions, notices)
    return Source(mentions, relations, notices=tuple(notices))


def _mentions(path: Path, people: dict[str, Node], families: dict[str, Family], notices: list[str]) -> pl.DataFrame:
    rows = []
    for xref, person in people.items():
        dates = (families[link.pointer].date for link in person.all("FAMS") if link.pointer in families)
        row = {
            "report": as_cell(path.stem),
            "id": xref,
            **person_columns(person),
            "marriage_date": next(filter(None, dates), ""),
            WHERE: f"{path}, line {person.line}",
        }
        if row["sex"] not in ("F", "M", "") and not is_understood("sex", row["sex"]):
            notices.append(f'{row[WHERE]}: "{row.pop("sex")}" is not understood as a sex, and was left out.')
        rows.append({column: value or None for column, value in row.items()})
    return pl.DataFrame(rows, schema=dict.fromkeys(("report", "id", *COLUMNS, "marriage_date", WHERE), pl.String))


def _relations(path: Path, links: list[Relation], mentions: pl.DataFrame, notices: list[str]) -> pl.DataFrame:
    terms = {relation: kinship.understand(relation, {}) for relation in {link[1] for link in links}}
    parental = {relation for relation, term in terms.items() if term and term.kind == "parent"}
    loops = ancestor_loops([(one, other) for one, relation, other, _ in links if relation in parental], mentions)
    kept: dict[tuple[str, str, str], str] = {}
    for one, relation, other, line in links:
        where = f"{path}, line {line}"
        if one == other:
            notices.append(f"{where}: @{one}@ is their own {relation}. The link was left out.")
        elif relation in parental and (one, other) in loops:
            notices.append(
                f"{where}: @{one}@ is their own ancestor, {loops[one, other]} generations up. "
                f"The link to their {relation} @{other}@ was left out."
            )
        else:
            kept.setdefault((one, relation, other), where)
    return pl.DataFrame(
        [(as_cell(path.stem), *relation, where) for relation, where in kept.items()],
        schema=dict.fromkeys(("report", "id", "relation", "other", WHERE), pl.String),
        orient="row",
    )


def _index(path: Path, notices: list[str]) -> tuple[dict[str, Node], dict[str, Node]]:
    """The individuals and the families, by cross-reference. Version 7 lets a record go without one."""
    found: dict[str, dict[str, Node]] = {"INDI": {}, "FAM": {}}
    faults = []
    for record in read_records(_content(path), str(path), notices):
        if record.tag in found:
            first = found[record.tag].setdefault(record.xref or f"line {record.line}", record)
            if first is not record:
                faults.append(f"{path}, line {record.line}: @{record.xref}@ is also used on line {first.line}.")
    if faults:
        raise InputError.listing(faults, "Give each record its own cross-reference, or export the tree again.")
    return found["INDI"], found["FAM"]


def _content(path: Path) -> bytes:
    """Version 7 may pack the tree with its pictures in a ZIP archive."""
    if path.suffix.lower() != ".gdz":
        return path.read_bytes()
    try:
        with zipfile.ZipFile(path) as archive:
            return archive.read("gedcom.ged")
    except (zipfile.BadZipFile, zlib.error, KeyError, RuntimeError) as error:
        raise InputError(f"{path} is not a GEDZIP archive with a gedcom.ged in it. Export the tree again.") from error
