from dataclasses import replace
from functools import partial
from importlib.resources import files
from itertools import product

import numpy as np
import pytest

from graphres.methods.psl import inference, joins
from graphres.methods.psl.parser import parse_rules
from graphres.methods.psl.settings import shipped_predicates

PAPER_RULES = (files("graphres.methods.psl") / "shipped/paper.psl").read_text(encoding="utf-8")
ground = partial(inference.ground, optional=shipped_predicates())
infer = partial(inference.infer, optional=shipped_predicates())

UNUSUAL_RULES = """
3: Same(A, B) & Same(B, C) -> Same(A, C)
2: Same(A, B) & !Mother(A, B) & A % B -> Same(B, C) | !Sister(C, A) ^2
4: !AgeRatio(A, B) -> Same(B, A) ^2
5: Same(A, A) & Same(A, B) & Same(B, A) -> Mother(A, B)
6: FromReport(A, 'b') & FromReport(B, R) & R != 'a' & A != 'b/4' -> Same(A, B)
7: FromReport(A, 'no such report') -> !Same(A, B)
8: Same('a/0', B) -> Same('a/1', B) ^2
9: Mother(A, X) & Mother(B, X) & Same(A, C) & Same(B, C) -> Same(A, B)
"""


def by_brute_force(problem, rule, values):
    """The rule's potential, summed over every substitution."""
    reports, relations = problem.mentions["report"].to_list(), problem.relations
    mentions = [f"{report}/{number}" for number, report in enumerate(reports)]
    truth = {("same", m, m): 1 for m in mentions} | {("withoutduplicates", report): 1 for report in reports}
    truth |= {("fromreport", mention, report): 1 for mention, report in zip(mentions, reports, strict=True)}
    for name, column in {"same": values, **problem.evidence}.items():
        for a, b, value in zip(problem.pairs.left, problem.pairs.right, column.tolist(), strict=True):
            key = name.replace("_", "")
            truth[key, mentions[a], mentions[b]] = truth[key, mentions[b], mentions[a]] = value
    for a, b, kind, value in zip(relations.mention, relations.other, relations.type, relations.confidence, strict=True):
        truth[relations.names[kind], mentions[a], mentions[b]] = float(value)
    closed = {"same", "fromreport", "withoutduplicates", *relations.names}
    names, total = rule.formula.variables, 0
    if any(atom.predicate not in {key[0] for key in truth} for atom in rule.formula.atoms):
        return 0
    for chosen in product(*(set(reports) if name in "RS" else mentions for name in names)):
        given = dict(zip(names, chosen, strict=True))
        distance = 1
        for comparison in rule.formula.comparisons:
            a, b = (given.get(name, name[1:]) for name in comparison.arguments)
            distance -= (a == b if comparison.operator == "=" else a < b) == comparison.negated
        for atom in rule.formula.atoms:
            key = (atom.predicate, *(given.get(name, name[1:]) for name in atom.arguments))
            value = truth.get(key, 0 if atom.predicate in closed else np.nan)
            distance -= value if atom.negated else 1 - value
        total += distance ** (1 + rule.squared) if distance > 0 else 0
    return rule.weight * total


@pytest.mark.parametrize("seed", range(3))
def test_each_rule_grounds_to_the_sum_over_all_substitutions(random_problem, monkeypatch, seed):
    monkeypatch.setattr(joins, "_LARGEST_BATCH", 7)
    problem = random_problem(seed, "aaabbcc")
    one, other = np.random.default_rng(seed).random((2, len(problem.pairs))) ** [[0.3], [2]]
    for rule in parse_rules(PAPER_RULES + UNUSUAL_RULES):
        program = ground(problem, [rule])
        # Groundings without a variable are left out, and add the same to every objective.
        expected = by_brute_force(problem, rule, one) - by_brute_force(problem, rule, other)
        assert program.objective(one) - program.objective(other) == pytest.approx(expected, abs=1e-4), str(rule)


