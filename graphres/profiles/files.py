"""Find a profile by its name or path, and read it."""

import tomllib
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from graphres.errors import InputError
from graphres.profiles import kinship
from graphres.profiles.schema import FORMAT, Profile

_SHIPPED = Path(__file__).parent / "shipped"


def shipped_names() -> list[str]:
    return sorted(path.stem for path in _SHIPPED.glob("*.toml"))


def default_model_path(profile: str, method: str) -> Path:
    return _SHIPPED / f"{profile}.{method}.json"


def read_settings(name_or_path: str | Path) -> dict[str, Any]:
    """What a profile itself says, without what it inherits. A project stores this."""
    if str(name_or_path) in shipped_names():
        return {"format": FORMAT, "extends": str(name_or_path)}
    path = Path(name_or_path)
    try:
        settings = tomllib.loads(path.read_text(encoding="utf-8-sig"))
    except OSError as error:
        raise InputError(
            f'"{path}" is neither a profile nor a file that can be read ({error.strerror}).\n'
            f"Choose one of {', '.join(shipped_names())}, or give the path of a TOML file."
        ) from error
    except ValueError as error:
        raise InputError(f"{path} is not valid TOML in UTF-8: {error}.") from error
    build_profile(settings, str(path))
    return {"format": FORMAT} | settings


def build_profile(settings: dict[str, Any], origin: str = "The project's profile") -> Profile:
    """Lay `settings` over the shipped profile that they extend, and check the whole."""
    if settings.get("format", FORMAT) != FORMAT:
        raise InputError(f"{origin} has format {settings['format']}, and this graphres reads {FORMAT}. Upgrade it.")
    base = settings.get("extends")
    if base is not None and base not in shipped_names():
        raise InputError(f'{origin} extends "{base}". It can extend one of {", ".join(shipped_names())}.')
    inherited = tomllib.loads((_SHIPPED / f"{base}.toml").read_text(encoding="utf-8")) if base else {}
    try:
        profile = Profile.model_validate(_overlay(inherited, settings))
    except ValidationError as error:
        raise InputError.from_validation(origin, error, "docs/profiles.md lists the settings.") from error
    terms = [*profile.relations.values(), *(term for others in profile.roles.values() for term in others.values())]
    unknown = [term for term in terms if kinship.understand(term, {}) is None and term not in profile.roles]
    unknown += [kind for kind in profile.normalization.impute or [] if kind not in kinship.KINDS]
    if unknown:
        faults = [f'{origin}: "{term}" is not a known relation.' for term in unknown]
        raise InputError.listing(faults, "docs/input.md lists the relations.")
    return profile


def load_profile(name_or_path: str | Path) -> Profile:
    return build_profile(read_settings(name_or_path))


def _overlay(base: dict[str, Any], changes: dict[str, Any]) -> dict[str, Any]:
    merged = dict(base)
    for key, value in changes.items():
        both_tables = isinstance(value, dict) and isinstance(base.get(key), dict)
        merged[key] = _overlay(base[key], value) if both_tables else value
    return merged
