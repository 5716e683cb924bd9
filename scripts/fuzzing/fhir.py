"""FHIR family histories in JSON."""

import json
from pathlib import Path
from typing import Any

from graphres.profiles import kinship
from graphres.profiles.files import load_profile
from graphres.readers.fhir import read_fhir

_PROFILE = load_profile("family")


def _history(id_: str, code: str, **more: Any) -> dict[str, Any]:
    facts = {"patient": {"reference": "Patient/p"}, "relationship": {"coding": [{"code": code}]}}
    return {"resourceType": "FamilyMemberHistory", "id": id_, **facts, **more}


def examples() -> list[bytes]:
    link = {"url": "reference", "valueReference": {"reference": "#1"}}
    resources = [
        {"resourceType": "Patient", "id": "p", "name": [{"use": "maiden", "given": ["Zoë"], "family": "Moss"}]},
        _history("1", "MTH", deceasedAge={"value": 7, "code": "mo"}, condition=[{"code": {"text": "Gout"}}]),
        _history("2", "SIB", extension=[{"url": "family-member-history-genetics-parent", "extension": [link]}]),
        _history("3", "ONESELF", bornPeriod={"start": "1950"}, ageRange={"low": {"value": 1.5}}, sex={"text": "F"}),
    ]
    documents = [
        *resources[1:],
        {
            "resourceType": "Bundle",
            "entry": [{"fullUrl": "urn:x", "resource": resources[0]}, {"resource": resources[1]}],
        },
        {"resourceType": "List", "contained": resources, "entry": [{"item": {"reference": "#1"}}]},
    ]
    return [text.encode() for text in (*map(json.dumps, documents), "\n".join(map(json.dumps, resources)))]


def read(data: bytes, folder: Path) -> None:
    (path := folder / ("visit.ndjson" if b"\n" in data else "visit.json")).write_bytes(data)
    source = read_fhir(path, _PROFILE)
    keys = source.mentions.select("report", "id").rows()
    assert len(set(keys)) == len(keys)
    assert {(report, kinship.SELF) for report, _ in keys} <= set(keys)
    assert set(source.relations.select("report", "other").rows()) <= set(keys)
    assert all(kinship.understand(relation, {}) for relation in source.mentions["relation"])
