"""Methods score the candidates. A new method is a module with what `Method` lists, and a line in the table."""

from typing import Protocol

from graphres.choices import Choices
from graphres.errors import InputError
from graphres.model import Model
from graphres.problem import Labels, Problem, Scores
from graphres.profiles.schema import Profile


class Method(Protocol):
    """It may also have `check_settings(profile)` and `check_model(model, origin)`, which raise InputError."""

    #: The comparisons that it needs beyond those of the profile.
    COMPARISONS: tuple[str, ...]

    def score(self, problem: Problem, model: Model | None) -> Scores:
        """Without a model, it needs no labels. If it cannot work on the problem, InputError says why."""

    def train(self, problem: Problem, labels: Labels) -> Model: ...


METHODS = Choices[Method](
    "method",
    {
        "collective": "graphres.methods.collective",
        "psl": "graphres.methods.psl",
        "clustering": "graphres.methods.clustering",
        "walks": "graphres.methods.walks",
        "context": "graphres.methods.context",
        "logistic": "graphres.methods.logistic",
    },
)


def profile_for(method: Method, profile: Profile) -> Profile:
    """A method that makes its own candidates has a function `adapt`, which changes the profile's blocking."""
    return getattr(method, "adapt", lambda same: same)(profile)


def chosen_method(method: str | None, model: Model | None, profile: Profile) -> str:
    if model and method and model.method != method:
        raise InputError(f'The model is for the method "{model.method}", not "{method}". Leave out --method.')
    if model and model.profile != profile.name:
        raise InputError(f'The model was trained with the profile "{model.profile}", not "{profile.name}".')
    name = model.method if model else method or profile.method
    METHODS.check(name)
    return name
