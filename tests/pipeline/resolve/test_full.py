from collections import Counter
from contextlib import contextmanager

import numpy as np
import polars as pl
import pytest

from graphres import Project
from graphres.methods import collective
from graphres.pipeline.resolve.last_run import last_run
from graphres.pipeline.score import compare
from graphres.pipeline.score.in_memory import build_problem
from graphres.profiles.files import load_profile
from graphres.progress import silent
from tests.registers import registers


@pytest.fixture
def loaded(project, monkeypatch):
    """With a column that the default model has never seen, so that its weight is found across the partitions."""
    monkeypatch.setattr(compare, "PAIRS_IN_PARTITION", 700)
    project.load(registers().with_columns(street=pl.col("last_name").str.reverse()), "certificates")
    return project


def test_partitions_give_the_scores_of_one_whole_problem(loaded, graph, monkeypatch):
    loaded.resolve()
    run = last_run(graph, loaded._cache, silent)
    monkeypatch.setattr(compare, "PAIRS_IN_PARTITION", 10**9)
    whole = build_problem(graph, load_profile("certificates"), silent)
    assert len(whole.pairs) > 3_000
    assert "column_street" in run.adaptation
    np.testing.assert_array_equal(run.scores.values, collective.score(whole, None).values)


def test_an_interrupted_run_resumes_with_the_partitions_that_are_left(loaded, shared_connection):
    steps = Counter()

    def counting(stop_at):
        @contextmanager
        def progress(stage, total=None):
            def advance(done):
                steps[stage] += done
                if (stage, steps[stage]) == stop_at:
                    raise KeyboardInterrupt

            yield advance

        steps.clear()
        return Project(shared_connection.folder, progress=progress)

    with counting(("Comparing", 3)) as first, pytest.raises(KeyboardInterrupt):
        first.resolve()
    with counting(None) as second:
        assert "interrupted" in second.resolve().notices[0]
        resumed, work = second.pairs(), steps.copy()
    with counting(None) as third:
        third.resolve(full=True)
        assert third.pairs().equals(resumed)
    assert work["Comparing"] == steps["Comparing"] - 3
    assert work["Making candidates"] == work["Taking a first look"] == 0 < steps["Taking a first look"]
