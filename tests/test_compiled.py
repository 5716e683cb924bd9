"""A loop gives the same bits as plain Python and compiled, and a small input compiles none."""

import subprocess
import sys
from importlib import import_module
from pkgutil import walk_packages

import numpy as np
import polars as pl
import pytest

import graphres
from graphres import compiled
from graphres.pipeline.resolve.last_run import last_run
from graphres.progress import silent
from tests.samples import load_sample

RUNS = {
    "family": ["collective"],
    "certificates": ["collective", "context"],
    "authors": ["collective"],
    "catalogue": ["collective"],
}
CODES = {
    "x": pl.DataFrame({"title": ["Camera DSC-W55B", "Camera DSC-W80", "Lens EF5018"]}),
    "y": pl.DataFrame({"title": ["DSCW55 camera", "DSCW80S camera", "EF5014 lens"]}),
}
ALWAYS_COMPILED = {"_nothing", "_minimize"}


def all_loops():
    for module in walk_packages(graphres.__path__, "graphres."):
        if module.name != "graphres.__main__":
            import_module(module.name)
    return compiled.LOOPS


def outcome(project, graph, method):
    project.resolve(method=method, full=True)
    run = last_run(graph, project._cache, silent)
    return run.problem.pairs.left, run.problem.pairs.right, run.scores.values, run.links.left, run.links.right


def test_every_loop_gives_the_same_either_way(project, empty, monkeypatch):
    loops = all_loops()
    before = [loop.steps for loop in loops]
    for profile, methods in RUNS.items():
        graph = empty()
        load_sample(project, profile, 100 if profile == "authors" else 200)
        if profile == "catalogue":
            project.load(CODES)
            project.decide("same", ("x", 1), ("y", 1))
        for method in methods:
            monkeypatch.setattr(compiled, "MOST_INTERPRETED_STEPS", np.inf)
            interpreted = outcome(project, graph, method)
            monkeypatch.setattr(compiled, "MOST_INTERPRETED_STEPS", -1)
            assert len(interpreted[-1]) > 10
            for ours, theirs in zip(interpreted, outcome(project, graph, method), strict=True):
                np.testing.assert_array_equal(ours, theirs, err_msg=f"{method} on {profile}")
    assert {
        loop.function.__name__ for loop, steps in zip(loops, before, strict=True) if loop.steps == steps
    } == ALWAYS_COMPILED


@pytest.mark.parametrize("profile", ["family", "certificates", "tree", "authors", "catalogue"])
def test_no_example_waits_for_the_compiler(profile, cli, seed):
    files = [path for path in (seed / profile).iterdir() if path.name != "truth.csv"]
    assert "Compiling" not in cli("run", *files, "--profile", profile, "--debug").stderr


def test_a_loop_is_compiled_where_numba_has_no_folder_to_write_to(tmp_path):
    """A file where numba wants a folder stops root too, which no permission would."""
    (tmp_path / "__pycache__").touch()
    (tmp_path / "own.py").write_text(
        "import logging, numpy\n"
        "from graphres.compiled import Loop\n"
        "logging.basicConfig(); logging.getLogger('graphres').setLevel('DEBUG')\n"
        "@Loop\n"
        "def last(values):\n"
        "    return values[-1]\n"
        "print(last(numpy.arange(200_000)))\n"
    )
    home = {"HOME": str(tmp_path / "own.py"), "PYTHONPATH": str(graphres.__path__[0] + "/..")}
    done = subprocess.run([sys.executable, tmp_path / "own.py"], env=home, capture_output=True, text=True, check=False)
    assert (done.stdout, "no folder to keep it in" in done.stderr) == ("199999\n", True), done.stderr
