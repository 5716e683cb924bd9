"""What only the stages know about a profile or a model, checked before anything is loaded."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from graphres.blocking import BLOCKERS
from graphres.errors import InputError
from graphres.evidence import COMPARISONS
from graphres.matching import MATCHINGS
from graphres.methods import METHODS
from graphres.model import RETRAIN, Model
from graphres.profiles.schema import Profile


def check_profile(profile: Profile, origin: str, any_method: bool = False) -> None:
    """The names in the profile, and each method's table. `any_method` is for a program that may yet register one."""
    checks: list[tuple[str, Callable[[], object]]] = [
        *(() if any_method else [("method", partial(METHODS.check, profile.method))]),
        ("matching", partial(MATCHINGS.check, profile.matching)),
        *(("evidence", partial(COMPARISONS.check, name)) for name in profile.evidence),
        *(("blocking.blockers", partial(BLOCKERS.check, name)) for name in profile.blocking.blockers),
        *((f"methods.{name}", partial(_check_table, profile, name)) for name in profile.methods),
    ]
    if "names" in profile.blocking.blockers:
        from graphres.blocking.names import check_key_part

        parts = dict.fromkeys(part for key in profile.blocking.keys for part in key)
        checks += [("blocking.keys", partial(check_key_part, part)) for part in parts]
    if faults := [f"{origin}, {setting}: {fault}" for setting, check in checks for fault in _faults(check)]:
        raise InputError.listing(faults, "Nothing was loaded.")


def read_model(source: Model | str | Path) -> Model:
    """A user's model, with its parameters checked by its method."""
    model, origin = (source, "The model") if isinstance(source, Model) else (Model.read(source), str(source))
    if faults := _faults(partial(METHODS.check, model.method)):
        raise InputError.listing([f"{origin}, method: {fault}" for fault in faults], RETRAIN)
    if check := getattr(METHODS[model.method], "check_model", None):
        check(model, origin)
    return model


def _check_table(profile: Profile, method: str) -> None:
    if method not in METHODS or not (check := getattr(METHODS[method], "check_settings", None)):
        with_settings = [name for name in METHODS if hasattr(METHODS[name], "check_settings")]
        raise InputError.unknown("method with settings", method, with_settings)
    check(profile)


def _faults(check: Callable[[], object]) -> list[str]:
    try:
        check()
    except InputError as error:
        return [str(error)]
    return []
