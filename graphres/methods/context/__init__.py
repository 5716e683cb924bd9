"""Like names, and random walks that show like relatives (Rahmani et al. 2016)."""

from graphres.errors import InputError
from graphres.methods.context.settings import NAME, Settings, Weights
from graphres.methods.context.similarity import Similarities
from graphres.model import Model
from graphres.problem import Labels, Problem, Scores
from graphres.profiles.schema import Profile

COMPARISONS: tuple[str, ...] = ()

_EQUAL = Weights(alpha=0.5, beta=0.5)
# Equal names alone score 0.5. The paper takes any pair above that, but `cluster` averages over two whole clusters,
# and one chance pair must not join two namesakes. This asks for a context of 0.2.
_THRESHOLD = 0.6


def adapt(profile: Profile) -> Profile:
    """The candidates are the members of the method's own blocks, and need no comparisons."""
    _check(profile)
    return Settings.of(profile).applied_to(profile)


def score(problem: Problem, model: Model | None) -> Scores:
    _check(problem.profile)
    return Scores(Similarities.of(problem).hybrid(weights_of(model)), model.threshold if model else _THRESHOLD)


def weights_of(model: Model | None) -> Weights:
    return model.parsed(Weights) if model else _EQUAL


def train(problem: Problem, labels: Labels) -> Model:
    from graphres.methods.context.learning import learn

    _check(problem.profile)
    weights, threshold = learn(problem, labels)
    return Model(method=NAME, profile=problem.profile.name, threshold=threshold, parameters=weights.model_dump())


def _check(profile: Profile) -> None:
    if profile.subject != "people":
        raise InputError(
            f'The method "{NAME}" compares the names of people and of their relatives or co-authors, and the profile '
            f'"{profile.name}" describes things.\nLeave out --method, or choose "logistic".'
        )


def check_model(model: Model, origin: str) -> None:
    model.parsed(Weights, origin)


def check_settings(profile: Profile) -> None:
    Settings.of(profile)
