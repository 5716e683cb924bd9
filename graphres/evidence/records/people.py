"""How many people two lists share, however their names are written and ordered."""

import numpy as np
import polars as pl

from graphres.evidence.records.bags import Bags, Overlap, greatest_rarity
from graphres.problem import Evidence, Pairs

#: Gemmell et al. 2011, section 3.3, count up to five, and a part of a name as a fraction.
_MOST_COUNTED = 5
_SURNAME_ALONE = 0.5


def names_of(texts: pl.Series) -> pl.Series:
    """Lists of names as "j smith", from folded texts such as "John Smith, Ann Lee" or "Smith, J.; Lee, A."."""
    texts = texts.str.replace_all(r"\([^)]*\)|\bet al\b\.?|,? \b(jr|sr|ii|iii)\b\.?|['\"\[\]]|\d", "")
    texts = texts.str.replace_all(r"[|/]| and | & ", ";")
    # "Smith, J., Lee, A." has commas both within names and between them.
    texts = texts.str.replace_all(r"(, ?(?:[a-z]\.[ -]?)+),", "$1;")
    inverted = texts.str.contains(
        r"^[^,; ]+,[^,;]+(;|$)|^[^,;]+,[^,;]+;[^,;]+,[^,;]+(;|$)|^[^,;]+, ?([a-z]\.[ -]?)+(;|$)"
    )
    texts = texts.str.replace_all(r"([^,;]+),([^,;]+)", "$2 $1").zip_with(inverted.fill_null(False), texts)
    name = pl.element().str.replace_all(r"[^a-z]+", " ").str.strip_chars()
    # "Smith J A" has its initials last.
    name = name.str.replace(r"^([a-z]{2,}(?: [a-z]{2,})*) ([a-z])(?: [a-z])*$", "$2 $1")
    names = texts.str.extract_all(r"[^,;]+").list.eval(name.str.replace(r"^([a-z]).* ", "$1 "))
    return names.list.filter(pl.element() != "")


def compare_people(names: pl.Series, pairs: Pairs) -> Evidence:
    surnames = names.list.eval(pl.element().str.replace(r"^. ", ""))
    whole, partial = (Overlap(bags, pairs.left, bags, pairs.right) for bags in map(Bags.of, (names, surnames)))
    count = whole.count + _SURNAME_ALONE * (partial.count - whole.count).clip(0)
    return {
        "people_shared": count.clip(max=_MOST_COUNTED),
        "people_of_shorter": count / np.minimum(*whole.totals(0)),
        "people_of_longer": count / np.maximum(*whole.totals(0)),
        "people_surprise": partial.weight - greatest_rarity(len(names)),
    }
