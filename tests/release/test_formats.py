"""Files that earlier versions wrote, by scripts/make_fixtures.py. If one fails, mend the code and not the file."""

import gzip
import json
import lzma
import subprocess
import sys
import tarfile
import tomllib
from pathlib import Path

import polars as pl
import pytest

from graphres import Project, model
from graphres.profiles import schema
from graphres.profiles.files import load_profile
from graphres.store.backup import file_format
from graphres.store.queries import FOLDER
from tests.problems import groups_of

ROOT = Path(__file__).parents[2]
VERSIONS = sorted(Path(__file__).with_name("formats").iterdir(), key=lambda folder: int(folder.name))
PAIR = ["report", "id", "other_report", "other_id"]
HISTORY = [
    (1, "different", {"margaret/2", "katherine/6"}, "to be undone", "script"),
    (2, "same", {"margaret/3", "thomas/4"}, '=Dennis, "Denis" or Dénes', None),
    (3, "different", {"margaret/10", "katherine/13"}, None, None),
]
#: Only the fixture's own profile knows these headers and this word for a relative.
NEW_INTERVIEW = {
    "report": ["samuel"] * 3,
    "id": ["1", "2", "3"],
    "Familie": ["brennan"] * 3,
    "relation": ["self", "mother", "beppe"],
    "Roepnaam": ["Samuel", "Katherine", "Margaret"],
    "last_name": ["Osei", "Osei", "Hale"],
    "age": ["17", "46", "71"],
    "sex": ["M", "F", "F"],
}

every_version = pytest.mark.parametrize("stored", VERSIONS, ids=lambda folder: folder.name)


def table(path):
    return pl.read_csv(path, infer_schema=False)


def ids_of(entities):
    return {f"{report}/{id_}": entity for report, id_, entity in entities.select("report", "id", "entity").rows()}


def history_of(project):
    made = project.history()
    return [(one.number, one.verdict, {str(one.one), str(one.other)}, one.note, one.undone_by) for one in made]


def check_whole(project, stored):
    """It is as it was left, and work on it goes on."""
    status, ids = project.status(), ids_of(table(stored / "entities.csv"))
    assert (status.profile, status.reports, status.mentions, status.resolved) == ("family", 4, 46, True)
    assert ids_of(project.entities()) == ids
    assert groups_of(project.entities()) == groups_of(table(stored / "truth.csv")) - {"katherine/13 margaret/10"}
    assert history_of(project) == HISTORY

    changes = table(stored / "diff.csv")
    assert project.diff().select(changes.columns).rows() == changes.rows()
    [retired] = changes.filter(change="retired")["previous"]
    assert retired not in ids.values()
    assert project.show(retired).entity == ids["margaret/2"]
    relatives = {(one.relation, one.entity) for one in project.show(("thomas", 1)).relatives}
    assert {("mother", ids["margaret/1"]), ("father", ids["margaret/3"])} <= relatives
    assert project.explain(("margaret", 1), ("katherine", 5)).method == "logistic"

    assert project.load(stored / "interviews.csv").unchanged == 4
    project.resolve(model=stored / "models" / "logistic.json", full=True)
    assert ids_of(project.entities()) == ids
    assert project.diff().select(changes.columns).rows() == changes.rows()

    project.load(pl.DataFrame(NEW_INTERVIEW))
    assert project.decide("different", ("samuel", 2), ("thomas", 2), by="test")[0].number == 4
    project.resolve()
    added = {"samuel/1": ids["margaret/12"], "samuel/2": ids["margaret/5"], "samuel/3": ids["margaret/1"]}
    assert ids_of(project.entities()) == ids | added


@pytest.mark.slow
@every_version
def test_a_project_folder_opens(stored, tmp_path):
    with tarfile.open(stored / "project.tar.xz") as archive:
        archive.extractall(tmp_path, filter="data")
    project = Project(tmp_path / "project")
    try:
        check_whole(project, stored)
    finally:
        project.stop()


@every_version
def test_a_backup_is_restored(stored, project):
    project.restore(stored / "backup.graphres")
    check_whole(project, stored)


@every_version
def test_exported_decisions_are_imported(stored, project):
    project.load(stored / "interviews.csv", "family")
    project.import_decisions(stored / "decisions.csv")
    assert history_of(project) == HISTORY


@every_version
def test_each_model_scores_as_it_did(stored, project, tmp_path):
    project.load(stored / "interviews.csv", stored / "profile.toml")
    scores = pl.read_csv(stored / "scores.csv", schema_overrides=dict.fromkeys(PAIR, pl.String))
    found = {}
    for path in sorted((stored / "models").iterdir()):
        text = lzma.decompress(path.read_bytes()) if path.suffix == ".xz" else path.read_bytes()
        (tmp_path / "model.json").write_bytes(text)
        method = project.resolve(model=tmp_path / "model.json").method
        both = scores.filter(method=method).join(project.pairs(), PAIR, how="full", coalesce=True).fill_null(0)
        # The file lists the scores from 0.1.
        gap = (pl.col("score").clip(0.1) - pl.col("score_right").clip(0.1)).abs()
        found[method] = both.filter(gap > 0.02).rows()
    assert found == {method: [] for method in scores["method"].unique()}


@every_version
def test_a_profile_is_read(stored):
    profile = load_profile(stored / "profile.toml")
    assert (profile.name, profile.day_first, profile.blocking.largest_block) == ("family", True, 80)
    assert (profile.compare["interviewer"], profile.methods["clustering"]) == ("ignore", {"alpha": 0.4})


def test_the_formats_that_are_written_now_have_fixtures():
    newest = VERSIONS[-1]
    header = json.loads(gzip.decompress((newest / "backup.graphres").read_bytes()).splitlines()[0])
    assert {
        "project": header["project_format"],
        "backup": header["graphres_backup"],
        "model": json.loads((newest / "models" / "logistic.json").read_bytes())["format"],
        "profile": tomllib.loads((newest / "profile.toml").read_text(encoding="utf-8"))["format"],
    } == {
        "project": len(list((FOLDER / "migrations").glob("*.cypher"))),
        "backup": file_format.FORMAT,
        "model": model.FORMAT,
        "profile": schema.FORMAT,
    }, f"Run `python scripts/make_fixtures.py {int(newest.name) + 1}`."


def test_fixtures_are_never_made_again():
    line = [sys.executable, ROOT / "scripts" / "make_fixtures.py", "1"]
    done = subprocess.run(line, capture_output=True, text=True, check=False)
    assert (done.returncode, "Choose the next number" in done.stderr) == (1, True)
