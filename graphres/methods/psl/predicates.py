"""The predicates that rules can use, made from a problem.

| predicate                | truth value                                | when not listed                 |
| ------------------------ | ------------------------------------------ | ------------------------------- |
| `Same(A, B)`             | inferred for a candidate, and 1 when A = B | 0                               |
| `AgeRatio(A, B)`, ...    | the evidence column of that name           | unknown: the rule is not ground |
| `AgeRatio(A, B, 0.8, 1)` | 0 where the column is 0.8, rising to 1     | the same                        |
| `Mother(A, M)`, ...      | the confidence that M is A's mother        | 0                               |
| `FromReport(A, R)`       | 1                                          | 0                               |
| `WithoutDuplicates(R)`   | 1, unless duplicates are allowed           | 0                               |

`Same` and the evidence are symmetric. A constant is a report's name, or 'report/id' for a mention.
"""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from difflib import get_close_matches

import numpy as np
import polars as pl

from graphres.methods.labels.decisions import verdicts
from graphres.methods.psl.joins import Listing, Reals
from graphres.methods.psl.rules import CONSTANT, Atom, Conjunction, RuleFault, predicate_key
from graphres.problem import Evidence, Floats, Problem

MENTION, REPORT = "mention", "report"
_ROUNDING = 1e-4


@dataclass(frozen=True)
class Predicate:
    """`truth` has a value for each place of the listing, and a last one for unlisted atoms. NaN is unknown.

    The first `variables` places are inferred, and their `truth` is 0.
    """

    name: str
    listing: Listing
    truth: Floats
    kinds: tuple[str, ...] = (MENTION, MENTION)
    symmetric: bool = False
    variables: int = 0

    def shortfalls(self, negated: bool, inferred: Reals | float = 0) -> Reals:
        truth = self.truth.astype(np.float64)
        truth[: self.variables] = inferred
        return np.nan_to_num(truth if negated else 1 - truth, nan=1, copy=False)


