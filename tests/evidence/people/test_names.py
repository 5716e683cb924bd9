import numpy as np
import pytest

from graphres.evidence import COMPARISONS
from graphres.evidence.people.names import compare_names
from graphres.evidence.people.relatives import compare_relatives
from graphres.evidence.people.variants import learn_variants
from graphres.problem import Links
from tests.problems import problem_of


def evidence(one, other, header="first_name,last_name,maiden_name"):
    columns = compare_names(problem_of(f"report,id,{header}\n a,1,{one}\n b,1,{other}"))
    return {name: values[0] for name, values in columns.items()}


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("Margaret", "Margeret"),
        ("Margaret", "Magraret"),
        ("José", "JOSE"),
        ("Иван", "Ivan"),
        ("Margaret", "Peggy"),
        ("Francisco", "Paco"),
        ("Maria del Carmen", "Carmen"),
        ("Mary-Anne", "Maryanne"),
        ("Christiaan", "Kristian"),
    ],
)
def test_forms_of_one_given_name_are_alike(one, other):
    assert evidence(f"{one},,", f"{other},,")["given_likeness"] >= 0.8


def test_an_initial_is_between_agreement_and_disagreement():
    likeness = [evidence("Margaret,,", f"{other},,")["given_likeness"] for other in ("T.", "Judith", "M.", "Margaret")]
    assert max(likeness[:2]) < 0.3 < likeness[2] < 0.8 < likeness[3]


@pytest.mark.parametrize("nothing", ["", "unknown", "?", "N.N.", "n/a", "[illegible]", "--", "Onbekend"])
def test_a_placeholder_is_no_evidence_even_against_itself(nothing):
    columns = evidence(f"{nothing},Hale,", f"{nothing},Hale,")
    assert all(np.isnan(value) for name, value in columns.items() if name.startswith("given_"))
    assert columns["last_likeness"] == 1


def test_a_maiden_name_is_compared_with_a_last_name():
    columns = evidence("Ann,Hale,Brennan", "Ann,Brennan,")
    assert (columns["last_likeness"] < 0.3, columns["surname_likeness"]) == (True, 1)


def test_particles_and_the_order_of_a_whole_name_make_no_difference():
    columns = evidence('"Walt, Jan van der"', "Jan van der Walt", header="name")
    assert (columns["given_best"], columns["last_likeness"]) == (1, 1)


def test_a_rare_name_weighs_more_than_a_common_one():
    names = ["John"] * 8 + ["Zebulon"] * 2
    problem = problem_of("report,id,first_name\n" + "\n".join(f"r{row},1,{name}" for row, name in enumerate(names)))
    weight = compare_names(problem)["given_weight"]
    assert weight[-1] == pytest.approx(-np.log10(2 / 210))
    assert weight[0] == pytest.approx(-np.log10(8 / 210))


def test_relatives_are_compared_within_their_group():
    rows = "report,id,first_name\n a,1,X\n a,2,Ruth\n a,3,Tom\n a,4,Ed\n b,1,X\n b,2,Tom\n b,3,Ruth\n b,4,Zoe"
    relations = [(f"{r}/1", name, f"{r}/{id_}") for r in "ab" for name, id_ in (("mother", 2), ("son", 3), ("son", 4))]
    columns = compare_relatives(problem_of(rows, relations))
    assert columns["mother_given"][0] < 0.3
    assert (columns["child_alike"][0], columns["child_unlike"][0]) == (0, 2)
    assert np.isnan(columns["mother_given"][1:]).all()


@pytest.mark.parametrize("name", ["names", "life", "relatives", "attributes"])
def test_evidence_is_the_same_whichever_mention_comes_first(name):
    def columns(one, other):
        rows = f"""report,id,first_name,last_name,maiden_name,age,sex,date,job
            {one},1,Ann Mary,Hale,Cole,30,F,1901,school teacher
            {one},2,Tom,Hale,,5,M,1901,
            {one},3,Jo,Hale,,3,F,1901,
            {other},1,Mary,Cole,,33,F,1902,teacher
            {other},2,Thomas J,Hall,,6,M,1902,"""
        children = [(f"{one}/1", "son", f"{one}/2"), (f"{one}/1", "daughter", f"{one}/3")]
        problem = problem_of(rows, [*children, (f"{other}/1", "son", f"{other}/2")])
        return {column: values[0] for column, values in COMPARISONS[name](problem).items()}

    np.testing.assert_equal(columns("a", "b"), columns("b", "a"))


def test_a_spelling_variant_is_learned_from_several_confident_matches():
    pairs = [("Aaltje", "Alida")] * 3 + [("Jan", "Piet")] + [("Griet", "Rachel")] * 3
    rows = [f"{side},{row},{name}" for row, names in enumerate(pairs) for side, name in zip("ab", names, strict=True)]
    problem = problem_of("report,id,first_name\n" + "\n".join(rows))
    links = Links(np.arange(7), np.arange(7) + 7, np.array([0.99] * 4 + [0.6] * 3))
    assert learn_variants(problem, links) == (("aaltje", "alida"),)
