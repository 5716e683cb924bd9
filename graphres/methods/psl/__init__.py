"""Probabilistic soft logic: a hinge-loss Markov random field over the candidates (Kouki et al. 2017, section IV).

`optional` names the evidence and relations that a problem may lack, and `source` is what errors call the rules.
"""

from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from graphres.errors import InputError
from graphres.methods.psl.grounding import check_rules
from graphres.methods.psl.inference import Field
from graphres.methods.psl.joins import Reals
from graphres.methods.psl.learning import Learned, learn_weights
from graphres.methods.psl.paper import PAPER_OPTIONAL, PAPER_RULES
from graphres.methods.psl.parser import parse_rules
from graphres.methods.psl.predicates import Predicates
from graphres.methods.psl.program import Program
from graphres.methods.psl.rules import Rule
from graphres.problem import UNLABELLED, Labels, Pairs, Problem

__all__ = ["PAPER_OPTIONAL", "PAPER_RULES", "Learned", "Rule", "ground", "infer", "learn", "parse_rules"]


def infer(
    problem: Problem, rules: Sequence[Rule], optional: Iterable[str] = PAPER_OPTIONAL, source: str = "rules"
) -> Reals:
    """The most probable value of `Same` for each candidate."""
    return _field(problem, rules, optional, source).infer(rules).values


def ground(
    problem: Problem, rules: Sequence[Rule], optional: Iterable[str] = PAPER_OPTIONAL, source: str = "rules"
) -> Program:
    """Every grounding that some values can break. Inference needs only a small part of them."""
    return Program(rules, _field(problem, rules, optional, source, lazy=False).hinges)


def learn(
    problem: Problem,
    rules: Sequence[Rule],
    labels: Labels,
    optional: Iterable[str] = PAPER_OPTIONAL,
    source: str = "rules",
    steps: int = 25,
) -> Learned:
    """Fit the weights to the candidates whose mentions are both labelled, in about `steps` inferences."""
    labelled = labels != UNLABELLED
    problem = _within(problem, problem.scope[labelled])
    left, right = problem.pairs.left, problem.pairs.right
    known = np.flatnonzero(labelled[left] & labelled[right])
    same = labels[left[known]] == labels[right[known]]
    if same.all() or not same.any():
        raise InputError(
            f"The truth labels {len(known)} candidates, of which {same.sum()} are matches.\n"
            "To learn weights, label some mentions that are the same and some that are different."
        )
    return learn_weights(_field(problem, rules, optional, source), rules, known, same, steps)


def _field(problem: Problem, rules: Sequence[Rule], optional: Iterable[str], source: str, lazy: bool = True) -> Field:
    predicates = Predicates(problem, optional)
    check_rules(rules, predicates, source)
    return Field(rules, predicates, lazy)


def _within(problem: Problem, scopes: Labels) -> Problem:
    kept = np.isin(problem.scope[problem.pairs.left], scopes)
    pairs = Pairs(problem.pairs.left[kept], problem.pairs.right[kept])
    return replace(problem, pairs=pairs, evidence={name: values[kept] for name, values in problem.evidence.items()})
