"""Given names in Latin registers: their cases, and the vernacular names that they stand for."""

from functools import cache
from importlib.resources import files
from itertools import combinations

#: The endings of the nominative, each with those of the genitive and the accusative.
_CASES = {"us": ("i", "um"), "a": ("ae", "am"), "es": ("is", "em"), "as": ("ae", "am")}
#: These look like a case of a Latin name, and are names in their own right.
_OWN_NAMES = frozenset({"mariam", "henri", "georgi", "martini", "pauli", "petri", "jamis", "hannam"})


@cache
def _groups() -> list[list[str]]:
    lines = files(__package__).joinpath("latin.txt").read_text(encoding="utf-8").splitlines()
    return [line.split() for line in lines if not line.startswith("#")]


def latin_forms() -> list[tuple[str, str]]:
    """Pairs of one name's forms, of which at least one is Latin."""
    pairs = (pair for group in _groups() for pair in combinations(group, 2))
    return [pair for pair in pairs if any(name.endswith((*_CASES, "o")) for name in pair)]


def nominative(word: str) -> str:
    """ "Jacobi" (of James) is Jacobus. Any other word stays as it is."""
    return _nominatives().get(word, word)


@cache
def _nominatives() -> dict[str, str]:
    names = [name for group in _groups() for name in group]
    return {
        inflected: name
        for name in names
        for ending, cases in _CASES.items()
        for case in cases
        if name.endswith(ending) and (inflected := name.removesuffix(ending) + case) not in {*names, *_OWN_NAMES}
    }
