"""The names of the two mentions themselves."""

from functools import reduce

import numpy as np
import polars as pl
from rapidfuzz.distance import Indel
from rapidfuzz.process import cpdist

from graphres.evidence.distinct import NOTHING, codes_of, equal
from graphres.evidence.memo import Memo
from graphres.evidence.people.lexicon import given_names, surnames
from graphres.problem import Evidence, Floats, Ints, Problem, prepared

_OF_LAST_NAMES = ("likeness", "best", "conflicts", "spelling", "first_distance", "first_uses", "first_rarity")


def compare_names(problem: Problem) -> Evidence:
    left, right = problem.pairs.left.astype(np.intp), problem.pairs.right.astype(np.intp)
    given = given_names(problem)
    family, last, maiden, at_birth = surnames(problem)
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
    married = crossed(last, _last_name_of(problem, ("spouse", "former_spouse")))
    born = crossed(at_birth, _last_name_of(problem, ("father",)))
    suffix, namesakes = codes_of(problem, "=suffix"), _namesakes(problem)
    spelling, first, second = _either_name(problem)
    return evidence | {
        "maiden_likeness": maidens["likeness"],
        "surname_likeness": _best(every, "likeness"),
        "surname_weight": _best(every, "weight"),
        "surname_of_spouse": _best(married, "likeness"),
        "surname_of_father": _best(born, "likeness"),
        "suffix_equal": equal(suffix[left], suffix[right]),
        # How well each given name matches the other's surname.
        "names_swapped": np.fmin(spelling(first[left], second[right])[""], spelling(second[left], first[right])[""]),
        "namesakes": np.fmax(namesakes[left], namesakes[right]),
    }


def _best(comparisons: list[Evidence], name: str) -> Floats:
    return reduce(np.fmax, [comparison[name] for comparison in comparisons])


@prepared
def _last_name_of(problem: Problem, types: tuple[str, ...]) -> Ints:
    """The code of the last name of each mention's surest relative of these types."""
    relations, codes = problem.relations, surnames(problem).last
    edges = np.flatnonzero(np.isin(relations.names, types)[relations.type])
    edges = edges[codes[relations.other[edges]] != NOTHING]
    surest = np.zeros(len(codes), relations.confidence.dtype)
    np.maximum.at(surest, relations.mention[edges], relations.confidence[edges])
    edges = edges[relations.confidence[edges] == surest[relations.mention[edges]]]
    # Without its sign, NOTHING is greater than any code.
    found = np.full(len(codes), NOTHING, np.int32)
    np.minimum.at(found.view(np.uint32), relations.mention[edges], codes[relations.other[edges]].view(np.uint32))
    return found


@prepared
def _either_name(problem: Problem) -> tuple[Memo, Ints, Ints]:
    """The likeness in spelling of any two names, and the codes of each mention's given name and last name."""
    given, (family, last, _, _) = given_names(problem), surnames(problem)
    names = np.array(given.names.to_list() + family.names.to_list(), object)

    def spelling(one: Ints, other: Ints) -> Evidence:
        return {"": cpdist(names[one], names[other], scorer=Indel.normalized_similarity, score_cutoff=0.7)}

    return Memo(spelling), given.codes, np.where(last == NOTHING, NOTHING, last + len(given.names))


@prepared
def _namesakes(problem: Problem) -> Floats:
    """The logarithm of how many mentions of the scope have a name that sounds like this one."""
    first, (family, codes, _, _) = given_names(problem), surnames(problem)
    given, last = first.first_sound(first.codes), family.first_sound(codes)
    table = pl.DataFrame({"scope": problem.scope, "given": given, "last": last})
    count = table.select(pl.len().over(table.columns)).to_series().to_numpy()
    return np.where((given == NOTHING) & (last == NOTHING), np.nan, np.log10(count)).astype(np.float32)
