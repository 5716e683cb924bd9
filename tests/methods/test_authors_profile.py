"""The example of authors, and the methods `clustering` and `walks` on the example of every profile."""

import re
from pathlib import Path

import polars as pl
import pytest

from graphres import InputError
from graphres.methods import METHODS
from tests.problems import groups_of, problem_of


def f1(project, folder):
    truth = pl.read_csv(folder / "truth.csv", infer_schema=False)
    found, true = (
        {(a, b) for group in groups_of(table) for a in group.split() for b in group.split() if a < b}
        for table in (project.entities(), truth)
    )
    return 2 * len(found & true) / (len(found) + len(true))


def test_the_example_of_authors_is_resolved(project, seed):
    project.load(seed / "authors" / "mentions.csv", "authors")
    project.resolve()
    assert groups_of(project.entities()) == groups_of(pl.read_csv(seed / "authors" / "truth.csv", infer_schema=False))


@pytest.mark.parametrize("profile", ["authors", "family", "tree", "certificates", "catalogue"])
def test_both_methods_work_on_every_profile(project, seed, profile):
    folder = seed / profile
    project.load([path for path in sorted(folder.iterdir()) if path.name != "truth.csv"], profile)
    for method in ("clustering", "walks"):
        project.resolve(method=method)
        assert f1(project, folder) > 0.7, method
        project.resolve(model=project.train(folder / "truth.csv", method=method))
        assert f1(project, folder) > 0.8, method


def test_the_documented_example_of_own_parts_runs(project, shared_connection, seed, monkeypatch):
    page = (Path(__file__).parents[2] / "docs" / "clustering.md").read_text(encoding="utf-8")
    code = re.search(r"```python\n(.*?)```", page, re.DOTALL)[1].replace('".graphres"', "folder")
    monkeypatch.chdir(seed.parent)
    monkeypatch.setattr(METHODS, "_added", {})
    names = {"folder": shared_connection.folder}
    exec(code, names)
    assert names["found"].method == "mine"
    assert "halv" in project.query("MATCH (block:Block) RETURN block.name AS key")["key"]
    halvorsen = "citation-01/1 citation-02/1 citation-03/1 citation-04/2 citation-06/2 citation-07/1"
    assert halvorsen in groups_of(project.entities())
    assert project.train(seed / "authors" / "truth.csv", method="mine").parameters["slopes"]["column_venue"] > 0


def test_clustering_refuses_what_it_cannot_compare_and_unknown_settings():
    with pytest.raises(InputError, match="no attribute"):
        METHODS["clustering"].score(problem_of("report,id\na,1\nb,1"), None)
    with pytest.raises(InputError, match="choose one of adar"):
        METHODS["clustering"].score(problem_of("report,id\na,1", methods={"clustering": {"measure": "cosine"}}), None)
