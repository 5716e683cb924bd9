from dataclasses import replace

import numpy as np
import polars as pl
import pytest
from scipy.special import expit, logit

from graphres.errors import InputError
from graphres.methods import logistic
from graphres.model import Model
from graphres.problem import Pairs, Problem, Relations
from graphres.profiles.schema import Profile


def couples(**evidence):
    """A candidate for each value, with two mentions of its own."""
    size = len(next(iter(evidence.values())))
    mentions = pl.DataFrame({"report": ["a"] * size + ["b"] * size, "id": map(str, range(2 * size)), "scope": "all"})
    left, none = np.arange(size, dtype=np.int32), np.zeros(0, np.int32)
    relations = Relations(none, none, none, none.astype(np.float32), ())
    columns = {name: np.array(values, np.float32) for name, values in evidence.items()}
    return Problem(Profile(name="test", subject="things"), mentions, relations, Pairs(left, left + size), columns)


def labels_of(same):
    left = np.arange(len(same), dtype=np.int32)
    return np.r_[left, np.where(same, left, left + len(same))].astype(np.int32)


@pytest.fixture(scope="module")
def drawn():
    random = np.random.default_rng(17)
    title, years, noise = random.random(20_000), 30 * random.random(20_000), random.random(20_000)
    chance = expit(8 * title - 0.2 * years - 3)
    problem = couples(title=title, years=years, noise=noise, constant=np.ones(20_000))
    return problem, labels_of(random.random(20_000) < chance), chance


@pytest.mark.parametrize("most", [60_000, 4_000])
def test_it_recovers_the_model_that_drew_the_labels(drawn, monkeypatch, tmp_path, most):
    monkeypatch.setattr(logistic, "_MOST_EXAMPLES", most)
    problem, labels, chance = drawn
    logistic.train(problem, labels).write(tmp_path / "model.json")
    model = Model.read(tmp_path / "model.json")
    assert np.abs(logistic.score(problem, model).values - chance).mean() < 0.015
    assert list(model.parameters["terms"]) == ["title", "years", "noise"]


def test_a_missing_value_is_neither_agreement_nor_disagreement():
    same = np.arange(1000) < 100
    model = logistic.train(couples(town=same ^ (np.arange(1000) % 10 == 0)), labels_of(same))
    agreeing, missing, differing = logit(logistic.score(couples(town=[1, np.nan, 0]), model).values)
    assert agreeing > differing + 4
    assert missing == pytest.approx((agreeing + differing) / 2, abs=0.01)
    assert expit(missing) == pytest.approx(0.1, abs=0.01)


def test_it_refuses_with_a_reason(drawn):
    problem, labels, _ = drawn
    model = logistic.train(problem, labels)
    with pytest.raises(InputError, match="train --method logistic"):
        logistic.score(problem, None)
    with pytest.raises(InputError, match="none of the evidence"):
        logistic.score(couples(other=[1]), model)
    with pytest.raises(InputError, match="No evidence differs"):
        logistic.train(replace(problem, evidence={}), labels)
    with pytest.raises(InputError, match="intercept"):
        logistic.score(problem, model.model_copy(update={"parameters": {"terms": {}}}))
