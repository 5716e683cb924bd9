import json
import subprocess
import sys

import pytest
from typer.testing import CliRunner

from graphres.cli import application

TREES = """
    report,id,name,sex,birth_date,death_date
    a,1,Josiah Ashworth,M,1790,1861
    a,2,Hannah Pickering,F,1795,
    a,3,Zoë [b]Ashworth\x1b[0m,F,1820,
    b,1,Josiah Ashworth,M,1790,1861
    b,2,Mary Calloway,F,1760,
    b,3,Josiah Ashworth,M,1850,
    c,1,Jos Ashworth,M,1802,1861
    c,2,Ann Thorne,F,1765,
"""
KIN = "report,id,relation,other\na,1,wife,2\nb,1,mother,2\nc,1,mother,2"


@pytest.fixture
def run(shared_connection):
    def run(*arguments, status=0):
        line = [*arguments, "--project", str(shared_connection.folder)]
        done = CliRunner().invoke(application, line, env={"COLUMNS": "80"})
        assert done.exit_code == status, done.stderr
        assert "--json" in arguments or max(map(len, done.stdout.splitlines()), default=0) <= 80
        assert "\x1b" not in done.stdout
        return done

    return run


@pytest.fixture
def trees(project, write):
    project.load([write("trees.csv", TREES), write("kin.csv", KIN)], "tree")
    project.decide("same", ("a", 1), ("b", 1), by="ruth")
    project.decide("same", ("b", 1), ("c", 1), by="omar", note="one grave")
    project.decide("different", ("b", 2), ("c", 2))
    project.resolve()
    return project


def test_show_gives_the_same_entity_by_id_by_mention_and_by_name(trees, run):
    shown = json.loads(run("show", "c", "1", "--json").stdout)
    for words in ([shown["entity"]], ["a/1"], ["jos", "ashworth"]):
        assert json.loads(run("show", *words, "--json").stdout) == shown
    assert [(each["report"], each["facts"]["birth_date"]) for each in shown["mentions"]] == [
        ("a", "1790"),
        ("b", "1790"),
        ("c", "1802"),
    ]
    assert len(shown["links"]) == 2
    assert [(each["by"], each["note"]) for each in shown["decisions"]] == [("ruth", None), ("omar", "one grave")]
    assert ("spouse", "Hannah Pickering") in [(each["relation"], each["name"]) for each in shown["relatives"]]
    claims = {
        conflict["fact"]: {
            claim["value"][:10]: [who["report"] for who in claim["mentions"]] for claim in conflict["claims"]
        }
        for conflict in shown["conflicts"]
    }
    assert claims == {"born": {"1790": ["a", "b"], "1802": ["c"]}, "mother": {"Mary Callo": ["b"], "Ann Thorne": ["c"]}}
    text = run("show", "a", "1").stdout
    assert all(part in text for part in ("Josiah Ashworth (1790-1861)", "in a/1, b/1", "decided by omar"))

    assert r"Zoë [b]Ashworth\x1b[0m" in run("show", "zoe").stdout
    several = run("show", "Josiah Ashworth")
    assert "Several" in several.stderr
    assert all(part in several.stdout for part in ("(1790-1861), 3 mentions", "spouse Hannah Pickering", "born 1850"))
    assert "No name is like" in run("show", "a", "9", status=2).stderr
    assert "No entity has the id" in run("show", "e" + "0" * 16, status=2).stderr
    assert "no letter" in run("search", "?", status=2).stderr
    assert json.loads(run("search", "nobody", "--json").stdout) == []


def test_new_reports_and_retired_ids(trees, run, write):
    assert trees.search("Ezra Quill").is_empty()
    trees.load(write("more.csv", "report,id,name\nd,1,Ezra Quill"))
    found = run("search", "quil")
    assert "not resolved yet" in found.stdout
    assert "Reports have changed" in found.stderr
    assert (trees.show(("d", 1)).entity, trees.show(("d", 1)).name) == (None, "Ezra Quill")

    trees.resolve()
    before = {trees.show(key).entity for key in (("d", 1), ("b", 3))}
    trees.decide("same", ("d", 1), ("b", 3))
    assert "Decisions have changed" in run("show", "d", "1").stderr
    assert [reason.kind for reason in trees.explain(("d", 1), ("b", 3)).reasons][-1] == "pending"
    trees.resolve()
    (retired,) = before - {heir := trees.show(("d", 1)).entity}
    done = run("show", retired)
    assert f"Entity {heir}, with 2 mentions" in done.stdout
    assert f"{retired} is retired" in done.stderr


def test_show_by_mention_imports_no_tables_and_no_models(trees, shared_connection):
    line = [
        sys.executable,
        "-X",
        "importtime",
        "-m",
        "graphres",
        "show",
        "a",
        "1",
        "--project",
        shared_connection.folder,
    ]
    done = subprocess.run(line, capture_output=True, encoding="utf-8", check=True)
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "graphres.explanation.portrait" in imported
    assert not imported & {"polars", "scipy", "numba", "graphres.profiles.schema", "graphres.model"}


def test_explain_tells_of_decisions_and_of_mentions_that_were_not_compared(trees, run):
    text = " ".join(run("explain", "a", "1", "c", "1").stdout.split())
    assert text.startswith("Josiah Ashworth (a/1) and Jos Ashworth (c/1) are the same person. A chain of 2 decisions")
    assert text.index("decided by ruth") < text.index("decided by omar")

    one_report = json.loads(run("explain", "b/1", "b/3", "--json").stdout)
    assert (one_report["same"], one_report["reasons"][0]["kind"], one_report["scale"]) == (False, "report", None)
    births = next(piece for piece in one_report["evidence"] if piece["topic"] == "Age and birth")
    assert (births["one"], births["other"], births["weight"]) == ("born 1790", "born 1850", None)

    trees.undo((("b", 1), ("c", 1)))
    assert "has been undone since" in run("explain", "a", "1", "c", "1").stdout

    assert 'no mention "9"' in run("explain", "a", "1", "b", "9", status=2).stderr
    assert "named twice" in run("explain", "a", "1", "a", "1", status=2).stderr
    assert "REPORT ID REPORT ID" in run("explain", "a", "1", "b", status=2).stderr
