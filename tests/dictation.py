"""Runs whose entities the test dictates, to test what is derived from entities apart from any method."""

import csv

import numpy as np
import pytest

from graphres.pipeline.resolve import run
from graphres.problem import Links


def read_entities(path):
    with path.open(encoding="utf-8") as file:
        return {(row["report"], row["id"]): row["entity"] for row in csv.DictReader(file)}


def resolve_as(project, entity_of):
    """`entity_of` has an entity for each (report, id). A mention that it leaves out stays alone."""

    def matching(problem, scores):
        first = {}
        keys = problem.mentions.select("report", "id").rows()
        leaders = [first.setdefault(entity_of.get(key, key), row) for row, key in enumerate(keys)]
        links = np.array([(leader, row) for row, leader in enumerate(leaders) if leader != row], np.int32)
        return Links(*links.reshape(-1, 2).T, np.ones(len(links), np.float32))

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(run, "MATCHINGS", {"cluster": matching})
        project.resolve(method="context")
