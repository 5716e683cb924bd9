import json
from dataclasses import asdict

import pytest
from scipy.special import expit

from graphres.methods import METHODS

FILES = {
    "family": ["interviews.csv"],
    "tree": ["ashworth.ged", "calloway.ged"],
    "certificates": ["mentions.csv"],
    "authors": ["mentions.csv"],
    "catalogue": ["archive.csv", "rentals.csv"],
}


def load(project, seed, profile):
    project.load([seed / profile / name for name in FILES[profile]], profile)


def check_best_pair(project):
    *keys, score = project.pairs().row(0)
    explanation = project.explain(tuple(keys[2:]), tuple(keys[:2]))
    scale = explanation.scale
    total = scale.start + sum(piece.weight for piece in explanation.evidence)
    assert explanation.score == pytest.approx(score)
    if scale.unit == "pull":
        assert (total, scale.score) == pytest.approx((0, score), abs=0.01)
    else:
        assert (expit(total) if scale.unit == "log-odds" else total) == pytest.approx(score, abs=0.01)
    assert explanation.same == (project.show(tuple(keys[:2])).entity == project.show(tuple(keys[2:])).entity)
    assert any(piece.one and piece.other and piece.weight > 0 for piece in explanation.evidence)
    assert json.loads(json.dumps(asdict(explanation), allow_nan=False))["score"] == explanation.score
    assert max(map(len, explanation.text(whole=True).splitlines())) <= 80


@pytest.mark.parametrize("profile", [name for name in FILES if name != "family"])
def test_the_weights_make_the_stored_score_in_every_profile(project, seed, profile):
    load(project, seed, profile)
    project.resolve()
    check_best_pair(project)


def test_the_weights_make_the_stored_score_with_every_method(project, seed):
    load(project, seed, "family")
    for method in METHODS:
        project.resolve(method=method)
        check_best_pair(project)


def test_mentions_that_were_never_candidates_are_compared_all_the_same(project, seed, write):
    profile = write("blocked.toml", 'extends = "certificates"\n[blocking]\nwhole_scope = 0')
    project.load(seed / "certificates" / "mentions.csv", profile)
    project.resolve()
    mentions = project.entities()
    hendrik = ("marriage-01", "1")
    stranger = mentions.filter(
        ~mentions["name"].str.contains("Veldkamp|Hendrik|Brinkhuis") & (mentions["report"] != hendrik[0])
    ).row(0)
    explanation = project.explain(hendrik, stranger[:2])
    assert (explanation.same, explanation.score, explanation.reasons[0].kind) == (False, None, "candidate")
    given = next(piece for piece in explanation.evidence if piece.topic == "Given name")
    assert given.one == "Hendrik"
    assert given.weight < 0
    assert "would make a score of 0.00" in str(explanation)
