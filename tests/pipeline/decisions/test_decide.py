import getpass
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime
from threading import Barrier

import polars as pl
import pytest
from typer.testing import CliRunner

from graphres import InputError
from graphres.cli import application
from graphres.store.decisions.in_force import erase_decisions, fetch_decisions
from graphres.store.mentions.read import fetch_mentions
from graphres.store.project.changes import read_changes
from graphres.store.project.state import update_state

NAMES = ("Ann Hale", "Tom Hale")
A, B, C, D = ((report, "1") for report in ("alma", "bert", "cora", "dirk"))
HEADER = "report,id,other_report,other_id,verdict"


def mentions(*reports, ids="12"):
    rows = [(report, id_, NAMES[int(id_) - 1]) for report in reports for id_ in ids]
    return pl.DataFrame(rows, ["report", "id", "name"], orient="row")


@pytest.fixture
def project(project):
    project.load(mentions("alma", "bert", "cora", "dirk"), "tree")
    return project


@pytest.fixture
def run(project, shared_connection):
    def run(*line, status=0):
        done = CliRunner().invoke(application, [*map(str, line), "--project", str(shared_connection.folder)])
        assert done.exit_code == status, done.output
        return done.output

    return run


def edges(project):
    found = project.query("MATCH (a:Mention)-[d:DECIDED]->(b:Mention) RETURN a.report, d.verdict, b.report, d.by")
    return sorted(" ".join(row) for row in found.rows())


def forget_changes(graph):
    graph.write("project/changes/clear", ids=list(read_changes(graph).ids))


def changed(graph):
    noted = fetch_mentions(graph).mentions.filter(pl.col("graphres_id").is_in(list(read_changes(graph).mentions)))
    return noted["report"].to_list()


def test_decide_undo_and_history(run, project, graph):
    assert "Decision #1: alma/1 is bert/1" in run("decide", "same", *A, *B, "--note", "same\nbirthday")
    run("decide", "different", *B, *C, "--by", "Ann")
    run("decide", "different", *A, *D, "--by", "Ann")
    forget_changes(graph)
    assert "Nothing changed" in run("decide", "same", *B, *A)
    assert not read_changes(graph).ids
    assert edges(project) == [
        "alma different dirk Ann",
        f"alma same bert {getpass.getuser()}",
        "bert different cora Ann",
    ]
    assert "#3" in run("undo", "--by", "Bob")
    assert changed(graph) == ["alma", "bert", "dirk"]
    assert "It follows from these" in run("undo", *A, *C, status=2)
    assert "#2" in run("undo", *C, *B)
    assert "undone already, by Bob" in run("undo", 3, status=2)
    assert "no decision #9" in run("undo", 9, status=2)
    assert "by its number" in run("undo", "alma", status=2)
    first, _, third = run("history").splitlines()
    assert first.endswith('alma/1 is bert/1  "same birthday"')
    assert all(text in third for text in ("Ann", "undone by Bob", f"{project.history()[2].at.astimezone():%Y-%m-%d}"))
    run("undo", "#1")
    assert "nothing to undo" in run("undo", status=2)
    assert (edges(project), project.decisions()["undone_at"].count()) == ([], 3)


def test_a_contradiction_is_refused_with_its_chain_in_order(run, project):
    project.decide("same", C, D)
    project.decide("same", A, B)
    project.decide("different", ("alma", 2), ("bert", 2))
    project.decide("different", B, C)
    lines = run("decide", "same", *A, *D, status=2).splitlines()
    assert [line.split(" (")[0] for line in lines[1:4]] == [
        "  #2: alma/1 is bert/1",
        "  #4: bert/1 is not cora/1",
        "  #1: cora/1 is dirk/1",
    ]
    assert len(project.history()) == 4


def test_two_mentions_of_one_report_need_duplicates_to_be_allowed(run, project, graph):
    project.decide("same", A, B)
    assert "alma/2 and alma/1, since:\n  #1" in run("decide", "same", "alma", 2, *B, status=2)
    assert "named twice" in run("decide", "same", *A, *A, status=2)
    run("decide", "same", "alma", 2, *B, "--allow-duplicates")
    assert "--allow-duplicates" in run("decide", "same", *C, "cora", 2, status=2)
    update_state(graph, allow_duplicates=True)
    run("decide", "same", *C, "cora", 2)


def test_an_unknown_mention_gets_the_nearest_as_a_suggestion(run):
    said = run("decide", "same", "Almma", 1, "bert", "@2@", status=2)
    assert 'There is no report "Almma". Did you mean "alma"?' in said
    assert 'The report "bert" has no mention "@2@". Did you mean "2"?' in said


def test_of_decisions_that_contradict_each_other_and_come_at_once_one_is_refused(project):
    claims, start = [("same", A, B), ("same", B, C), ("different", A, C)], Barrier(3)

    def attempt(claim):
        start.wait()
        try:
            return project.decide(*claim)[0].number
        except InputError:
            return None

    with ThreadPoolExecutor(3) as pool:
        for _ in range(3):
            numbers = list(pool.map(attempt, claims))
            assert numbers.count(None) == 1
            for number in filter(None, numbers):
                project.undo(number)


