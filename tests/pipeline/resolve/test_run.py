import neo4j
import polars as pl
import pytest

from graphres import InputError, Model, Project
from graphres.profiles.files import default_model_path
from graphres.simulation import families
from tests.problems import groups_of

RESULT = """
    MATCH (one)-[edge]->(other) WHERE type(edge) = 'SAME' OR other:Entity
    RETURN one.report, one.id, type(edge), properties(edge), other.report, other.id, other.name
"""


@pytest.fixture
def interviews(seed):
    return seed / "family" / "interviews.csv"


@pytest.fixture
def truth(seed):
    return groups_of(pl.read_csv(seed / "family" / "truth.csv", infer_schema=False))


def result(project):
    return sorted(project.query(RESULT).rows(), key=str)


@pytest.mark.parametrize("matching", ["cluster", "greedy"])
def test_the_example_family_is_resolved_without_labels(project, interviews, truth, matching):
    project.load(interviews, "family")
    project.resolve(matching=matching)
    assert groups_of(project.entities()) == truth


def test_the_graph_has_entities_with_merged_facts_and_relations(project, interviews):
    project.load(interviews, "family")
    mentions = "MATCH (m:Mention) RETURN m ORDER BY m.report, m.id"
    before, found = project.query(mentions), project.resolve()
    assert project.query(mentions).equals(before)
    counts = """RETURN COUNT { ()-[s:SAME]->() WHERE s.score > 0.5 },
        COUNT { (m:Mention) WHERE COUNT { (m)-[:REFERS_TO]->(:Entity) } <> 1 }"""
    assert project.query(counts).row(0) == (found.mentions - found.entities, 0)
    mother = """MATCH (:Mention {report: 'katherine', id: '1'})-[:REFERS_TO]->()-[edge:MOTHER]->(mother:Entity)
        RETURN mother.name, mother.maiden_name, mother.mentions, edge.support >= 2"""
    assert project.query(mother).rows() == [("Margaret Hale", "Brennan", 4, True)]


def test_a_later_run_leaves_what_a_first_run_would_whatever_the_order_of_rows(project, graph, interviews, tmp_path):
    table = pl.read_csv(interviews, infer_schema=False)
    earlier = table.filter(pl.col("report") != "thomas").with_columns(pl.col("first_name").replace("Dan", "Zed"))
    extra = table.head(1).with_columns(id=pl.lit("99"), relation=pl.lit("sister"))
    pl.concat([earlier, extra]).write_csv(tmp_path / "earlier.csv")
    table.reverse().write_csv(tmp_path / "reversed.csv")
    for file in ("earlier.csv", "reversed.csv"):
        project.load(tmp_path / file, "family")
        project.resolve()
    in_steps = result(project)
    graph.write("project/clear")
    project.load(interviews)
    project.resolve()
    assert result(project) == in_steps


def test_another_method_replaces_the_same_edges_of_entities_that_stay(project, interviews):
    project.load(interviews, "family")
    project.resolve()
    found = project.resolve(method="psl")
    edges = project.query("MATCH ()-[same:SAME]->() RETURN same.method, count(*)")
    assert edges.rows() == [("psl", found.mentions - found.entities)]


def test_an_outdated_result_is_not_exported(project, interviews, write):
    project.load(interviews, "family")
    with pytest.raises(InputError, match="Nothing is resolved"):
        project.entities()
    project.resolve()
    project.load(write("more.csv", "report,id,name\n z,1,Zoe"))
    with pytest.raises(InputError, match="changed since the last run"):
        project.entities()


def test_pairs_are_scored_again_as_in_the_run(project, shared_connection, interviews):
    project.load(interviews, "family")
    project.resolve()
    with Project(shared_connection.folder) as later:
        assert later.pairs().equals(project.pairs())


def test_cypher_counts_the_relatives_that_two_mentions_share(project, graph, write):
    from graphres.pipeline.score.in_memory import build_problem
    from graphres.profiles.files import load_profile
    from graphres.progress import silent

    rows = "a,1,self,Ann\n a,2,son,Philip\n a,3,mother,Ruth\n b,1,self,Ann\n b,2,son,Filip\n b,3,sister,Ruth"
    project.load(write("two.csv", "report,id,relation,first_name\n" + rows), "family")
    problem = build_problem(graph, load_profile("family"), silent)
    assert len(problem.pairs) == 9
    assert problem.evidence["shared_relatives"][0] == 1


