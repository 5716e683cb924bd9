"""Each check of a profile, a model or the size of a group, through the commands that need it."""

import json
import subprocess
import sys

import pytest
from typer.testing import CliRunner

from graphres import InputError, Model, Project
from graphres.cli import application

PROFILE_FAULTS = {
    'evidence = ["nmes"]': 'evidence: "nmes" is not a known comparison',
    'matching = "gredy"': 'matching: "gredy" is not a known matching',
    '[blocking]\nblockers = ["nams"]': 'blocking.blockers: "nams" is not a known blocker',
    '[blocking]\nkeys = [["given", "uncle surname"]]': 'blocking.keys: "uncle surname" cannot be part of a block key',
    "[methods.walks]\nalfa = 1": "methods.walks: ",
    '[methods.psl]\nmore_rules = "1: Same(A, B"': "methods.psl: ",
    "[methods.pls]": '"pls" is not a known method with settings',
}
BROKEN_MODEL = {"method": "collective", "profile": "family", "parameters": {"forests": []}}


@pytest.fixture
def refusal(tmp_path, monkeypatch, write):
    """The message of a command that exits with 2 before it makes a project."""
    monkeypatch.chdir(tmp_path)
    write("people.csv", "report,name\na,Ann\nb,Ann")
    write("truth.csv", "report,id,entity\na,1,x")

    def refusal(line):
        done = CliRunner().invoke(application, line.split())
        assert done.exit_code == 2, done.stderr
        assert not (tmp_path / ".graphres").exists()
        return done.stderr

    return refusal


@pytest.mark.parametrize("command", ["load people.csv", "run people.csv", "train people.csv --out m.json", "serve"])
@pytest.mark.parametrize("setting", PROFILE_FAULTS)
def test_a_faulty_profile_is_refused(refusal, write, command, setting):
    write("own.toml", f'extends = "family"\n{setting}')
    message = refusal(f"{command} --profile own.toml")
    assert message.startswith("own.toml, ")
    assert PROFILE_FAULTS[setting] in message


def test_python_refuses_it_too(write, tmp_path):
    with pytest.raises(InputError, match='"nmes" is not a known comparison'):
        Project(tmp_path / "p").load(
            write("a.csv", "name\nAnn"), write("own.toml", 'extends = "family"\nevidence = ["nmes"]')
        )


def test_only_a_program_may_name_a_method_that_it_has_yet_to_register(refusal, write, project):
    profile = write("own.toml", 'extends = "family"\nmethod = "later"')
    assert 'own.toml, method: "later" is not a known method' in refusal("load people.csv --profile own.toml")
    assert project.load("people.csv", profile).added == 2


@pytest.mark.parametrize(
    "command",
    ["run people.csv --profile family", "resolve", "serve", "evaluate people.csv --profile family --truth truth.csv"],
)
def test_a_model_with_faulty_parameters_is_refused(refusal, write, command):
    write("model.json", json.dumps(BROKEN_MODEL))
    assert refusal(f"{command} --model model.json").startswith("model.json, forests: ")


def test_so_is_one_that_a_program_holds(tmp_path):
    with pytest.raises(InputError, match="The model, forests: "):
        Project(tmp_path).resolve(model=Model(**BROKEN_MODEL))


@pytest.mark.parametrize(
    ("profile", "rows", "message"),
    [
        ("family", ["relation,name", "self,Ann", *["sister,Eva"] * 1_000], "relates 1,001 mentions"),
        ("authors", ["report,name", *["paper,A. Li"] * 6_001], "relates 6,001 mentions"),
        ("certificates", ["report,relation,name", *["one,witness,Eva"] * 6_001], "relates 6,001 mentions"),
    ],
)
def test_a_table_with_too_large_a_group_is_refused(refusal, write, profile, rows, message):
    write("large.csv", "\n".join(rows))
    said = refusal(f"load large.csv --profile {profile}")
    assert said.startswith("large.csv, row 2: ")
    assert message in said


def test_so_is_a_mention_with_too_many_relatives(refusal, write):
    write("tree.csv", "\n".join(["report,id,name", *(f"a,{n},Eva" for n in range(1_002))]))
    write("links.csv", "\n".join(["report,id,relation,other", *(f"a,0,daughter,{n}" for n in range(1, 1_002))]))
    assert '"0" has 1,001 relatives' in refusal("load tree.csv links.csv --profile tree")


def test_training_without_openmp_names_the_package_to_install(graph, shared_connection, seed, tmp_path):
    """A module in LightGBM's place fails as the loader does on a system without the library."""
    (tmp_path / "lightgbm.py").write_text('raise OSError("libgomp.so.1: cannot open shared object file")')
    files = [seed / "family/interviews.csv", "--truth", seed / "family/truth.csv", "--out", "model.json"]
    line = [
        sys.executable,
        "-m",
        "graphres",
        "train",
        *files,
        "--profile",
        "family",
        "--project",
        shared_connection.folder,
    ]
    done = subprocess.run(line, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert done.returncode == 1
    assert "apt install libgomp1" in done.stderr
