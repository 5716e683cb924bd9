"""Profiles in TOML."""

from pathlib import Path

from graphres.profiles.files import default_model_path, load_profile


def examples() -> list[bytes]:
    return [path.read_bytes() for path in sorted(default_model_path("", "").parent.glob("*.toml"))]


def read(data: bytes, folder: Path) -> None:
    (path := folder / "profile.toml").write_bytes(data)
    load_profile(path)
