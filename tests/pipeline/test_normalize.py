import json

import pytest


@pytest.fixture
def normalized(project, write):
    """An interview in which each mention's id is its relation, with digits to tell several apart."""

    def normalized(*relations, sex="F"):
        rows = [f"a,self,self,{sex}", *(f"a,{relation},{relation}," for relation in relations)]
        project.load(write("interview.csv", "report,id,relation,sex\n" + "\n".join(rows)), "family")
        table = project.relations(all_types=True)
        found = {(row["id"], row["other"]): row for row in table.iter_rows(named=True)}
        assert len(found) == table.height
        return {ends: (row["relation"], row["origin"], row["confidence"]) for ends, row in found.items()}

    return normalized


def test_a_relation_is_inverted_by_the_sex_of_its_owner(normalized):
    assert normalized("mother", sex="M") == {
        ("self", "mother"): ("mother", "stated", 1),
        ("mother", "self"): ("son", "inverted", 1),
    }
    assert normalized("mother", sex="")["mother", "self"] == ("child", "inverted", 1)


def test_my_sons_mother_being_my_wife_is_a_guess(normalized):
    relation, origin, confidence = normalized("son", "wife", sex="M")["son", "wife"]
    assert (relation, origin) == ("mother", "imputed")
    assert 0.5 < confidence < 1


def test_two_wives_share_the_guess_and_a_known_mother_rules_it_out(normalized):
    found = normalized("son", "wife", "former wife", sex="M")
    assert found["son", "wife"][2] > found["son", "former wife"][2] > 0
    assert found["son", "wife"][2] + found["son", "former wife"][2] == pytest.approx(1, abs=0.002)
    assert ("son", "wife") not in normalized("son", "wife", sex="F")


def test_the_sides_of_a_family_stay_apart(normalized):
    found = normalized("mother", "father", "maternal aunt", "paternal uncle", "maternal grandfather")
    assert found["mother", "maternal aunt"][0] == "sister"
    assert found["paternal uncle", "father"][0] == "brother"
    assert found["maternal aunt", "maternal grandfather"][0] == "father"
    assert found["mother", "maternal grandfather"] == ("father", "imputed", 1)
    assert not {("father", "maternal aunt"), ("paternal uncle", "maternal grandfather")} & found.keys()


def test_a_half_sibling_shares_one_parent(normalized):
    found = normalized("mother", "father", "maternal half brother")
    assert found["maternal half brother", "mother"][0] == "mother"
    assert ("maternal half brother", "father") not in found


def test_step_relatives_in_laws_and_cousins_are_not_taken_for_blood(normalized):
    found = normalized("stepfather", "mother-in-law", "husband", "sister", "cousin")
    assert found["stepfather", "self"][0] == "stepdaughter"
    assert found["sister", "stepfather"][0] == "stepfather"
    assert found["husband", "mother-in-law"][0] == "mother"
    assert found["sister", "cousin"][0] == "cousin"
    assert found["sister", "husband"][0] == "brother_in_law"


def test_the_export_has_the_fifteen_types_unless_asked_for_all(normalized, project):
    normalized("cousin", "adoptive mother")
    assert project.relations().select("relation", "kind").rows() == [
        ("daughter", "adopted child"),
        ("mother", "adoptive parent"),
    ]


def test_a_relation_table_is_normalized_too(project, write):
    people = write("people.csv", "report,id,sex\n a,1,M\n a,2,F\n a,3,M")
    relations = write("links.csv", "report,id,relation,other\n a,1,mom,2\n a,2,parent,3")
    project.load([relations, people], "family")
    assert set(project.relations().select("id", "relation", "other").rows()) == {
        ("1", "mother", "2"),
        ("2", "son", "1"),
        ("2", "father", "3"),
        ("3", "daughter", "2"),
        ("1", "grandfather", "3"),
        ("3", "grandson", "1"),
    }


def test_a_table_that_has_distant_relatives_is_imputed_too(project, write):
    people = write("people.csv", "report,id,sex\n" + "\n".join(f"a,{id_},F" for id_ in "123mg"))
    rows = [f"a,{id_},{relation}" for id_ in "123" for relation in ("mother,m", "maternal grandmother,g")]
    project.load([people, write("links.csv", "report,id,relation,other\n" + "\n".join(rows))], "family")
    found = project.relations().select("id", "relation", "other", "origin").rows()
    assert {("1", "sister", "2", "imputed"), ("m", "mother", "g", "imputed")} <= set(found)


@pytest.mark.parametrize(
    ("profile", "table", "expected"),
    [
        (
            "certificates",
            "relation,name,sex\n child,Tom Hale,M\n mother,Mary Hale,\n father,,\n witness,Sam Cole,",
            [["MOTHER MR"], ["SON TM"], ["SON TM", "SPOUSE MR"], None],
        ),
        (
            "family",
            "relation,name\n self,Tom\n mother,Mary\n brother,",
            [["MOTHER MR"], ["CHILD TM"], ["MOTHER MR", "SIBLING TM"]],
        ),
        ("authors", "name\n Hale T\n Cole S\n Cole S", [["WITH KL s"], ["WITH AL t"], ["WITH AL t"]]),
    ],
)
def test_each_mention_lists_the_sounds_of_its_relatives(project, write, profile, table, expected):
    project.load(write("a.csv", table), profile)
    lists = project.query("MATCH (m:Mention) RETURN m.graphres_relatives AS list ORDER BY m.id")["list"]
    assert [text and sorted(json.loads(text)) for text in lists] == expected
