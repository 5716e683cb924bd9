"""The table "To add" in docs/code.md: a function, and one line in one table, are all that each takes."""

import sys

import numpy as np
import polars as pl
import pytest

from graphres.blocking import BLOCKERS
from graphres.evidence import COMPARISONS
from graphres.matching import MATCHINGS
from graphres.methods import METHODS
from graphres.problem import Links, Scores
from graphres.readers import READERS
from graphres.readers.source import WHERE, Source
from tests.problems import groups_of

PROFILE = """
    extends = "family"
    method = "own"
    matching = "own"
    evidence = ["own"]
    [blocking]
    blockers = ["own"]
    whole_scope = 0
    again = 0
"""


def read_names(path, profile):
    names = pl.DataFrame({"name": path.read_text().split()})
    number = (pl.int_range(pl.len()) + 1).cast(pl.String)
    return Source(names.with_columns(pl.lit(str(path)).alias(WHERE), report=pl.lit(path.stem), id=number))


def initials(problem):
    return problem.mentions.select(row=pl.int_range(pl.len(), dtype=pl.Int32), key=pl.col("name").str.head(1))


def compare_lengths(problem):
    length = problem.mentions["name"].str.len_chars().to_numpy()
    return {"same_length": (length[problem.pairs.left] == length[problem.pairs.right]).astype(np.float32)}


class ByLength:
    COMPARISONS = ()

    @staticmethod
    def score(problem, model):
        return Scores(problem.evidence["same_length"])


def all_good_pairs(problem, scores):
    return Links.of(problem.pairs, scores, np.flatnonzero(scores.values >= scores.threshold))


@pytest.fixture
def _lines_in_the_tables(monkeypatch):
    monkeypatch.setitem(READERS, ".names", read_names)
    monkeypatch.setitem(sys.modules, "own", sys.modules[__name__])
    for table, name in (
        (BLOCKERS, "initials"),
        (COMPARISONS, "compare_lengths"),
        (METHODS, "ByLength"),
        (MATCHINGS, "all_good_pairs"),
    ):
        monkeypatch.setitem(table._places, "own", f"own:{name}")


@pytest.mark.usefixtures("_lines_in_the_tables")
def test_a_reader_blocker_comparison_method_and_matching_of_ones_own(project, write, tmp_path):
    project.load([write("a.names", "Ann Bob"), write("b.names", "Amy Bruce")], write("own.toml", PROFILE))
    assert project.resolve().candidates == 2
    assert groups_of(project.entities()) == {"a/1 b/1"}
    assert "Ann" in str(project.explain(("a", 1), ("b", 1)))
    project.write_report(tmp_path / "report.html")
    assert "Bruce" in (tmp_path / "report.html").read_text(encoding="utf-8")
