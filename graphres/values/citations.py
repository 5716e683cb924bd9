"""Authors' names in the styles of citations: "J.-L. Moreau", "Moreau, J. L.", "Moreau JL" and "MOREAU J.L."."""

import re
from collections.abc import Collection

from graphres.values.text import plain

_LIST_WORDS = re.compile(r"\bet\.?\s*al\b\.?|\(eds?\.?\)|\beditors?\b|^\W*and\s|\band\W*$|[&;]|\d+", re.IGNORECASE)
# TeX's accents, and what text that was copied from a page keeps of them.
_ACCENTS = re.compile(r"\\[a-zA-Z](?=\{)|\\[^a-zA-Z]|[\\{}\"]|\s*[~^¨´ˇ]\s*|[<=>]")
_SUFFIX = re.compile(r"[\s,]+(Jr|Sr|II|III|IV)\b\.?")
_TITLES = ("Dr", "Prof", "Sir")
_MOST_INITIALS = 3
_SHORT_SURNAMES = frozenset("li wu xu yu hu lu ma he ng lee kim lin liu guo gao sun zhu han cho luo tan lim".split())


def split_cited(name: str, particles: Collection[str]) -> tuple[list[str], list[str], str]:
    """The plain words of the given names and of the surname, and the suffix. Each initial is a word."""
    name = _ACCENTS.sub("", _LIST_WORDS.sub(" ", name))
    suffix = _SUFFIX.search(name)
    name = re.sub(r"\s*-\s*", "-", _SUFFIX.sub("", name))
    parts = [pieces for part in name.split(",") if (pieces := _pieces(part))]
    if not parts:
        return [], [], ""
    shouted = name.isupper()
    if len(parts) > 1 and not all(len(piece) == 1 for piece in parts[0]):
        surname, given = parts[0], [piece for part in parts[1:] for piece in part]
    else:
        given, surname = _in_order([piece for part in parts for piece in part], shouted, particles)
    # "Meer, J. van der" is "J. van der Meer", but "Wang, Xiao Di" has no particle.
    while len(given) > 1 and len(given[-1]) > 1 and given[-1] in particles:
        surname.insert(0, given.pop())
    given = [piece for piece in given if piece not in _TITLES and not (len(piece) > 1 and piece in particles)]
    words = [word for piece in given for word in _given_words(piece, shouted)]
    return words, plain(" ".join(surname)).split(), suffix[1].lower() if suffix else ""


def _pieces(text: str) -> list[str]:
    """A hyphen binds a double name, and a full stop parts "S.Young"."""
    return [piece.strip("-") for piece in re.split(r"[\s.]+", text) if plain(piece)]


def _in_order(pieces: list[str], shouted: bool, particles: Collection[str]) -> tuple[list[str], list[str]]:
    """Without a comma, the surname comes last unless initials do."""
    end = len(pieces)
    while end > 1 and _is_initials(pieces[end - 1], shouted) and not _is_initials(pieces[0], shouted):
        end -= 1
    # In "Ming LI" the capitals mark the surname.
    if end < len(pieces) and not (end == len(pieces) - 1 and plain(pieces[-1]) in _SHORT_SURNAMES):
        return pieces[end:], pieces[:end]
    start = len(pieces) - 1
    while start > 1 and len(pieces[start - 1]) > 1 and plain(pieces[start - 1]) in particles:
        start -= 1
    return pieces[:start], pieces[start:]


def _is_initials(piece: str, shouted: bool) -> bool:
    """Where all is in capitals, only the lack of a vowel tells initials from a short name."""
    if all(len(part) == 1 for part in piece.split("-")):
        return True
    short = piece.isupper() and len(piece) <= _MOST_INITIALS
    return short and not (shouted and re.search("[aeiouy]", plain(piece)))


def _given_words(piece: str, shouted: bool) -> list[str]:
    if _is_initials(piece, shouted):
        return [plain(letter)[0] for letter in piece if plain(letter)]
    return plain(piece).split()
