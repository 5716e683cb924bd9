"""From a decision to the entities, with every method and matching."""

from itertools import pairwise

import polars as pl
import pytest

from graphres import InputError
from graphres.matching import MATCHINGS, entities_of
from graphres.methods import METHODS
from graphres.pipeline.resolve.last_run import last_run
from graphres.progress import silent
from tests.problems import keys_of


@pytest.fixture
def people(project, seed):
    """The mentions of each true person, those with the most mentions first."""
    project.load(seed / "family" / "interviews.csv", "family")
    truth = pl.read_csv(seed / "family" / "truth.csv", infer_schema=False).sort("report", "id")
    groups = [group.select("report", "id").rows() for group in truth.partition_by("entity")]
    return sorted(groups, key=len, reverse=True)


@pytest.mark.parametrize("method", list(METHODS))
def test_decisions_against_the_evidence_hold_in_every_matching(project, graph, people, method):
    (one, other, *_), (first, *_), (_, second, *_), (_, _, third, *_) = people[:4]
    assert len({first[0], second[0], third[0]}) == 3
    project.decide("different", one, other)
    project.decide("same", first, second)
    project.decide("same", second, third)
    project.resolve(method=method)
    found = [{(report, id_): entity for report, id_, entity, *_ in project.entities().rows()}]
    run = last_run(graph, project._cache, silent)
    keys = [tuple(key.split("/")) for key in keys_of(run.problem.mentions)]
    for matching in MATCHINGS:
        links = MATCHINGS[matching](run.problem, run.scores)
        found.append(dict(zip(keys, entities_of(len(keys), links.left, links.right), strict=True)))
    for entity in found:
        assert entity[one] != entity[other]
        assert entity[first] == entity[second] == entity[third]


@pytest.mark.parametrize("method", ["collective", "logistic", "context"])
def test_a_model_learned_from_a_few_decisions_is_no_worse_than_none(project, people, seed, method):
    truth = seed / "family" / "truth.csv"
    with pytest.raises(InputError, match="nothing to learn from"):
        project.train(method=method)
    for group, others in pairwise(people[:4]):
        project.decide("same", group[0], group[1])
        project.decide("different", group[0], others[1])
    model = project.train(method=method)
    with_model, without = (project.evaluate(truth, method=method, model=tried) for tried in (model, None))
    assert with_model.as_dict()["pairwise"]["f1"] >= without.as_dict()["pairwise"]["f1"]
