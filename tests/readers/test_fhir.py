import json

import pytest

from graphres.errors import InputError
from graphres.profiles.files import load_profile
from graphres.readers import read_files
from graphres.readers.fhir.codes import RELATIONS
from graphres.readers.reports import assemble


def concept(code):
    return {"coding": [{"code": code}]}


def history(id_, code, patient="Patient/p", **more):
    identity = {"resourceType": "FamilyMemberHistory", "id": id_}
    return {**identity, "patient": {"reference": patient, "display": "Ida Moss"}, "relationship": concept(code), **more}


def parent(reference):
    parts = [
        {"url": "type", "valueCodeableConcept": concept("NMTH")},
        {"url": "reference", "valueReference": {"reference": reference}},
    ]
    return {"url": "http://hl7.org/fhir/StructureDefinition/family-member-history-genetics-parent", "extension": parts}


def read(folder, document, name="visit", suffix="json"):
    path = folder / f"{name}.{suffix}"
    path.write_text(document if isinstance(document, str) else json.dumps(document))
    profile = load_profile("family")
    source = read_files([path], profile)
    assemble(source, profile)
    return source


def test_one_history(tmp_path):
    facts = {"name": "Joe", "sex": concept("male"), "deceasedAge": {"value": 7, "code": "mo"}}
    facts |= {"bornPeriod": {"start": "1950", "end": "1952"}, "condition": [{"code": {"text": "Croup"}}]}
    mentions = read(tmp_path, history("u", "MUNCLE", **facts)).mentions
    assert mentions.select("report", "id", "relation", "name", "sex", "age", "living", "birth_date").rows() == [
        ("visit", "self", "self", "Ida Moss", None, None, None, None),
        ("visit", "u", "maternal uncle", "Joe", "male", "7 months", "no", "FROM 1950 TO 1952"),
    ]
    assert mentions["conditions"][1] == "Croup"


def test_a_list_with_links(tmp_path):
    members = [
        history("1", "MGRMTH"),
        history("2", "STPSIS", extension=[parent("#1"), parent("#gone")]),
        history("3", "FTH", status="entered-in-error"),
        history("4", "PENPAL"),
    ]
    source = read(tmp_path, {"resourceType": "List", "contained": members})
    assert source.mentions["relation"].to_list() == ["self", "maternal grandmother", "stepsister", "relative"]
    assert source.relations.select("id", "relation", "other").rows() == [("2", "mother", "1")]
    assert len(source.notices) == 3


def test_a_bundle_has_a_report_for_each_patient(tmp_path):
    patient = {"resourceType": "Patient", "id": "p", "name": [{"given": ["Ida"], "family": "Moss"}], "gender": "female"}
    members = [history("1", "MTH", "urn:uuid:7"), history("2", "FTH"), history("3", "FTH", "Patient/q")]
    entries = [{"fullUrl": "urn:uuid:7", "resource": patient}, *({"resource": member} for member in members)]
    mentions = read(tmp_path, {"resourceType": "Bundle", "entry": entries}).mentions
    assert mentions["report"].to_list() == ["visit/p"] * 3 + ["visit/q"] * 2
    assert mentions.select("first_name", "last_name", "sex").row(0) == ("Ida", "Moss", "female")


def test_two_files_about_one_patient_share_a_uid(tmp_path):
    one, other = (read(tmp_path, history("1", "MTH"), name).mentions for name in ("may", "june"))
    assert (one["report"][0], other["report"][0]) == ("may", "june")
    assert one["uid"][0] == other["uid"][0] == "Patient/p Ida Moss"


def test_every_code_is_a_known_relation(tmp_path):
    source = read(tmp_path, [history(code, code) for code in RELATIONS])
    assert source.mentions.height == len(RELATIONS)
    assert not source.notices


def test_a_bulk_export_with_the_patient_as_a_member_and_a_relation_in_words(tmp_path):
    father = history("2", "x") | {
        "relationship": {"coding": [{"code": "9947008", "display": "Natural father (person)"}]}
    }
    members = [history("1", "ONESELF", bornDate="1970", extension=[parent("#3")]), father, history("3", "MTH")]
    source = read(tmp_path, "\n".join(map(json.dumps, members)), suffix="ndjson")
    assert source.mentions.select("id", "relation", "birth_date").rows() == [
        ("self", "self", "1970"),
        ("2", "Natural father", None),
        ("3", "mother", None),
    ]
    assert source.relations.select("id", "relation", "other").rows() == [("self", "mother", "3")]


def test_a_list_tells_which_of_its_items_are_missing(tmp_path):
    entries = [{"item": {"reference": reference}} for reference in ("#1", "FamilyMemberHistory/far")]
    (notice,) = read(tmp_path, {"resourceType": "List", "contained": [history("1", "MTH")], "entry": entries}).notices
    assert '"FamilyMemberHistory/far", which is not in the file' in notice


@pytest.mark.parametrize(
    ("document", "cause"),
    [
        ('{"resourceType": "Li', "line 1: the JSON is broken"),
        ("[" * 100_000, "nested too deeply"),
        ({"resourceType": "Patient"}, "no FamilyMemberHistory"),
        (history("1", "MTH") | {"patient": None}, 'no "patient"'),
        (history("1", "MTH", sex="female"), "does not have the type"),
        (history("1", "MTH", name={"text": "Jo"}), "does not have the type"),
    ],
    ids=range(6),
)
def test_errors(tmp_path, document, cause):
    with pytest.raises(InputError, match=cause):
        read(tmp_path, document)
