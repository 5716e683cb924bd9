"""Text that means something to Cypher, a terminal, a shell, XML, GEDCOM or a spreadsheet stays text in every output.

tests/report/test_page.py and tests/review/test_screen.py do the same for the report and the review screen.
"""

import io
import json
import re
import shlex
import zipfile

import networkx as nx
import polars as pl
import pytest
from ged4py import GedcomReader
from typer.testing import CliRunner

from graphres.cli import application
from graphres.readers.cells import read_grids

TEXTS = [
    "'}) DETACH DELETE n // \"`\\u0060 $x $^{$ \\",
    "[bold][/] :smile: {{ 7*7 }} {0} %s ^.*$",
    "\x1b[2J\x9b\x07\x7f \u202e\u2066 \uffff",
    "@I1@ /a/\n0 TRLR\r\n\t0 @I9@ INDI",
    "</script><img onerror=x> ]]> &amp;",
    "=1+1",
    "+1+1",
    "@SUM(A1)",
    "{=1+1}",
    "--x; $(y) | z",
]
STEERING = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f\u202e\u2066]")
ONE, OTHER = TEXTS[2] + "/a\n0 TRLR", "--x $(y)"
HEADER = "=" + TEXTS[0] + TEXTS[2]


def mentions(report):
    return pl.DataFrame({"report": report, "id": TEXTS, "name": [f"{text} Hale" for text in TEXTS], HEADER: TEXTS})


@pytest.fixture
def run(shared_connection, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(command, *arguments, status=0, table=False):
        done = CliRunner().invoke(application, [command, "--project", str(shared_connection.folder), *arguments])
        assert done.exit_code == status, done.stderr
        text = done.stdout_bytes.decode()
        assert not STEERING.search(done.stderr + ("" if table else text))
        assert "\n0 TRLR" not in done.stderr + ("" if table else text)
        return text or done.stderr

    return run


def read_back(path, *columns):
    grid = read_grids(path)[0]
    return set(grid.cells.select(str(grid.header.index(name)) for name in columns).rows())


def test_every_output_keeps_it_as_text(project, run, tmp_path):
    kin = pl.DataFrame({"report": ONE, "id": TEXTS[1:], "relation": "father", "other": TEXTS[0]})
    project.load([mentions(ONE), kin], "tree")
    project.resolve()
    project.load(mentions(OTHER))
    for text in TEXTS:
        run("decide", "same", "--by", text, "--note", text, "--", ONE, text, OTHER, text)
    run("undo", "--by", ONE)
    project.resolve()

    assert len(run("history").splitlines()) == len(TEXTS)
    assert r"\x1b[2J" in run("diff")
    assert "[bold][/] :smile: {{ 7*7 }}" in run("search", "bold", "smile")
    for text in TEXTS[:4]:
        assert "Hale" in run("show", "--", ONE, text)
        assert json.loads(run("show", "--json", "--", f"{OTHER}/{text}"))["name"] == f"{text} Hale"
    assert "decided so" in run("explain", "--", f"{ONE}/{TEXTS[3]}", f"{OTHER}/{TEXTS[3]}")
    assert "contradicts" in run("decide", "different", "--", f"{ONE}/{TEXTS[3]}", f"{OTHER}/{TEXTS[3]}", status=2)
    assert "no mention" in run("explain", "--", ONE, ONE, OTHER, "\udcff", status=2)
    assert "No name" in run("search", "\udcffzzz")
    assert "No entity" in run("browse", "--no-open", "--entity", OTHER + TEXTS[2], status=2)
    assert "Hale" not in run("browse", "--no-open", "--entity", f"{TEXTS[0]} Hale")
    pl.DataFrame({"report": [ONE, OTHER], "id": TEXTS[2:4], "entity": "x"}).write_csv("truth.csv")
    assert r"\x1b[2J" in run("evaluate", "--truth", "truth.csv")

    stored = {(report, text, f"{text} Hale") for report in (ONE, OTHER) for text in TEXTS}
    for kind in ("csv", "tsv", "xlsx"):
        run("export", "entities", "--out", f"entities.{kind}")
        assert read_back(tmp_path / f"entities.{kind}", "report", "id", "name") == stored
        run("decisions", "export", "--out", f"decisions.{kind}")
        assert read_back(tmp_path / f"decisions.{kind}", "by", "note") == set(zip(TEXTS, TEXTS, strict=True))
        assert "0 decisions added, 0 undone, 10 known" in run("decisions", "import", f"decisions.{kind}")
    assert not re.search(b"<f[ >]", zipfile.ZipFile("decisions.xlsx").read("xl/worksheets/sheet1.xml"))
    answer = run("query", "MATCH (m:Mention) RETURN m.name AS `=2+2`, m.id AS text", table=True)
    cells = [cell for row in pl.read_csv(io.StringIO(answer), has_header=False).rows() for cell in row]
    assert len(cells) == 42 and not any(cell.startswith(("=", "+", "-", "@")) for cell in cells)

    assert "became U+FFFD" in run("export", "graphml", "--mentions", "--out", "all.graphml")
    names = {name for _, name in nx.read_graphml("all.graphml").nodes(data="name")}
    assert names == {re.sub("[\x07\x1b\uffff]", "\ufffd", name) for _, _, name in stored}
    run("export", "gedcom", "--out", "all.ged")
    with GedcomReader("all.ged") as tree:
        tags = [record.tag for record in tree.records0()]
    assert (tags.count("INDI"), tags.count("TRLR")) == (project.status().entities, 1)
    assert not re.search("[\x1b\x9b\t]", (tmp_path / "all.ged").read_text("utf-8"))


def test_a_suggested_command_can_be_pasted(run):
    name = "my 'decisions' $(x).csv"
    assert shlex.split(run("decisions", "export", name, status=2).split("`")[1])[-1] == name
