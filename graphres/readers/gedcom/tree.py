"""A GEDCOM file as tables of mentions and relations."""

import zipfile
import zlib
from pathlib import Path

import polars as pl

from graphres.errors import InputError
from graphres.profiles import kinship
from graphres.profiles.schema import Profile
from graphres.readers.gedcom.families import (
    MOST_PARTNERS,
    MOST_SIBLINGS,
    Family,
    Relation,
    associations,
    family_relations,
    join_families,
)
from graphres.readers.gedcom.individuals import COLUMNS, person_columns
from graphres.readers.gedcom.loops import MOST_LOOPS, ancestor_loops
from graphres.readers.gedcom.records import Node, read_records
from graphres.readers.limits import LARGEST_UNPACKED
from graphres.readers.sizes import check_value_lengths
from graphres.readers.source import WHERE, Source, as_cell
from graphres.values.choices import is_understood, parse_choice


def read_gedcom(path: Path, profile: Profile) -> Source:
    """One report, named after the file. A mention's id is its cross-reference without the @ signs."""
    notices: list[str] = []
    faults: list[str] = []
    people, records = _index(path, notices, faults)
    if not people:
        notices.append(f"{path}: it holds no individuals.")
    broken: list[Node] = []
    families = join_families(people, records, broken)
    mentions = _mentions(path, people, families, notices)
    sexes = dict(zip(people, parse_choice(mentions["sex"]).fill_null("").to_list(), strict=True))
    links = _family_links(path, families, sexes, notices, faults) + list(associations(people, sexes, broken))
    notices += [
        f"{path}, line {link.line}: {link.tag} {link.text:.60} points to no such record, and was left out."
        for link in broken
    ]
    relations = _relations(path, links, mentions, notices, faults)
    if faults := faults + check_value_lengths(mentions):
        raise InputError.listing(faults, "Nothing was loaded. Mend the tree, or export it again.")
    return Source(mentions, relations, notices=tuple(notices))


def _mentions(path: Path, people: dict[str, Node], families: dict[str, Family], notices: list[str]) -> pl.DataFrame:
    # A marriage counts even if only the family links to the partner. The partner's own order comes first.
    unlisted = {
        partner: families[xref].date
        for xref in sorted(families, reverse=True)
        if families[xref].date
        for partner in families[xref].partners
    }
    rows = []
    for xref, person in people.items():
        dates = (families[link.pointer].date for link in person.all("FAMS") if link.pointer in families)
        row = {
            "report": as_cell(path.stem),
            "id": xref,
            **person_columns(person),
            "marriage_date": next(filter(None, dates), unlisted.get(xref, "")),
            WHERE: f"{path}, line {person.line}",
        }
        if row["sex"] not in ("F", "M", "") and not is_understood("sex", row["sex"]):
            notices.append(f'{row[WHERE]}: "{row.pop("sex"):.60}" is not understood as a sex, and was left out.')
        rows.append({column: value or None for column, value in row.items()})
    return pl.DataFrame(rows, schema=dict.fromkeys(("report", "id", *COLUMNS, "marriage_date", WHERE), pl.String))


def _family_links(
    path: Path, families: dict[str, Family], sexes: dict[str, str], notices: list[str], faults: list[str]
) -> list[Relation]:
    links: list[Relation] = []
    for family in families.values():
        partners, children = len(family.partners), len(family.children)
        if partners > MOST_PARTNERS:
            faults.append(f"{path}, line {family.line}: {partners:,} partners, and the limit is {MOST_PARTNERS}.")
            continue
        if not partners and children > MOST_SIBLINGS:
            notices.append(f"{path}, line {family.line}: {children:,} children of nobody were not read as siblings.")
        links += family_relations(family, sexes)
    return links


def _relations(
    path: Path, links: list[Relation], mentions: pl.DataFrame, notices: list[str], faults: list[str]
) -> pl.DataFrame:
    terms = {relation: kinship.understand(relation, {}) for relation in {link[1] for link in links}}
    parental = {relation for relation, term in terms.items() if term and term.kind == "parent"}
    loops = ancestor_loops([(one, other) for one, relation, other, _ in links if relation in parental], mentions)
    if len(loops) > MOST_LOOPS:
        faults.append(f"{path}: more than {MOST_LOOPS:,} of its links make someone their own ancestor.")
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


def _index(path: Path, notices: list[str], faults: list[str]) -> tuple[dict[str, Node], dict[str, Node]]:
    """The individuals and the families, by cross-reference. Version 7 lets a record go without one."""
    found: dict[str, dict[str, Node]] = {"INDI": {}, "FAM": {}}
    for record in read_records(_content(path), str(path), notices, faults):
        if record.tag in found:
            first = found[record.tag].setdefault(record.xref or f"line {record.line}", record)
            if first is not record:
                faults.append(f"{path}, line {record.line}: @{record.xref:.60}@ is also used on line {first.line}.")
    return found["INDI"], found["FAM"]


def _content(path: Path) -> bytes:
    """Version 7 may pack the tree with its pictures in a ZIP archive."""
    if path.suffix.lower() != ".gdz":
        return path.read_bytes()
    with path.open("rb") as file:
        try:
            with zipfile.ZipFile(file) as archive, archive.open(entry := archive.getinfo("gedcom.ged")) as tree:
                if entry.file_size > LARGEST_UNPACKED:
                    raise InputError(
                        f"{path}: its tree unpacks to {entry.file_size:,} bytes, and the limit is "
                        f"{LARGEST_UNPACKED:,}. Unpack it yourself, and load gedcom.ged."
                    )
                # Only Deflate is unpacked a piece at a time, so that an entry which lies about its size does no harm.
                if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                    raise InputError(f"{path} is not packed with Deflate. Unpack it yourself, and load gedcom.ged.")
                return b"".join(iter(lambda: tree.read(1 << 20), b""))
        except (zipfile.BadZipFile, zlib.error, EOFError, KeyError, OSError, RuntimeError, ValueError) as error:
            raise InputError(
                f"{path} is not a GEDZIP archive with a gedcom.ged in it, or is cut short. Export the tree again."
            ) from error
