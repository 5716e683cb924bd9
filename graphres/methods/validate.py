"""What only the stages know about a profile or a model, checked before anything is loaded."""

from collections.abc import Callable, Iterable
from functools import partial
from pkgutil import resolve_name

from graphres.blocking import BLOCKERS
from graphres.errors import InputError
from graphres.evidence import COMPARISONS
from graphres.matching import MATCHINGS
from graphres.methods import METHODS
from graphres.model import Model
from graphres.profiles.schema import Profile

#: The schemas are imported when needed, as the methods are.
_PARAMETERS = {
    "collective": "collective.rounds:Rounds",
    "psl": "psl.settings:Parameters",
    "clustering": "clustering.parameters:Learned",
    "walks": "walks.parameters:Walk",
    "context": "context.settings:Weights",
    "logistic": "logistic:Regression",
}
_SETTINGS = {
    "psl": "psl.settings",
    "clustering": "clustering.parameters",
    "walks": "walks.parameters",
    "context": "context.settings",
}


def check_profile(profile: Profile, origin: str) -> None:
    """The names in the profile, and each method's table."""
    checks: list[tuple[str, Callable[[], object]]] = [
        ("method", partial(METHODS.check, profile.method)),
        ("matching", partial(MATCHINGS.check, profile.matching)),
        *(("evidence", partial(COMPARISONS.check, name)) for name in profile.evidence),
        *(("blocking.blockers", partial(BLOCKERS.check, name)) for name in profile.blocking.blockers),
        *((f"methods.{name}", partial(_check_table, profile, name)) for name in profile.methods),
    ]
    if faults := [f"{origin}, {setting}: {fault}" for setting, check in checks for fault in _faults(check)]:
        raise InputError.listing(faults, "Nothing was loaded.")


def check_model(model: Model, origin: str) -> None:
    """The parameters, against the schema of the model's method."""
    METHODS.check(model.method)
    if model.method in _PARAMETERS:
        parameters = model.parsed(resolve_name(f"graphres.methods.{_PARAMETERS[model.method]}"), origin)
        if model.method == "psl":
            parameters.parsed()


def _check_table(profile: Profile, method: str) -> None:
    if method not in _SETTINGS:
        raise InputError.unknown("method with settings", method, _SETTINGS)
    schema = resolve_name(f"graphres.methods.{_SETTINGS[method]}:Settings")
    settings = schema.of(profile) if hasattr(schema, "of") else profile.settings_of(method, schema)
    if method == "psl":
        from graphres.methods.psl.parser import parse_rules
        from graphres.methods.psl.settings import shipped_rules

        if settings.start is not None:
            shipped_rules(settings.start)
        parse_rules(settings.rules or "", "rules")
        parse_rules(settings.more_rules, "more_rules")


def _faults(check: Callable[[], object]) -> Iterable[str]:
    try:
        check()
    except InputError as error:
        return [str(error)]
    return []
