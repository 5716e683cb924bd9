"""Models in JSON, each of which then scores a problem."""

import json
from pathlib import Path

from fuzzing._problem import PROBLEM

from graphres.methods import METHODS
from graphres.methods.validate import read_model
from graphres.model import Model

_FOREST = {
    **{"features": ["age_ratio", "given_likeness"], "roots": [0, 5], "feature": [0, -1, 1, -1, -1, -1]},
    **{"value": [0.5, -1, 0.5, -2, 3, 0.1], "greater": [2, 0, 4, 0, 0, 0], "unknown": [1, 0, 4, 0, 0, 0]},
}
_PARAMETERS = {
    "collective": {"forests": [_FOREST, _FOREST]},
    "logistic": {"intercept": -2.5, "terms": {"age_ratio": {"weight": 1.5, "centre": 0.5, "scale": 1e-1}}},
    "psl": {"rules": ["5: AgeRatio(A, B) -> Same(A, B) ^2", "1: !Same(A, B)"], "slope": 4, "midpoint": 0.5},
    "clustering": {"settings": {"alpha": 0.3}, "intercept": -1, "slopes": {"age_ratio": 3e0}, "unknown": {"x": 1}},
    "walks": {"types": {"age_ratio": {"weight": 2e0, "span": 1e-1}}, "calibrations": {"normalized": {"slope": 1}}},
    "context": {"alpha": 0.5, "beta": 5e-1},
}
_METHODS = {name: METHODS[name] for name in _PARAMETERS}


def examples() -> list[bytes]:
    common = {"format": 1, "profile": "family", "threshold": 0.5}
    return [json.dumps(common | {"method": name, "parameters": own}).encode() for name, own in _PARAMETERS.items()]


def read(data: bytes, folder: Path) -> None:
    (path := folder / "model.json").write_bytes(data)
    model = read_model(path)
    assert Model.model_validate_json(model.model_dump_json()).method == model.method
    values = _METHODS[model.method].score(PROBLEM, model).values
    assert ((values >= 0) & (values <= 1)).all()
