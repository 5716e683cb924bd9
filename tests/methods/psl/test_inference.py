from functools import partial
from importlib.resources import files

import numpy as np
import pytest
from scipy import sparse
from scipy.optimize import LinearConstraint, linprog, minimize

from graphres.errors import InputError
from graphres.methods.psl import inference, joins
from graphres.methods.psl.parser import parse_rules
from graphres.methods.psl.predicates import Predicates
from graphres.methods.psl.program import Hinges, Program
from graphres.methods.psl.rules import Conjunction, Rule
from graphres.methods.psl.settings import shipped_predicates
from graphres.methods.psl.solver import solve

PAPER_RULES = (files("graphres.methods.psl") / "shipped/paper.psl").read_text(encoding="utf-8")
ground = partial(inference.ground, optional=shipped_predicates())
infer = partial(inference.infer, optional=shipped_predicates())

HARD_RULES = """
Same(A, B) & Same(B, C) & A != C -> Same(A, C) .
Same(A, +B) <= 1 . {B: FromReport(B, R)}
"""


def random_program(seed, kinds):
    random = np.random.default_rng(seed)
    rules = [
        Rule(1, "", None if kind == "hard" else 10 ** random.uniform(-1, 2), kind == "squared", Conjunction())
        for kind in kinds * 3
    ]
    rows, size = 40, 12
    matrix = np.zeros((rows, size))
    for row in matrix:
        used = random.choice(size, random.integers(1, 4), replace=False)
        row[used] = random.choice([-1, 1, 1, -1, 0.5, -2], len(used))
    rule = random.integers(len(rules), size=rows).astype(np.int32)
    hard = np.array([r.weight is None for r in rules])[rule]
    # The hard rows hold at one random point, so the program has a solution.
    constant = -matrix @ random.random(size) + np.where(hard, -0.2, 0.8) * random.random(rows)
    return Program(rules, Hinges(sparse.csr_array(matrix), constant, rule, np.ones(rows, np.int8)))


def general_optimum(program):
    """The same program with a slack for each hinge, solved by HiGHS if it is linear and otherwise by SLSQP."""
    matrix, hard = program.hinges.matrix.toarray(), np.isinf(program.weights)
    rows, size = matrix.shape
    weights, power = np.where(hard, 0, program.weights) / 100, 1 + program.squared
    bounds = [(0, 1)] * size + [(0, 0 if fixed else None) for fixed in hard]
    if not program.squared.any():
        costs = np.r_[np.zeros(size), weights]
        return linprog(costs, np.c_[matrix, -np.eye(rows)], -program.hinges.constant, bounds=bounds).fun * 100
    result = minimize(
        lambda z: (weights @ z[size:] ** power, np.r_[np.zeros(size), weights * power * z[size:] ** (power - 1)]),
        np.zeros(size + rows),
        jac=True,
        method="SLSQP",
        bounds=bounds,
        constraints=LinearConstraint(np.c_[matrix, -np.eye(rows)], ub=-program.hinges.constant),
        options={"ftol": 1e-11, "maxiter": 1000},
    )
    assert result.success
    return result.fun * 100


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("kinds", [["squared"], ["linear"], ["linear", "hard"], ["squared", "linear", "hard"]])
def test_the_optimum_is_that_of_a_general_solver(seed, kinds):
    program = random_program(seed, kinds)
    solution = solve(program)
    assert solution.converged
    assert program.objective(solution.values) == pytest.approx(general_optimum(program), rel=1e-3)
    assert program.hinges.distances(solution.values)[np.isinf(program.weights)].max(initial=0) < 1e-4


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("text", [PAPER_RULES, PAPER_RULES.replace(" ^2", ""), PAPER_RULES + HARD_RULES])
def test_lazy_grounding_reaches_the_optimum_of_full_grounding(random_problem, seed, text):
    problem, rules = random_problem(seed), parse_rules(text)
    program, values = ground(problem, rules), infer(problem, rules)
    assert program.objective(values) == pytest.approx(program.objective(solve(program).values), rel=1e-3)
    assert program.hinges.distances(values)[np.isinf(program.weights)].max(initial=0) < 2e-4


def test_only_groundings_that_matter_are_made(problem_of):
    problem = problem_of("abcd", name=[1, 1, 0, 0, 0, 0])
    rules = parse_rules("9: Name(A, B) -> Same(A, B) ^2\n1: !Same(A, B) ^2\nSame(A, B) & Same(B, C) -> Same(A, C) .")
    field = inference.Field(rules, Predicates(problem))
    # 2 * (9 (1 - x)^2 + x^2) + (2 x - 1)^2 is least at x = 5 / 6.
    assert field.infer(rules).values == pytest.approx([5 / 6, 5 / 6, 0, 2 / 3, 0, 0], abs=1e-3)
    assert (field.hinges.rule == 2).sum() < (ground(problem, rules).hinges.rule == 2).sum() == 12


def test_hard_rules_that_conflict_are_named(problem_of):
    rules = parse_rules("1: !Same(A, B)\nName(A, B) -> Same(A, B) .\n!SexEqual(A, B) -> !Same(A, B) .")
    with pytest.raises(InputError, match=r"line 2: Name.*\nrules, line 3: !SexEqual"):
        infer(problem_of("ab", name=[1], sex_equal=[0]), rules)


def test_no_candidates_and_no_rules(problem_of):
    assert len(infer(problem_of("aa"), parse_rules(PAPER_RULES + HARD_RULES))) == 0
    assert infer(problem_of("ab"), []).tolist() == [0]


def test_a_rule_with_too_many_groundings_is_named(problem_of, monkeypatch):
    monkeypatch.setattr(joins, "_MOST_SUBSTITUTIONS", 20)
    rules = parse_rules("9: Name(A, B) -> Same(A, B) ^2\n1: Same(A, B) -> !Same(C, D) | !Name(C, D)")
    with pytest.raises(InputError, match="line 2: the rule has more than 20 groundings"):
        infer(problem_of("abcd", name=[1] * 6), rules)
