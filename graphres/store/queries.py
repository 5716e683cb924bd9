"""The Cypher files, by their path under cypher/ without the extension."""

from functools import cache
from pathlib import Path

_PACKAGE = Path(__file__).parent.parent
# A wheel has the folder inside the package, and a checkout has it beside the package.
FOLDER = _PACKAGE / "cypher" if (_PACKAGE / "cypher").is_dir() else _PACKAGE.parent / "cypher"


@cache
def query_text(name: str) -> str:
    return (FOLDER / f"{name}.cypher").read_text(encoding="utf-8")
