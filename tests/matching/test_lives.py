import pytest

from graphres.matching.cluster import cluster
from tests.problems import merged, problem_of, scored

HEADER = "report,id,event,date,relation\n"


def joins(first, second, relations=(), **settings):
    problem = problem_of(HEADER + first + "\n" + second, relations, "certificates", **settings)
    problem, scores = scored(problem, {("a/1", "b/1"): 0.99})
    return bool(merged(problem, cluster(problem, scores)))


@pytest.mark.parametrize(
    ("first", "second", "possible"),
    [
        ("birth,1850-01-01,child", "birth,1850-01-01,child", False),
        ("death,1850-01-01,deceased", "death,1850-01-01,deceased", False),
        ("birth,1850-01-01,child", "death,1850-01-01,deceased", True),
        ("birth,1851-01-01,child", "death,1850-01-01,deceased", False),
        ("death,1850-01-01,deceased", "marriage,1851-01-01,groom", False),
        ("death,1850-01-01,deceased", "birth,1851-01-01,witness", False),
        ("death,1850-01-01,deceased", "marriage,1870-01-01,father of groom", True),
        ("death,1850-01-01,deceased", "death,1870-01-01,spouse", True),
        ("birth,1800-01-01,child", "death,1909-01-01,deceased", True),
        ("birth,1800-01-01,child", "death,1911-01-01,deceased", False),
        ("birth,1800-01-01,child", "marriage,1813-06-01,bride", True),
        ("birth,1800-01-01,child", "marriage,1812-06-01,bride", False),
    ],
)
def test_the_limits_of_one_life(first, second, possible):
    assert joins(f"a,1,{first}", f"b,1,{second}") is possible


@pytest.mark.parametrize(
    ("own", "parent", "birth", "possible"),
    [
        ("birth,1800-01-01,child", "mother", "1813-06-01", False),
        ("birth,1800-01-01,child", "mother", "1814-06-01", True),
        ("birth,1800-01-01,child", "mother", "1850-06-01", True),
        ("birth,1800-01-01,child", "mother", "1851-06-01", False),
        ("birth,1800-01-01,child", "father", "1865-06-01", True),
        ("death,1850-01-01,deceased", "father", "1850-09-15", True),
        ("death,1850-01-01,deceased", "father", "1850-11-15", False),
        ("death,1850-01-01,deceased", "mother", "1850-03-01", False),
    ],
)
def test_the_limits_of_a_parent(own, parent, birth, possible):
    certificate = f"b,1,birth,{birth},{parent}\n b,2,birth,{birth},child"
    assert joins(f"a,1,{own}", certificate, [("b/2", parent, "b/1")]) is possible


@pytest.mark.parametrize(("age", "possible"), [("3 days", False), ("6 months", True)])
def test_an_age_at_baptism_moves_the_birth_back_by_as_much(age, possible):
    rows = f"""report,id,event,date,relation,age
        a,1,death,1850-01-01,deceased,
        b,1,birth,1851-01-01,father,
        b,2,birth,1851-01-01,child,{age}"""
    problem, scores = scored(problem_of(rows, [("b/2", "father", "b/1")], "certificates"), {("a/1", "b/1"): 0.9})
    assert bool(merged(problem, cluster(problem, scores))) is possible


def test_a_profile_can_change_a_limit():
    assert joins("a,1,birth,1800-01-01,child", "b,1,marriage,1812-06-01,bride", limits={"youngest_at_marriage": 12})


def test_a_limit_holds_for_the_whole_cluster_and_not_only_for_each_link():
    rows = "a,1,birth,1820-01-01,child\n b,1,marriage,1850-01-01,groom\n c,1,birth,1822-01-01,child"
    problem, scores = scored(problem_of(HEADER + rows, (), "certificates"), {("a/1", "b/1"): 0.9, ("b/1", "c/1"): 0.8})
    assert merged(problem, cluster(problem, scores)) == {"a/1 b/1"}


def test_what_a_relative_has_learned_from_other_reports_counts():
    rows = """a,1,birth,1860-01-01,child
        b,1,marriage,1885-01-01,groom
        b,2,marriage,1885-01-01,father of groom
        c,1,death,1850-01-01,deceased"""
    problem = problem_of(HEADER + rows, [("b/1", "father", "b/2")], "certificates")
    problem, scores = scored(problem, {("a/1", "b/1"): 0.9, ("b/2", "c/1"): 0.8})
    assert merged(problem, cluster(problem, scores)) == {"a/1 b/1"}


def test_someone_of_unknown_sex_does_not_join_a_woman_and_a_man():
    problem = problem_of("report,id,sex\n a,1,F\n b,1,\n c,1,M", (), "tree")
    problem, scores = scored(problem, {("a/1", "b/1"): 0.9, ("b/1", "c/1"): 0.8})
    assert merged(problem, cluster(problem, scores)) == {"a/1 b/1"}


def test_nobody_becomes_their_own_ancestor():
    fathers = [("a/1", "father", "a/2"), ("b/1", "father", "b/2"), ("c/1", "father", "c/2")]
    problem = problem_of("report,id\n a,1\n a,2\n b,1\n b,2\n c,1\n c,2", fathers)
    problem, scores = scored(problem, {("a/2", "b/1"): 0.9, ("b/2", "c/1"): 0.8, ("c/2", "a/1"): 0.7})
    assert merged(problem, cluster(problem, scores)) == {"a/2 b/1", "b/2 c/1"}


def test_a_mention_that_contradicts_itself_can_still_match():
    rows = "report,id,birth_date,death_date\n a,1,1900,1800\n b,1,1800,1870"
    problem, scores = scored(problem_of(rows, (), "tree"), {("a/1", "b/1"): 0.9})
    assert merged(problem, cluster(problem, scores)) == {"a/1 b/1"}
