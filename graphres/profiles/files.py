"""Find a profile by its name or path, and read it."""

import tomllib
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from graphres.errors import InputError
from graphres.profiles.documents import check_format, read_toml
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
        settings = read_toml(path)
    except OSError as error:
        raise InputError(
            f'"{path}" is neither a profile nor a file that can be read ({error.strerror}).\n'
            f"Choose one of {', '.join(shipped_names())}, or give the path of a TOML file."
        ) from error
    build_profile(settings, str(path))
    return {"format": 1} | settings


def build_profile(settings: dict[str, Any], origin: str = "The project's profile") -> Profile:
    """Lay `settings` over the shipped profile that they extend, and check the whole."""
    check_format(origin, settings.get("format", 1), FORMAT)
    base, choices = settings.get("extends"), ", ".join(shipped_names())
    if base is not None and base not in shipped_names():
        raise InputError(f'{origin} extends "{base}". It can extend one of {choices}.')
    inherited = tomllib.loads((_SHIPPED / f"{base}.toml").read_text(encoding="utf-8")) if base else {}
    try:
        return Profile.model_validate(_overlay(inherited, settings))
    except ValidationError as error:
        remedy = "docs/profiles.md lists the settings."
        if not base and "name" not in settings:
            remedy = f'Most profiles start with a line such as extends = "family" ({choices}). {remedy}'
        raise InputError.from_validation(origin, error, remedy) from error


def load_profile(name_or_path: str | Path) -> Profile:
    return build_profile(read_settings(name_or_path))


def _overlay(base: dict[str, Any], changes: dict[str, Any]) -> dict[str, Any]:
    merged = dict(base)
    for key, value in changes.items():
        both_tables = isinstance(value, dict) and isinstance(base.get(key), dict)
        merged[key] = _overlay(base[key], value) if both_tables else value
    return merged
