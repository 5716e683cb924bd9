import json

import pytest

from graphres import InputError, Model
from graphres.methods.validate import read_model

TREE = {"features": ["a"], "roots": [0], "feature": [0, -1, -1], "value": [0.5, -1, 1]}
TREE |= {"greater": [2, 0, 0], "unknown": [1, 0, 0]}
MODEL = {"format": 1, "method": "collective", "profile": "family", "parameters": {"forests": [TREE]}}


def with_tree(**changes):
    return MODEL | {"parameters": {"forests": [TREE | changes]}}


def read(folder, content, codec="utf-8"):
    (path := folder / "model.json").write_text(content if isinstance(content, str) else json.dumps(content), codec)
    return read_model(path)


@pytest.mark.parametrize("codec", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_model_is_stamped_and_read_back(tmp_path, codec):
    Model(method="collective", profile="family", parameters=MODEL["parameters"]).write(tmp_path / "written")
    text = (tmp_path / "written").read_text()
    assert json.loads(text) == MODEL | {"threshold": 0.5}
    assert read(tmp_path, text, codec).parameters == MODEL["parameters"]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "is empty"),
        (json.dumps(MODEL)[:-9], "line 1: the JSON is broken or cut short"),
        ([MODEL], "not a graphres model"),
        ({"resourceType": "Bundle"}, "not a graphres model"),
        ({"format": 2, "stages": [float("nan")]}, "^[^\n]*has format 2, .* Upgrade graphres.$"),
        (MODEL | {"format": 0}, "is no version"),
        (MODEL | {"treshold": 0.9}, "treshold: Extra"),
        (with_tree(value=[float("nan"), 1e300, 1]) | {"threshold": 2}, r"threshold: .*\n.*value\.0: .*\n.*value\.1: "),
        (with_tree(value=[0.5]), "differ in length"),
        (with_tree(greater=[0, 0, 0]), "a node or a feature that is not there"),
        (with_tree(greater=[3, 0, 0]), "not there"),
        (with_tree(greater=[2**40, 0, 0]), "not there"),
        (with_tree(unknown=[0, 0, 0]), "not there"),
        (with_tree(feature=[1, -1, -1]), "not there"),
        (with_tree(feature=[0, -1, 0]), "not there"),
        (with_tree(roots=[0, 7]), "not there"),
        (MODEL | {"method": "logistic"}, "intercept: Field required"),
    ],
    ids=range(17),
)
def test_a_broken_model_is_refused_with_its_cause(tmp_path, content, cause):
    with pytest.raises(InputError, match=cause) as error:
        read(tmp_path, content)
    assert "model.json" in str(error.value)
