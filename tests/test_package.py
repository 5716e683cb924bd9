"""The package works away from the checkout."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent


def run(*line, **options):
    return subprocess.run(list(map(str, line)), check=True, stdout=subprocess.PIPE, text=True, **options).stdout


@pytest.fixture
def source(tmp_path):
    copy = tmp_path / "source"
    for name in ("graphres", "cypher"):
        shutil.copytree(ROOT / name, copy / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", ".gitignore"):
        shutil.copy(ROOT / name, copy)
    return copy


def wheel(source):
    run(sys.executable, "-m", "build", "--no-isolation", "--outdir", source / "dist", source)
    return next((source / "dist").glob("*.whl"))


def git_url(source):
    git = ["git", "-C", source, "-c", "user.name=graphres", "-c", "user.email=graphres@example.org"]
    for command in (["init", "-q"], ["add", "."], ["commit", "-qm", "Everything"]):
        run(*git, *command)
    return f"git+{source.as_uri()}"


@pytest.mark.parametrize("package", [wheel, git_url])
def test_an_installed_copy_resolves_the_example(package, source, graph, shared_connection, seed, tmp_path):
    site = tmp_path / "site"
    run(sys.executable, "-m", "pip", "install", "-q", "--no-deps", "--no-build-isolation", "-t", site, package(source))
    away = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": str(site)}}
    where = run(sys.executable, "-c", "from graphres.store.queries import FOLDER; print(FOLDER)", **away)
    assert Path(where.strip()) == site / "graphres" / "cypher"
    command = ["run", seed / "family" / "interviews.csv", "--profile", "family", "--project", shared_connection.folder]
    entities = run(sys.executable, "-m", "graphres", *command, **away)
    assert entities.count(",Margaret Hale\n") == 4
