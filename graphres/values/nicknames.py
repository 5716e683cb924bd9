"""Which given names are forms of one another."""

from functools import cache
from importlib.resources import files

from nicknames import name_triplets


@cache
def forms() -> dict[str, frozenset[str]]:
    """For each given name in plain letters, the other names that the same person may go by."""
    lines = files(__package__).joinpath("nicknames.txt").read_text(encoding="utf-8").splitlines()
    groups = [line.split() for line in lines if not line.startswith("#")]
    groups += [[triplet.name1, triplet.name2] for triplet in name_triplets() if triplet.relationship == "has_nickname"]
    found: dict[str, set[str]] = {}
    for group in groups:
        for name in group:
            found.setdefault(name, set()).update(group)
    return {name: frozenset(others - {name}) for name, others in found.items()}


@cache
def is_mans_name(name: str) -> bool:
    """Whether it is one of the common names that only men bear."""
    return name in files(__package__).joinpath("men.txt").read_text(encoding="utf-8").split()
