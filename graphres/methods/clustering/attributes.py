"""The similarity of two mentions by what they say of themselves, from 0 to 1."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np
from scipy.special import expit

from graphres.errors import InputError
from graphres.evidence.distinct import coded, once_each
from graphres.methods.clustering.parameters import Learned
from graphres.problem import Evidence, Floats, Ints, Problem
from graphres.values.text import known

#: The evidence that is about attributes, and its weight without labels.
_WEIGHTS = {
    "distinctive_name": 4.0,
    "given_likeness": 4.0,
    "surname_likeness": 2.5,
    "birth_closeness": 2.0,
    "age_ratio": 2.0,
    "sex_equal": 1.0,
    "likeness": 4.0,
    "living_equal": 0.0,
    "place_equal": 0.0,
    "fields_agreement": 0.0,
    "code_likeness": 0.0,
}
_FURTHER_COLUMN = 0.5
#: What a name loses if its surname goes with this many further initials.
_AMBIGUITY, _MANY_INITIALS = 0.25, 8
_YEARS_FOR_A_HALF = 10


@dataclass(frozen=True)
class Attribute:
    """One's own type of attribute: `similarity` takes two texts of its column, and gives a number from 0 to 1."""

    similarity: Callable[[str, str], float]
    weight: float = 1.0


@dataclass(frozen=True)
class Attributes:
    columns: Evidence
    weights: dict[str, float]

    @classmethod
    def of(cls, problem: Problem, chosen: Mapping[str, float], own: Mapping[str, Attribute]) -> "Attributes":
        evidence = problem.evidence | _derived(problem.evidence)
        evidence |= {f"column_{name}": _compared(problem, name, attribute) for name, attribute in own.items()}
        weights = {name: weight for name, weight in _WEIGHTS.items() if name in evidence}
        weights |= {name: _FURTHER_COLUMN for name in evidence if name.startswith("column_")}
        if not any(
            weights.get(name) for name in ("distinctive_name", "given_likeness", "surname_likeness", "likeness")
        ):
            # Without names, the similarities that came in a table of evidence stand in for them.
            supplied = (name for name, values in evidence.items() if name != "shared_relatives" and _is_share(values))
            weights = dict.fromkeys(supplied, 1.0) | weights
        weights |= {name: weight for name, weight in chosen.items() if name in evidence}
        weights |= {f"column_{name}": attribute.weight for name, attribute in own.items()}
        if faults := [
            f'The attribute "{name}" is not from 0 to 1.' for name in weights if not _is_share(evidence[name])
        ]:
            raise InputError.listing(faults, "Clustering needs similarities. Check [methods.clustering.weights].")
        if not any(weights.values()):
            raise InputError(
                "The mentions have no attribute that clustering could compare.\n"
                "Give them names or other columns, or load a table of evidence with similarities from 0 to 1."
            )
        return cls({name: evidence[name] for name in sorted(weights)}, weights)

    def mean(self) -> Floats:
        """Weighted, over the attributes that both mentions have."""
        total = sum(self.weights[name] * np.nan_to_num(values) for name, values in self.columns.items())
        weight = sum(np.float32(self.weights[name]) * ~np.isnan(values) for name, values in self.columns.items())
        # Agreeing in sex alone is not being alike.
        return np.asarray(total / np.maximum(weight, max(self.weights.values())), np.float32)

    def probability(self, learned: Learned) -> Floats:
        log_odds = np.full(len(next(iter(self.columns.values()))), learned.intercept, np.float32)
        for name, slope in learned.slopes.items():
            values = self.columns.get(name, np.float32(np.nan))
            log_odds += np.where(np.isnan(values), learned.unknown.get(name, 0), slope * values)
        return expit(log_odds)


def _derived(evidence: Evidence) -> Evidence:
    columns = {}
    if "name_likeness" in evidence:
        crowd = ((evidence["initials_of_surname"] - 1) / _MANY_INITIALS).clip(0, 1)
        columns["distinctive_name"] = evidence["name_likeness"] * (1 - _AMBIGUITY * crowd)
    if "likely_birth_difference" in evidence:
        columns["birth_closeness"] = 1 / (1 + (evidence["likely_birth_difference"] / _YEARS_FOR_A_HALF) ** 2)
    return columns


def _compared(problem: Problem, name: str, attribute: Attribute) -> Floats:
    if name not in problem.mentions:
        raise InputError(f'An attribute type is given for "{name}", and the mentions have no such column.')
    distinct, codes = coded(known(problem.mentions[name]))
    texts = distinct.to_list()

    def compare(one: Ints, other: Ints) -> Evidence:
        return {"": np.array([attribute.similarity(texts[a], texts[b]) for a, b in zip(one, other, strict=True)])}

    return once_each(codes[problem.pairs.left], codes[problem.pairs.right], compare)[""]


def _is_share(values: Floats) -> bool:
    return not ((values < -1e-4) | (values > 1 + 1e-4)).any()
