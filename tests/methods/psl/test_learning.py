from dataclasses import replace

import numpy as np
import pytest

from graphres.errors import InputError
from graphres.methods.psl import PAPER_RULES, ground, infer, learn, parse_rules, solver
from graphres.methods.psl.learning import weight_gradient
from graphres.problem import UNLABELLED

RULES = """
1: Telling(A, B) -> Same(A, B) ^2
1: !Telling(A, B) -> !Same(A, B) ^2
5: Noise(A, B) -> Same(A, B) ^2
5: !Noise(A, B) -> !Same(A, B) ^2
1: FromReport(B, R) & FromReport(C, R) & B != C & Same(A, B) -> !Same(A, C) ^2
Same(A, B) <= 0.99 .
"""


@pytest.mark.parametrize("more", ["", "2: AgeRatio(A, B) -> Same(A, B)\nSame(A, +B) <= 2 ."])
def test_the_gradient_agrees_with_finite_differences(random_problem, monkeypatch, more):
    monkeypatch.setattr(solver, "_TOLERANCE", 1e-10)
    program = ground(random_problem(0), parse_rules(PAPER_RULES + more))
    solution = solver.solve(program)
    errors = np.random.default_rng(0).normal(size=len(solution.values))
    expected = []
    for rule in program.rules:
        rules = [replace(r, weight=r.weight * np.exp(1e-4)) if r is rule and r.weight else r for r in program.rules]
        expected.append(
            errors @ (solver.solve(replace(program, rules=rules), solution).values - solution.values) / 1e-4
        )
    assert np.abs(expected).max() > 0.1
    assert weight_gradient(program, solution, errors) == pytest.approx(expected, abs=0.01)


def test_partial_labels_teach_which_evidence_to_trust(problem_of):
    reports, people = "a" * 12 + "b" * 12 + "c" * 12, np.tile(np.arange(12, dtype=np.int32), 3)
    pairs, random = problem_of(reports).pairs, np.random.default_rng(0)
    same = people[pairs.left] == people[pairs.right]
    problem = problem_of(reports, telling=0.6 * same + 0.4 * random.random(len(same)), noise=random.random(len(same)))
    rules, labels = parse_rules(RULES), np.where(people < 7, people, UNLABELLED)
    learned = learn(problem, rules, labels)
    before = infer(problem, rules)
    assert before[same].min() < before[~same].max()
    assert ((infer(problem, learned.rules) >= learned.threshold) == same).mean() > 0.99
    assert learned.rules[-1] == rules[-1]
    assert learn(problem, rules, labels) == learned


@pytest.mark.parametrize("labels", [[-1, -1, -1], [0, 0, 0], [0, 1, 2]])
def test_learning_needs_matches_and_non_matches(problem_of, labels):
    with pytest.raises(InputError, match="label some mentions"):
        learn(problem_of("abc"), parse_rules(PAPER_RULES), np.array(labels, np.int32))