def test_a_decision_does_not_wait_for_a_run_that_is_writing(project, graph, shared_connection):
    def writing(tx):
        tx.run("project/update", settings={"method": "collective"})
        tx._transaction.run(
            "MATCH (m:Mention) CREATE (m)-[:REFERS_TO]->(:Entity {graphres_id: 'e' + m.graphres_id})"
        ).consume()
        return pool.submit(project.decide, "same", A, B).result(timeout=30)

    with ThreadPoolExecutor(1) as pool, shared_connection.locked(project._progress):
        assert graph.write_all(writing)[1]


def test_decisions_outlast_a_version_of_the_report_without_the_mention(project, graph):
    project.decide("same", A, B, by="Ann")
    project.decide("same", B, C, by="Ann")
    before = edges(project)
    project.load(mentions("bert", ids="2"))
    assert (edges(project), len(fetch_decisions(graph, fetch_mentions(graph)))) == ([], 1)
    with pytest.raises(InputError, match="contradicts"):
        project.decide("different", A, C)
    project.load(mentions("bert"))
    assert edges(project) == before
    project.load(mentions("bert").with_columns(age=40))
    assert edges(project) == before


def test_erasing_a_report_leaves_nothing_of_its_decisions_and_frees_the_chain(project, graph):
    for claim in (("different", B, D), ("same", A, B), ("same", B, C), ("same", C, D)):
        project.decide(*claim, by="Ann")
        if claim[0] == "different":
            project.undo()
    forget_changes(graph)
    assert graph.write_all(lambda tx: erase_decisions(tx, ["bert"])) == 3
    assert ([one.claim for one in project.history()], edges(project)) == (["cora/1 is dirk/1"], ["cora same dirk Ann"])
    assert changed(graph) == ["alma", "bert", "cora", "dirk"]
    assert project.decide("different", A, C)[0].number == 5


@pytest.mark.parametrize("name", ["all.csv", "all.xlsx", "polars", "pandas"])
def test_the_history_comes_back_as_it_was_exported(run, project, graph, tmp_path, monkeypatch, name):
    odd = '=SUM(1), "x"; é'
    project.load(mentions(odd))
    project.decide("same", A, B, by="=cmd|' /C calc'!A0", note=" '=1+1 ")
    project.undo(by="@bob")
    project.decide("different", A, B, by="-", note='two\r\nlines, "quoted"\t☃')
    project.decide("same", (odd, "1"), C, by="007", note="NULL")
    before, source = project.decisions(), tmp_path / name
    if "." in name:
        run("decisions", "export", "--out", source)
    else:
        source = before if name == "polars" else pytest.importorskip("pandas").DataFrame(before.to_dicts())
    assert ",=" not in run("decisions", "export").replace('"', "")
    assert project.import_decisions(source).unchanged == 3
    graph.write("project/clear")
    project.load(mentions("alma", "bert", "cora", odd))
    assert project.import_decisions(source).added == 3
    assert project.decisions().rows() == before.rows()
    assert len(edges(project)) == 2


def test_an_import_keeps_who_and_when_and_undoing_wins_on_either_side(run, project, write):
    rows = ["alma,1,bert,1,Same,Ann,2020-05-01T12:00:00+02:00,", "cora,1,dirk,1,same,Bob,2020-05-02T00:00Z,"]
    first = write("first.csv", "\n".join([f"{HEADER},by,at,undone_at", *rows, rows[0]]))
    assert "2 decisions added, 0 undone, 1 known" in run("decisions", "import", first)
    assert (project.history()[0].by, project.history()[0].at) == ("Ann", datetime(2020, 5, 1, 10, tzinfo=UTC))
    project.undo(2)
    assert "0 decisions added" in run("decisions", "import", first)
    later = [f"{HEADER},by,at,undone_at", "alma,1,bert,1,different,,,", rows[0] + "2020-06-01T00:00Z"]
    assert "1 decision added, 1 undone" in run(
        "decisions", "import", write("later.csv", "\n".join(later)), "--by", "Cy"
    )
    assert edges(project) == ["alma different bert Cy"]


def test_an_import_with_faults_lists_them_all_and_stores_nothing(run, project, write):
    project.decide("different", A, C)
    path = write(
        "bad.csv",
        f"""{HEADER},at
        alma,1,bert,1,same,
        bert,1,cora,1,same,
        alma,,bert,2,maybe,yesterday
        alma,2,dirck,2,same,
        alma,2,bert,1,same,""",
    )
    said = run("decisions", "import", path, status=2)
    for fault in (
        f"row 3: That bert/1 is cora/1 contradicts this chain of decisions:\n  {path}, row 2: alma/1 is bert/1",
        "row 4: id is blank",
        'row 4: "maybe" is not a verdict',
        'row 4: at "yesterday" is not a time',
        'row 5: There is no report "dirck". Did you mean "dirk"?',
        "row 6: That alma/2 is bert/1 would put two mentions of one report in one entity",
    ):
        assert fault in said
    assert "has no column verdict" in run("decisions", "import", write("few.csv", "report,id\na,1"), status=2)
    assert len(project.history()) == 1
