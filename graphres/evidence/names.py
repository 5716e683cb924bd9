"""The names of the two mentions themselves."""

import numpy as np
import polars as pl
from rapidfuzz.distance import Indel
from rapidfuzz.process import cpdist

from graphres.evidence.distinct import NOTHING, coded, equal, once_each
from graphres.evidence.lexicon import given_names, surnames
from graphres.problem import Evidence, Floats, Ints, Problem

_OF_LAST_NAMES = ("likeness", "best", "conflicts", "spelling", "first_distance", "first_uses", "first_rarity")


def compare_names(problem: Problem) -> Evidence:
    left, right = problem.pairs.left, problem.pairs.right
    given = given_names(problem)
    family, last, maiden = surnames(problem)
    evidence = {
        f"given_{name}": values for name, values in given.compare(given.codes[left], given.codes[right]).items()
    }
    lasts = family.compare(last[left], last[right])
    evidence |= {f"last_{name}": lasts[name] for name in _OF_LAST_NAMES}

    def crossed(ours: Ints, theirs: Ints) -> list[Evidence]:
        return [family.likeness(ours[left], theirs[right]), family.likeness(theirs[left], ours[right])]

    maidens = family.likeness(maiden[left], maiden[right])
    every = [lasts, maidens, *crossed(last, maiden)]
    # A woman may go by her own surname in one report, and by her husband's in another.
    married = crossed(last, _of_relative(problem, ("spouse", "former_spouse"), last))
    born = crossed(np.where(maiden != NOTHING, maiden, last), _of_relative(problem, ("father",), last))
    suffix = coded(problem.mentions["=suffix"])[1]
    namesakes = _namesakes(problem, given.first_sound(given.codes), family.first_sound(last))
    return evidence | {
        "maiden_likeness": maidens["likeness"],
        "surname_likeness": _best(every, "likeness"),
        "surname_weight": _best(every, "weight"),
        "surname_of_spouse": _best(married, "likeness"),
        "surname_of_father": _best(born, "likeness"),
        "suffix_equal": equal(suffix[left], suffix[right]),
        "names_swapped": _swapped(problem),
        "namesakes": np.fmax(namesakes[left], namesakes[right]),
    }


def _best(comparisons: list[Evidence], name: str) -> Floats:
    return np.fmax.reduce([comparison[name] for comparison in comparisons])


def _of_relative(problem: Problem, types: tuple[str, ...], codes: Ints) -> Ints:
    """The code of each mention's surest relative of these types."""
    relations = problem.relations
    wanted = np.isin(relations.type, [relations.names.index(name) for name in types])
    edges = np.flatnonzero(wanted & (codes[relations.other] != NOTHING))
    edges = edges[np.lexsort((codes[relations.other[edges]], -relations.confidence[edges]))]
    mentions, first = np.unique(relations.mention[edges], return_index=True)
    found = np.full(len(codes), NOTHING, np.int32)
    found[mentions] = codes[relations.other[edges[first]]]
    return found


def _swapped(problem: Problem) -> Floats:
    """How well each given name matches the other's surname."""
    texts, codes = coded(pl.concat([problem.mentions["=given"], problem.mentions["=last"]]))
    names, (given, last) = np.array(texts.to_list(), object), np.split(codes, 2)
    left, right = problem.pairs.left, problem.pairs.right

    def spelling(one: Ints, other: Ints) -> Evidence:
        return {"": cpdist(names[one], names[other], scorer=Indel.normalized_similarity, score_cutoff=0.7, workers=-1)}

    return np.fmin(once_each(given[left], last[right], spelling)[""], once_each(last[left], given[right], spelling)[""])


def _namesakes(problem: Problem, given: Ints, last: Ints) -> Floats:
    """The logarithm of how many mentions of the scope have a name that sounds like this one."""
    table = pl.DataFrame({"scope": problem.scope, "given": given, "last": last})
    count = table.select(pl.len().over(table.columns)).to_series().to_numpy()
    return np.where((given == NOTHING) & (last == NOTHING), np.nan, np.log10(count)).astype(np.float32)
