from dataclasses import replace

import numpy as np
import pytest
from sklearn.metrics import average_precision_score

from graphres import InputError, Model
from graphres.evidence.authors import compare_authors
from graphres.methods import walks
from tests.problems import problem_of

QUICK = {"alphas": [0.3], "betas": [0.1], "objectives": ["J2"]}


def papers(**settings):
    """Two people called J. Lee. Each has two lines of work, and a title has three more words that tell nothing."""
    rng = np.random.default_rng(0)
    lines, entity = ["report,id,name,title"], np.arange(120, dtype=np.int32) % 2
    for number, who in enumerate(entity):
        own = (("tides", "dunes"), ("types", "logic"))[who]
        words = [
            *(own if rng.random() < 0.1 else [rng.choice(own)]),
            *rng.choice([f"z{c}z" for c in "abcdefghijkl"], 3),
        ]
        lines.append(f"p{number:03},1,J. Lee,{' '.join(words)}")
    problem = problem_of("\n".join(lines), profile="authors", methods={"walks": QUICK | settings})
    return replace(problem, evidence=compare_authors(problem)), entity


def precision_on_the_second_half(problem, entity):
    model = walks.train(problem, np.where(np.arange(len(entity)) < 60, entity, -1).astype(np.int32))
    scores = walks.score(problem, Model.model_validate_json(model.model_dump_json())).values
    left, right = problem.pairs.left, problem.pairs.right
    return average_precision_score((entity[left] == entity[right])[left >= 60], scores[left >= 60]), model


def test_the_weights_of_single_words_tell_namesakes_apart():
    precision, model = precision_on_the_second_half(*papers())
    without, _ = precision_on_the_second_half(*papers(single_words=False))
    weights = model.parameters["words"][""]
    assert precision > 0.95 > without
    assert min(weights[f"word {word}"] for word in ("tide", "dune", "type", "logic")) > weights["word zaz"] + 1
    assert "p0" not in model.model_dump_json()


def test_wrong_settings_and_models_are_refused():
    problem, entity = papers(alphas=[2])
    with pytest.raises(InputError, match=r"methods.walks\], alphas"):
        walks.train(problem, entity)
    with pytest.raises(InputError, match="graphres train"):
        walks.score(papers()[0], Model(method="walks", profile="authors", parameters={"types": {}, "calibrations": {}}))


def test_a_profile_without_a_default_model_needs_labels():
    problem, entity = papers()
    problem = replace(problem, profile=problem.profile.model_copy(update={"name": "own", "extends": None}))
    with pytest.raises(InputError, match="no default model"):
        walks.score(problem, None)
    assert precision_on_the_second_half(problem, entity)[0] > 0.95


def test_where_every_edge_is_a_match_training_keeps_them():
    names = ["Ann Okonkwo", "Per Lindqvist", "Tomas Quiroga"]
    rows = [f"p{paper},{place},{name},Tidal flow" for paper in range(4) for place, name in enumerate(names)]
    problem = problem_of("\n".join(["report,id,name,title", *rows]), profile="authors", methods={"walks": QUICK})
    entity = np.arange(12, dtype=np.int32) % 3
    problem = replace(problem, evidence=compare_authors(problem))
    found = walks.score(problem, walks.train(problem, entity)).values >= 0.5
    assert found.tolist() == (entity[problem.pairs.left] == entity[problem.pairs.right]).tolist()
