"""With no labels, each profile keeps its pairwise F1 on a fixed simulated sample."""

import pytest

from graphres.profiles.files import shipped_names
from tests.samples import load_sample, pairwise_f1

#: The sample's size, and a floor about 0.01 under its F1. Raise a floor when the F1 rises.
FLOORS = {
    "people": (1_500, 0.73),
    "family": (600, 0.955),
    "certificates": (3_000, 0.875),
    "tree": (1_500, 0.89),
    "authors": (1_000, 0.70),
    "catalogue": (1_500, 0.957),
}


@pytest.mark.parametrize("profile", shipped_names())
def test_f1_stays_above_its_floor(project, profile):
    mentions, floor = FLOORS[profile]
    truth = load_sample(project, profile, mentions)
    project.resolve()
    assert pairwise_f1(project.entities(), truth) >= floor
