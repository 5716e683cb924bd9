"""A FHIR file as interviews: one for each patient, with a mention for each family member."""

import json
import re
from collections.abc import Iterator
from pathlib import Path

import polars as pl

from graphres.errors import InputError
from graphres.profiles import kinship
from graphres.profiles.schema import Profile
from graphres.readers.fhir.codes import RELATIONS
from graphres.readers.fhir.people import COLUMNS, Json, Row, codes, member_columns, patient_columns, words
from graphres.readers.source import WHERE, Source, as_cell

#: A resource, after the references that may point to it.
_Resource = tuple[list[str], Json]

_GENETICS = re.compile(r"family-?member-?history-genetics-(parent|sibling)$")


def read_fhir(path: Path, profile: Profile) -> Source:
    """A report for each patient, named after the file, and also after the patient if the file has several.

    So two files about one patient are two reports, whose `self` mentions share a `uid`.
    """
    try:
        return _read(_documents(path), path, profile)
    except json.JSONDecodeError as error:
        cause = f"{path}, line {error.lineno}: the JSON is broken or cut short ({error.msg})."
    except (ValueError, RecursionError):
        cause = f"{path}: it is not JSON text in UTF-8, or is nested too deeply."
    except (AttributeError, KeyError, TypeError, pl.exceptions.ComputeError):
        cause = f"{path}: an element does not have the type that FHIR R4 gives it."
    raise InputError(f"{cause} Export the file again as FHIR R4 JSON.")


def _documents(path: Path) -> list[Json]:
    """One resource, an array of them, or one on each line as a bulk export writes them."""
    data = path.read_bytes()
    text = data.decode(json.detect_encoding(data))
    if path.suffix.lower() == ".ndjson":
        text = "[" + re.sub(r"(?<=\})(?=[ \t\r]*\n\s*\{)", ",", text) + "]"
    document = json.loads(text)
    return document if isinstance(document, list) else [document]


def _read(documents: list[Json], path: Path, profile: Profile) -> Source:
    resources = [resource for document in documents for resource in _resources(document, "")]
    notices: list[str] = []
    patients = {key: found for keys, found in resources if found.get("resourceType") == "Patient" for key in keys}
    by_patient: dict[str, list[_Resource]] = {}
    for keys, history in _histories(resources, path, notices):
        reference = history["patient"]
        key = reference.get("reference") or reference.get("identifier", {}).get("value") or reference["display"]
        known = patients.get(key, {})
        by_patient.setdefault(f"Patient/{known['id']}" if "id" in known else key, []).append((keys, history))
    mentions: list[Row] = []
    relations: list[Row] = []
    for key, members in by_patient.items():
        report = as_cell(path.stem) if len(by_patient) == 1 else f"{as_cell(path.stem)}/{key.removeprefix('Patient/')}"
        patient = patient_columns(key, members[0][1]["patient"], patients.get(key, {}))
        patient |= {"report": report, "id": kinship.SELF, "relation": kinship.SELF, WHERE: f"{path}, {key}"}
        mentions.append(patient)
        rows = []
        for number, (_, history) in enumerate(members, 1):
            id_ = str(history.get("id") or f"entry {number}")
            where = f"{path}, FamilyMemberHistory {id_}"
            relation = _relation(history["relationship"], profile, where, notices)
            row = {"report": report, "id": id_, "relation": relation, WHERE: where, **member_columns(history)}
            if kinship.understand(relation, profile.relations) == kinship.Term(kinship.SELF):
                patient |= {column: value for column, value in row.items() if not patient.get(column)}
                row = patient
            else:
                mentions.append(row)
            rows.append(row)
        relations += _genetic_links(members, rows, profile, notices)
    return Source(
        pl.DataFrame(mentions, schema=dict.fromkeys(("report", "id", "relation", *COLUMNS, WHERE), pl.String)),
        pl.DataFrame(relations, schema=dict.fromkeys(("report", "id", "relation", "other", WHERE), pl.String)),
        notices=tuple(notices),
    )


def _resources(resource: Json, url: str) -> Iterator[_Resource]:
    own = [f"{resource.get('resourceType')}/{resource['id']}", f"#{resource['id']}"] if "id" in resource else []
    yield [*own, url] if url else own, resource
    for contained in resource.get("contained", []):
        yield from _resources(contained, "")
    for entry in resource.get("entry", []):
        if "resource" in entry:
            yield from _resources(entry["resource"], entry.get("fullUrl", ""))


def _histories(resources: list[_Resource], path: Path, notices: list[str]) -> list[_Resource]:
    histories, faults = [], []
    for keys, resource in resources:
        if resource.get("resourceType") != "FamilyMemberHistory":
            continue
        where = f"{path}, FamilyMemberHistory {resource.get('id', 'without an id')}"
        if resource.get("status") == "entered-in-error":
            notices.append(f"{where}: it is marked entered-in-error, and was left out.")
            continue
        faults += [f'{where}: it has no "{key}".' for key in ("patient", "relationship") if not resource.get(key)]
        histories.append((keys, resource))
    if not histories:
        faults.append(f"{path}: it holds no FamilyMemberHistory that can be used.")
    if faults:
        raise InputError.listing(faults, "Export the histories in full: alone, contained in a List, or in a Bundle.")
    present = {key for keys, _ in resources for key in keys}
    listed = [
        entry["item"].get("reference", "") for _, r in resources for entry in r.get("entry", []) if "item" in entry
    ]
    notices += [
        f'{path}: its List points to "{reference}", which is not in the file.'
        for reference in listed
        if reference not in present and "/".join(reference.split("/")[-2:]) not in present
    ]
    return histories


def _genetic_links(members: list[_Resource], rows: list[Row], profile: Profile, notices: list[str]) -> Iterator[Row]:
    """The parents and siblings that the members' genetics extensions point to."""
    ids = {key: row["id"] for row, (keys, _) in zip(rows, members, strict=True) for key in keys}
    for row, (_, history) in zip(rows, members, strict=True):
        where = str(row[WHERE])
        for extension in history.get("extension", []):
            if not (kind := _GENETICS.search(extension.get("url", ""))):
                continue
            parts = {part["url"]: part for part in extension.get("extension", [])}
            reference = parts.get("reference", {}).get("valueReference", {}).get("reference", "")
            concept = parts.get("type", {}).get("valueCodeableConcept")
            if ids.get(reference) in (None, row["id"]):
                notices.append(f'{where}: its {kind[1]} "{reference}" is no other member. The link was left out.')
            else:
                relation = _relation(concept, profile, where, notices) if concept else kind[1]
                yield row | {"relation": relation, "other": ids[reference]}


def _relation(concept: Json, profile: Profile, where: str, notices: list[str]) -> str:
    """A version 3 code, or else words that name a relation, as in SNOMED CT's "Natural father (person)"."""
    said = re.sub(r"\s*\(.*\)$", "", words(concept))
    relation = next((RELATIONS[code] for code in codes(concept) if code in RELATIONS), said)
    if kinship.understand(relation, profile.relations):
        return relation
    notices.append(f'{where}: "{said}" is not a FamilyMember code, and was read as "relative".')
    return "relative"