@pytest.mark.parametrize(
    ("rows", "reason"),
    [
        ("report,id,name\n a,1,Ann Lee\n a,2,Ann Lee", "only one report"),
        ("report,id,scope,name\n a,1,x,Ann Lee\n b,1,y,Ann Lee", "No two reports share a scope"),
        ("report,id,nom\n a,1,Ann Lee\n b,1,Tom Hill", "No mention has a name"),
        ("report,id,name,age\n a,1,Ann Lee,9\n b,1,Tom Hill,80", "The best of 1 candidates, Ann Lee"),
    ],
)
def test_a_run_that_matches_nothing_says_why(project, write, rows, reason):
    project.load(write("few.csv", rows), "family")
    found = project.resolve()
    assert (found.merged, found.entities) == (0, 2)
    assert reason in found.notices[0]


def test_duplicates_within_a_report_merge_when_allowed(project, write):
    project.load(write("one.csv", "name,age\n Ann Lee,40\n Ann Lee,40\n Tom Hill,9\n Zoe Cole,71"), "family")
    project.resolve(allow_duplicates=True)
    assert groups_of(project.entities()) == {"one/1 one/2"}


def test_training_learns_what_only_the_labels_can_tell(project, tmp_path):
    """No names, and a supplied column in which a low value means a match."""
    sample = families.simulate(1, 600)
    people = sample.mentions.select("report", "id", "scope").join(sample.truth, on=["report", "id"])
    pairs = people.join(people, on="scope").filter(pl.col("report") < pl.col("report_right"))
    distance = (pl.col("entity") != pl.col("entity_right")) + pl.int_range(pl.len()) % 7 / 10
    pairs.select("report", "id", other_report="report_right", other_id="id_right", distance=distance).write_csv(
        tmp_path / "evidence.csv"
    )
    people.drop("entity").write_csv(tmp_path / "people.csv")
    people.filter(pl.col("scope").rank("dense") % 3 > 0).drop("scope").write_csv(tmp_path / "train.csv")
    project.load([tmp_path / "people.csv", tmp_path / "evidence.csv"], "family")
    project.train(tmp_path / "train.csv").write(tmp_path / "model.json")
    assert project.query("MATCH (n) WHERE n.entity IS NOT NULL OR n:Entity RETURN count(n)").item() == 0
    project.resolve(model=tmp_path / "model.json")
    assert groups_of(project.entities()) == groups_of(sample.truth)


def test_a_model_for_another_profile_is_refused(project, interviews):
    project.load(interviews, "family")
    with pytest.raises(InputError, match='trained with the profile "tree"'):
        project.resolve(model=Model.read(default_model_path("tree", "collective")))


def test_other_data_on_a_users_server_is_left_alone(graph, interviews, truth, tmp_path):
    address = graph.address
    theirs = "MATCH path = (:Report {own: true})-->()-->()-->() RETURN path"
    with neo4j.GraphDatabase.driver(address.bolt, auth=(address.username, address.password)) as driver:
        driver.execute_query(
            "CREATE (:Report {own: true, name: 'margaret'})-[:LISTS]->(:Mention {own: true, report: 'margaret'})"
            "-[:SAME]->(:Mention {own: true})-[:REFERS_TO]->(:Entity {own: true})"
        )
        try:
            with Project(tmp_path / "unused", uri=address.bolt, password=address.password) as project:
                before = project.query(theirs)
                project.load(interviews, "family")
                project.resolve()
                assert groups_of(project.entities()) == truth
                assert before.height == 1
                assert project.query(theirs).equals(before)
                assert project.status().reports == 4
        finally:
            driver.execute_query("MATCH (node {own: true}) DETACH DELETE node")
    assert not (tmp_path / "unused").exists()


def test_spellings_that_differ_only_in_marks_vote_together_for_the_name(project, write):
    rows = "report,id,name\n a,1,Juan Quispe\n b,1,Juan [Quispe]\n c,1,Manuel Quispe"
    project.load(write("three.csv", rows), "family")
    for other in "bc":
        project.decide("same", ("a", "1"), (other, "1"))
    project.resolve()
    assert set(project.entities()["entity_name"]) == {"Juan [Quispe]"}
