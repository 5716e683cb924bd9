import json

import pytest

from graphres.errors import InputError
from graphres.profiles.files import load_profile
from graphres.readers import read_files
from graphres.readers.fhir.codes import RELATIONS
from graphres.readers.reports import assemble

PATIENT = {"resourceType": "Patient", "id": "p", "gender": "female"}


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
        (history("1", "MTH", sex="female"), "FamilyMemberHistory 1, sex: Input should be an object"),
        (history("1", "MTH", name={"text": "Jo"}), "name: Input should be a valid string"),
        (" ", "is empty"),
        ("<Bundle/>", "XML"),
        (history("1", "MTH", name="Jo \ud83d"), "half of a character"),
        ([history("1", "MTH"), {"id": "2"}], 'resource 2: it has no "resourceType"'),
        ([history("1", "MTH"), PATIENT, PATIENT | {"gender": "male"}], "two different Patients are Patient/p"),
        (history("1", "MTH", name="x" * 100_001), "100,000"),
    ],
    ids=range(12),
)
def test_errors(tmp_path, document, cause):
    with pytest.raises(InputError, match=cause):
        read(tmp_path, document)


@pytest.mark.parametrize(
    ("facts", "column", "value"),
    [
        ({"deceasedBoolean": None, "sex": None, "condition": None}, "living", None),
        ({"deceasedBoolean": "false"}, "living", "yes"),
        ({"deceasedString": "unknown"}, "living", None),
        ({"condition": [{"code": {"text": "Gout"}, "contributedToDeath": "false"}]}, "living", None),
        ({"deceasedAge": {"value": 7, "unit": "months"}}, "age", "7 months"),
        ({"ageRange": {"low": {"value": 60}, "high": {"value": "65.0"}}}, "age", "60-65 years"),
        ({"name": " Zoe\u0308 \U0001f600"}, "name", "Zoë \U0001f600"),
        ({"gender": "female"}, "sex", "female"),
        ({"relationship": concept(" mth ")}, "relation", "mother"),
        ({"relationship": {"coding": [{"display": "Code 17"}], "text": "Aunt"}}, "relation", "Aunt"),
        ({"id": 7, "resourceType": "familymemberhistory"}, "id", "7"),
    ],
)
def test_what_programs_write_loosely(tmp_path, facts, column, value):
    assert read(tmp_path, history("1", "SIB") | facts).mentions[column][1] == value


def test_every_form_of_a_reference_finds_the_patient_and_their_official_name(tmp_path):
    names = [{"use": "nickname", "given": ["Idie"]}, {"use": "maiden", "family": "Reed"}]
    patient = PATIENT | {"name": [*names, {"use": "official", "given": ["Ida"], "family": "Moss"}]}
    forms = "Patient/p", "Patient/p/_history/2", "https://fhir.example/r4/Patient/p"
    mentions = read(tmp_path, [patient, *(history(str(n), "SIS", form) for n, form in enumerate(forms))]).mentions
    assert mentions["report"].to_list() == ["visit"] * 4
    assert mentions.select("first_name", "last_name", "maiden_name").row(0) == ("Ida", "Moss", "Reed")


def test_a_page_of_a_search_is_a_notice(tmp_path):
    bundle = {"resourceType": "Bundle", "link": [{"relation": "next"}], "entry": [{"resource": history("1", "MTH")}]}
    assert "one page of several" in read(tmp_path, bundle).notices[0]


def test_all_faults_are_listed_together(tmp_path):
    members = [history("1", "MTH", sex=1, name=[1]), history("2", "FTH"), history("2", "BRO"), history("3", "")]
    with pytest.raises(InputError, match=r'1, name: .*\n.*1, sex: .*\n.*3: it has no "relationship".\n.*2: .*this id'):
        read(tmp_path, members)
    whole = json.dumps(history("1", "MTH"))
    with pytest.raises(InputError, match=r"line 2: .*\n.*line 4: .*\nNothing"):
        read(tmp_path, "\n".join([whole, whole[:-1], whole, whole[:30]]), suffix="ndjson")
