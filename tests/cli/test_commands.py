import csv
import json
import subprocess
import sys

import polars as pl
import pytest

from tests.problems import groups_of


def test_from_files_to_entities_and_back_out(cli, seed, tmp_path):
    interviews, truth = seed / "family" / "interviews.csv", seed / "family" / "truth.csv"
    done = cli("run", interviews, "--profile", "family", "--out", "entities.csv", "--pairs", "pairs.csv")
    found, expected = (pl.read_csv(path, infer_schema=False) for path in (tmp_path / "entities.csv", truth))
    assert found.columns[:3] == ["report", "id", "entity"]
    assert groups_of(found) == groups_of(expected)
    assert pl.read_csv(tmp_path / "pairs.csv").columns == ["report", "id", "other_report", "other_id", "score"]
    assert done.stdout == ""
    assert f"{expected.height} mentions in 4 reports are {expected['entity'].n_unique()} entities" in done.stderr

    status = json.loads(cli("status", "--json").stdout)
    assert (status["reports"], status["mentions"]) == (4, expected.height)
    assert status["bolt"].startswith("bolt://127.0.0.1:")
    answer = cli("query", "MATCH (e:Entity) RETURN count(e) AS entities, 'a,b' AS text").stdout
    assert list(csv.reader(answer.splitlines())) == [["entities", "text"], [str(status["entities"]), "a,b"]]
    assert cli("export", "relations").stdout.startswith("report,id,relation,other,origin,confidence")

    cli("train", interviews, "--profile", "family", "--truth", truth, "--out", "model.json")
    cli("resolve", "--model", "model.json")
    assert cli("export", "entities").stdout == (tmp_path / "entities.csv").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["load", "missing.csv", "--profile", "family"], "missing.csv cannot be read"),
        (["load", "people.csv", "--duplicates-in", "peple"], 'have no report "peple"'),
        (["run", "people.csv", "--profile", "family", "--method", "magic"], '"magic" is not a known method'),
        (["run", "people.csv", "--profile", "family", "--out", "people.csv"], "would be overwritten"),
        (["run", "people.csv", "--profile", "family", "--model", "people.csv"], "not a graphres model"),
        (["resolve"], "holds no project"),
        (["status", "--uri", "bolt://neo4j:secret@127.0.0.1:1"], "Keep the password out"),
    ],
)
def test_bad_input_exits_with_2_before_a_server_starts(write, tmp_path, arguments, message):
    write("people.csv", "name\nAnn")
    line = [sys.executable, "-m", "graphres", *arguments]
    done = subprocess.run(line, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert (done.returncode, done.stdout) == (2, "")
    assert message in done.stderr
    assert "Traceback" not in done.stderr
    assert "secret" not in done.stderr
    assert not (tmp_path / ".graphres").exists()