class Predicates:
    """`optional` names the evidence and relations that the problem may lack. Rules that use them ground nothing."""

    def __init__(self, problem: Problem, optional: Iterable[str] = ()) -> None:
        self._problem = problem
        #: For each candidate, the value of Same that decisions give it, or NaN.
        self.observed = verdicts(problem)
        self._scaled: dict[tuple[str, tuple[float, float]], Predicate] = {}
        left, right, relations = problem.pairs.left, problem.pairs.right, problem.relations
        everyone, numbers = np.arange(len(problem.report), dtype=np.int32), np.arange(len(left))
        pairs = Listing(
            [np.r_[left, right, everyone], np.r_[right, left, everyone]],
            np.r_[numbers, numbers, np.full(len(everyone), len(left))],
        )
        reports = np.unique(problem.report)[: 0 if problem.has_duplicates else None]
        self.same = Predicate("Same", pairs, _truth(np.zeros(len(left)), 1, 0), symmetric=True, variables=len(left))
        known = [
            self.same,
            Predicate(
                "FromReport", Listing([everyone, problem.report]), _truth(np.ones(len(everyone)), 0), (MENTION, REPORT)
            ),
            Predicate("WithoutDuplicates", Listing([reports]), _truth(np.ones(len(reports)), 0), (REPORT,)),
        ]
        for name, values in _with_first_names(problem.evidence).items():
            known.append(Predicate(spelled(name), pairs, _truth(_rounded(values), np.nan, np.nan), symmetric=True))
        for number, name in enumerate(relations.names):
            rows = np.flatnonzero(relations.type == number)
            listing = Listing([relations.mention[rows], relations.other[rows]])
            known.append(Predicate(spelled(name), listing, _truth(relations.confidence[rows], 0)))
        keys = [predicate_key(predicate.name) for predicate in known]
        self._ambiguous = {key for key in keys if keys.count(key) > 1}
        nothing = Listing([everyone[:0], everyone[:0]])
        self._by_key = {predicate_key(name): Predicate(spelled(name), nothing, _truth([], np.nan)) for name in optional}
        self._by_key |= zip(keys, known, strict=True)

    def __getitem__(self, atom: Atom) -> Predicate:
        predicate = self._by_key[atom.predicate]
        if atom.scale is None:
            return predicate
        if (key := (atom.predicate, atom.scale)) not in self._scaled:
            false, true = atom.scale
            truth = ((predicate.truth.astype(np.float64) - false) / (true - false)).clip(0, 1)
            self._scaled[key] = replace(predicate, truth=truth.astype(np.float32))
        return self._scaled[key]

    def check(self, conjunction: Conjunction) -> None:
        """Raise a RuleFault unless every atom fits its predicate."""
        kinds: dict[str, str] = {}
        for atom in conjunction.atoms:
            for name, kind in zip(atom.arguments, self._checked(atom).kinds, strict=True):
                if kinds.setdefault(name, kind) != kind:
                    raise RuleFault(f"{name.lstrip(CONSTANT)} stands for both a mention and a report.")
        for comparison in conjunction.comparisons:
            if not any(name in conjunction.variables for name in comparison.arguments):
                raise RuleFault("a comparison needs a variable.")
            if {kinds.get(name) for name in comparison.arguments} == {MENTION, REPORT}:
                raise RuleFault("a mention is compared with a report.")

    def _checked(self, atom: Atom) -> Predicate:
        if atom.predicate not in self._by_key:
            close = get_close_matches(atom.predicate, self._by_key, 1)
            names = ", ".join(sorted(predicate.name for predicate in self._by_key.values()))
            hint = f'Did you mean "{self._by_key[close[0]].name}"?' if close else f"The predicates are {names}."
            raise RuleFault(f'"{atom.name}" is not a known predicate. {hint}')
        predicate = self[atom]
        if atom.scale and not np.isnan(predicate.truth[-1]):
            raise RuleFault(f"{predicate.name} is not a column of evidence, so it takes no numbers.")
        if atom.predicate in self._ambiguous:
            raise RuleFault(f'"{atom.name}" names more than one predicate. Rename the evidence column.')
        if len(atom.arguments) != len(predicate.kinds):
            raise RuleFault(
                f"{predicate.name} takes ({', '.join(predicate.kinds)}), but has {len(atom.arguments)} argument(s)."
            )
        if len(outside := predicate.truth[(predicate.truth < 0) | (predicate.truth > 1)]):
            raise RuleFault(
                f"{predicate.name} has the value {outside[0]:g}, but a truth value is from 0 to 1. "
                f"Say where it is false and where true, as in {predicate.name}(A, B, 0, 10)."
            )
        return predicate

    def constants(self, conjunction: Conjunction) -> dict[str, int]:
        """The number of each constant. One that the data lacks gets a number that nothing else has."""
        kinds = {a: k for atom in conjunction.atoms for a, k in zip(atom.arguments, self[atom].kinds, strict=True)}
        for left, right in (comparison.arguments for comparison in conjunction.comparisons):
            kinds.setdefault(left, kinds.get(right, MENTION))
            kinds.setdefault(right, kinds[left])
        return {name: self._number(name[1:], kind) for name, kind in kinds.items() if name.startswith(CONSTANT)}

    def _number(self, text: str, kind: str) -> int:
        mentions = self._problem.mentions
        written = pl.col("report") if kind == REPORT else pl.concat_str("report", "id", separator="/")
        row = mentions.select(written).to_series().index_of(text)
        if row is None:
            return len(mentions)
        return int(self._problem.report[row]) if kind == REPORT else row


def _with_first_names(evidence: Evidence) -> Evidence:
    """The paper's SimName is the larger of the two measures, whether they were computed or supplied."""
    measures = [evidence[name] for name in ("first_name_levenshtein", "first_name_jaro_winkler") if name in evidence]
    return {"first_name_similarity": np.fmax.reduce(measures), **evidence} if measures else evidence


def _rounded(values: Floats) -> Floats:
    """A cosine can come out just beyond 0 or 1."""
    inside = values.clip(0, 1)
    return np.where(np.abs(values - inside) < _ROUNDING, inside, values)


def _truth(values: Floats | Reals | list[float], *more: float) -> Floats:
    return np.concatenate([values, more], dtype=np.float32)


def spelled(column: str) -> str:
    return "".join(word[:1].upper() + word[1:] for word in column.replace("_", " ").split())