def test_unknown_evidence_counts_neither_for_nor_against(problem_of):
    problem = problem_of("abbb", age_ratio=[np.nan, 0, 1], name=[1, 1, 1])
    rules = """
        1: NAME(A, B) -> same(A, B) ^2
        1: !Same(A, B) ^2
        2: AgeRatio(A, B) -> Same(A, B) ^2
        2: !AgeRatio(A, B) -> !Same(A, B) ^2
        9: !SexEqual(A, B) -> !Same(A, B) ^2
    """
    assert infer(problem, parse_rules(rules)) == pytest.approx([1 / 2, 1 / 4, 3 / 4], abs=1e-3)


def test_a_relation_enters_with_its_confidence(problem_of):
    problem = problem_of("aabb", [(0, 2), (1, 3)], [(0, "mother", 1, 0.75), (2, "mother", 3, 1)])
    rules = "Same('a/0', 'b/2') .\n1: !Same(A, B) ^2\n4: Mother(A, X) & Mother(B, Y) & Same(A, B) -> Same(X, Y) ^2"
    assert infer(problem, parse_rules(rules)) == pytest.approx([1, 0.75 * 4 / 5], abs=1e-3)


def test_bijection_is_lifted_when_duplicates_are_allowed(problem_of):
    problem, rules = problem_of("abb", first_name_levenshtein=[1, 1]), parse_rules(PAPER_RULES)
    assert infer(problem, rules) == pytest.approx([50 / 76] * 2, abs=1e-3)
    assert infer(replace(problem, allow_duplicates=True), rules) == pytest.approx([25 / 26] * 2, abs=1e-3)


@pytest.mark.parametrize(
    ("rule", "expected"),
    [
        ("Same('a/0', +B) <= 1.5 .", [0.6, 0.4, 0.5]),
        ("Same(A, +B) <= 1 . {B: FromReport(B, R)}", [0.6, 0.4, 0.9]),
        ("Same(A, +B) = 1 . {B: FromReport(B, 'b') & !Mother(B, 'b/2')}", [1, 1, 0.9]),
        ("2 * Same(A, B) - 0.2 <= AgeRatio(A, B) / 2 .", [0.2, 0.8, 0.1]),
        ("AgeRatio(A, B) >= Same(A, B) .", [0.4, 0.8, 0]),
        ("1: Same(A, B) = 0.5 ^2", [0.75, 0.65, 0.7]),
    ],
)
def test_arithmetic_rules(problem_of, rule, expected):
    problem = problem_of("abbc", [(0, 1), (0, 2), (0, 3)], name=[1, 0.8, 0.9], age_ratio=[0.4, np.nan, 0])
    if "Mother" in rule:
        problem = replace(problem, relations=problem_of("abbc", relations=[(1, "mother", 2, 1)]).relations)
        rule += "\nSame('a/0', 'b/1') ."
    rules = parse_rules(f"1: Name(A, B) -> Same(A, B) ^2\n1: !Name(A, B) -> !Same(A, B) ^2\n{rule}")
    assert infer(problem, rules) == pytest.approx(expected, abs=1e-3)


@pytest.mark.parametrize(("scale", "expected"), [("2, 6", [0, 0.25, 1]), ("3, -1", [0.75, 0, 0])])
def test_two_numbers_say_where_a_column_is_false_and_true(problem_of, scale, expected):
    rules = parse_rules(f"1: Years(A, B, {scale}) -> Same(A, B) ^2\n1: !Years(A, B, {scale}) -> !Same(A, B) ^2")
    assert infer(problem_of("abbb", years=[0, 3, 40]), rules) == pytest.approx(expected, abs=1e-3)


def test_a_rounding_error_is_still_a_truth_value(problem_of):
    rules = parse_rules("1: Cosine(A, B) -> Same(A, B) ^2\n1: !Same(A, B) ^2")
    assert infer(problem_of("abb", cosine=[1.000001, -1e-7]), rules) == pytest.approx([0.5, 0], abs=1e-3)
