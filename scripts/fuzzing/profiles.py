"""Profiles in TOML."""

from pathlib import Path

from graphres.methods.validate import check_profile
from graphres.profiles.files import default_model_path, load_profile

_OWN = b"""extends = "certificates"
relations = { novia = "bride" }
methods.psl.more_rules = "1: !Same(A, B)"
registers = [{ event = "birth", people = [{ role = "child", columns = { name = ["Given", "Surname"] } }] }]
"""


def examples() -> list[bytes]:
    shipped = [path.read_bytes() for path in sorted(default_model_path("", "").parent.glob("*.toml"))]
    return [*shipped, _OWN]


def read(data: bytes, folder: Path) -> None:
    (path := folder / "profile.toml").write_bytes(data)
    check_profile(load_profile(path), str(path))
