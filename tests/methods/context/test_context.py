import jellyfish
import numpy as np
import pytest

from graphres.errors import InputError
from graphres.matching.cluster import cluster
from graphres.methods import context
from graphres.model import Model
from graphres.profiles.files import build_profile
from tests.problems import keys_of, merged, problem_of


def register(*reports, relation=("spouse", "spouse"), profile="family", **settings):
    """Each report is "Jan Smit + Els Kok", and may be followed by the relations of the two, there and back."""
    rows, relations = [], []
    for name, report in zip("abcdefghijklmnopqrstuvwxyz", reports, strict=False):
        text, there, back = (report, *relation) if isinstance(report, str) else report
        people = text.split(" + ")
        rows += [f"{name},{number},{person}" for number, person in enumerate(people, 1)]
        if len(people) == 2 and there:
            relations += [(f"{name}/1", there, f"{name}/2"), (f"{name}/2", back, f"{name}/1")]
    return problem_of("\n".join(["report,id,name", *rows]), relations, profile, methods={"context": settings})


def scores(problem, model=None):
    keys, values = keys_of(problem.mentions), context.score(problem, model).values
    pairs = zip(problem.pairs.left, problem.pairs.right, values.tolist(), strict=True)
    return {f"{keys[left]} {keys[right]}": value for left, right, value in pairs if value}


def entities(problem, model=None):
    return merged(problem, cluster(problem, context.score(problem, model)))


def test_the_score_is_half_names_and_half_context_and_zero_across_blocks():
    problem = register("Hendrik Smit + Els Kok", "Henndrik Smit + Els Kok", "Hendrik Smit + Mies Vos")
    content = (jellyfish.jaro_winkler_similarity("hendrik", "henndrik") + 1) / 2
    expected = {"a/1 b/1": content / 2 + 0.5, "a/2 b/2": 1, "a/1 c/1": 0.5, "b/1 c/1": content / 2}
    assert scores(problem) == pytest.approx(expected)
    assert entities(problem) == {"a/1 b/1", "a/2 b/2"}


def test_the_parents_of_many_children_score_as_high_as_those_of_two():
    assert set(scores(register(*["Jan Smit + Els Kok"] * 12)).values()) == {1.0}


def test_a_father_is_not_his_sons_son_unless_the_walk_is_the_papers():
    reports = ("Jan Smit + Piet Smit", "father", "son"), ("Piet Smit + Jan Smit", "father", "son")
    assert entities(register(*reports)) == set()
    assert scores(register(*reports, like_relatives=False)) == {"a/1 b/2": 1, "a/2 b/1": 1}


def test_a_block_that_is_too_large_carries_no_walk_but_its_members_still_match():
    problem = register("Jan Smit + Els Kok", "Jan Smit + Els Kok", "Els Kok", largest_block=2)
    assert entities(problem) == {"a/2 b/2"}


def test_blocks_do_not_join_scopes():
    text = "report,id,name,scope\na,1,Jan Smit,x\na,2,Els Kok,x\nb,1,Jan Smit,x\nb,2,Els Kok,y"
    couples = [(f"{report}/{one}", "spouse", f"{report}/{other}") for report in "ab" for one, other in ("12", "21")]
    assert scores(problem_of(text, couples)) == {"a/1 b/1": 0.5}


def test_coauthors_are_context():
    papers = "J Lee + Ann Koller", "J Lee + Ann Koller", "J Lee + Bo Stein"
    assert entities(register(*papers, relation=(None, None), profile="authors")) == {"a/1 b/1", "a/2 b/2"}


def test_training_learns_whether_namesakes_need_context():
    problem = register("Jan Smit + Els Kok", "Jan Smit + Els Kok", "Jan Smit + Mies Vos", "Jan Smit + Mies Vos")
    namesakes = context.train(problem, np.array([0, 1, 0, 1, 2, 3, 2, 3], np.int32))
    widower = context.train(problem, np.array([0, 1, 0, 1, 0, 3, 0, 3], np.int32))
    assert entities(problem, namesakes) == {"a/1 b/1", "a/2 b/2", "c/1 d/1", "c/2 d/2"}
    assert entities(problem, widower) == {"a/1 b/1 c/1 d/1", "a/2 b/2", "c/2 d/2"}


def test_training_weighs_names_more_where_they_tell_more_than_context():
    # Marina and Marieaunna are sisters in one block. The two mentions of Els have no relative in common.
    reports = "Marina Smit + Jo Kok", "Marieaunna Smit + Jo Kok", "Els Smit + Ab Vos", "Els Smit + Cor Bos"
    problem = register(*reports, relation=("mother", "daughter"))
    model = context.train(problem, np.array([0, 1, 2, 1, 3, 4, 3, 5], np.int32))
    before, after = scores(problem), scores(problem, model)
    assert before["c/1 d/1"] < before["a/1 b/1"]
    assert after["c/1 d/1"] > after["a/1 b/1"]


@pytest.mark.parametrize(
    ("problem", "reason"),
    [
        (lambda: register("Jan Smit", "Jan Smit"), "no mention has any"),
        (lambda: register("? + ?", "? + ?"), "needs given names"),
        (lambda: problem_of("report,id,title\na,1,Up\nb,1,Up", profile="catalogue"), "describes things"),
        (lambda: register("Jan Smit", "Jan Smit", restart=1), r"\[methods.context\], restart"),
        (lambda: register("Jan Smit", "Jan Smit", stepz=4), "stepz"),
        (lambda: register("Jan Smit", "Jan Smit", blockers=["ends"]), "not a known blocker"),
    ],
)
def test_what_it_cannot_work_on_is_refused_with_the_reason(problem, reason):
    with pytest.raises(InputError, match=reason):
        context.score(problem(), None)


def test_a_damaged_model_is_refused():
    model = Model(method="context", profile="family", parameters={"alpha": 0, "beta": 0})
    with pytest.raises(InputError, match="beta"):
        context.score(register("Jan Smit + Els Kok", "Jan Smit + Els Kok"), model)


def test_a_second_key_joins_spellings_that_end_differently():
    couples = "Hendrik Smit + Els Kok", "Hendrick Smit + Els Kock"
    assert entities(register(*couples)) == {"a/1 b/1", "a/2 b/2"}
    assert scores(register(*couples, blockers=["name-ends"])) == {}


def test_a_brother_and_a_sister_whose_names_sound_alike_stay_apart():
    text = "report,id,name,sex\na,1,Hendrik Smit,M\na,2,Els Kok,F\nb,1,Hendrika Smit,F\nb,2,Els Kok,F"
    mothers = [(f"{report}/1", "mother", f"{report}/2") for report in "ab"]
    mothers += [("a/2", "son", "a/1"), ("b/2", "daughter", "b/1")]
    assert "a/1 b/1" not in scores(problem_of(text, mothers))
    assert "a/1 b/1" in scores(problem_of(text.replace(",M", ",F"), mothers))


def test_it_poses_its_problem_with_its_own_keys_alone():
    profile = context.adapt(build_profile({"extends": "certificates"}))
    assert (profile.blocking.blockers, profile.blocking.keys) == (["name-ends", "names"], [["first", "surname"]])
    assert (profile.blocking.again, profile.evidence) == (0, [])
