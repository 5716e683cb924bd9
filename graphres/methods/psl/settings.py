"""The rules that a profile or a model stands for."""

from dataclasses import replace
from functools import cache
from importlib.resources import files

import numpy as np
from pydantic import Field
from scipy.special import expit

from graphres.errors import InputError
from graphres.methods.psl.joins import Reals
from graphres.methods.psl.parser import parse_rules
from graphres.methods.psl.predicates import spelled
from graphres.methods.psl.rules import Rule, predicate_key
from graphres.methods.psl.tokens import renamed
from graphres.methods.strict import StrictModel
from graphres.problem import Floats, Problem
from graphres.profiles.schema import Profile, Section

_SHIPPED = files(__package__) / "shipped"
_CERTAIN = 1e-3
_TABLE = "[methods.psl]"
#: A rule with this predicate stands for one rule for each further column of the mentions.
_EACH_COLUMN = predicate_key("EachColumn")


class Settings(Section):
    #: The shipped rules to start from. By default, those of the profile that is extended.
    start: str | None = None
    #: Rules that take their place.
    rules: str | None = None
    more_rules: str = ""
    #: Without a model: the value of Same from which a pair counts as a match.
    threshold: float | None = Field(default=None, gt=0, le=1)

    @classmethod
    def of(cls, profile: Profile) -> "Settings":
        settings = profile.settings_of("psl", cls)
        if settings.start is not None and settings.rules is not None:
            raise InputError(f"{_TABLE} has both start and rules. To add to the shipped rules, use more_rules.")
        return settings


class Parameters(StrictModel):
    """A model's. `evidence` lists the columns that the rules used in training, which other data may lack."""

    rules: list[str]
    slope: float = Field(gt=0)
    midpoint: float
    evidence: list[str] = Field(default=[])

    def parsed(self) -> list[Rule]:
        return parse_rules("\n".join(self.rules), "The model's rules")

    def probability(self, values: Reals) -> Floats:
        """A value of 0 or 1, such as a hard rule gives, stays as it is."""
        chance = expit(self.slope * (values - self.midpoint))
        return np.select([values < _CERTAIN, values > 1 - _CERTAIN], [0, 1], chance).astype(np.float32)


def shipped_names() -> list[str]:
    return sorted(path.name.removesuffix(".psl") for path in _SHIPPED.iterdir() if path.name.endswith(".psl"))


def shipped_rules(name: str) -> list[Rule]:
    if name not in shipped_names():
        raise InputError.unknown("set of rules", name, shipped_names())
    return parse_rules((_SHIPPED / f"{name}.psl").read_text(encoding="utf-8"), f"{name}.psl")


@cache
def shipped_predicates() -> frozenset[str]:
    """Data may lack any of these, and rules that use them then say nothing. Another unknown name is a mistake."""
    names = {atom.name for name in shipped_names() for rule in shipped_rules(name) for atom in rule.atoms}
    return frozenset(name for name in names if predicate_key(name) != _EACH_COLUMN)


def profile_rules(problem: Problem) -> list[Rule]:
    settings = Settings.of(problem.profile)
    if settings.rules is not None:
        rules = parse_rules(settings.rules, f"{_TABLE} rules")
    else:
        rules = shipped_rules(_usual_rules(problem) if settings.start is None else settings.start)
    rules += parse_rules(settings.more_rules, f"{_TABLE} more_rules")
    columns = [spelled(name) for name in problem.evidence if name.startswith("column_")]
    return [each for rule in rules for each in _expanded(rule, columns)]


def nameless(problem: Problem) -> bool:
    """Whether these are people without names, whose similarities were computed elsewhere."""
    return problem.profile.subject == "people" and not (
        problem.mentions["=given"].count() or problem.mentions["=last"].count()
    )


def _usual_rules(problem: Problem) -> str:
    # Without names there is none of the evidence that a profile's own rules add to the paper's.
    if nameless(problem):
        return "paper"
    # The rules of `tree` ask for nothing that lists or certificates lack.
    if problem.profile.extends == "people":
        return "tree"
    return problem.profile.extends or ("family" if problem.profile.subject == "people" else "catalogue")


def _expanded(rule: Rule, columns: list[str]) -> list[Rule]:
    if not rule.uses(_EACH_COLUMN):
        return [rule]
    copies = (parse_rules(renamed(str(rule), _EACH_COLUMN, column))[0] for column in columns)
    return [replace(copy, line=rule.line, source=rule.source) for copy in copies]
