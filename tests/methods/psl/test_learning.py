from dataclasses import replace
from functools import partial
from importlib.resources import files

import numpy as np
import pytest

from graphres.methods.psl import inference, solver
from graphres.methods.psl.learning import weight_gradient
from graphres.methods.psl.parser import parse_rules
from graphres.methods.psl.settings import shipped_predicates

PAPER_RULES = (files("graphres.methods.psl") / "shipped/paper.psl").read_text(encoding="utf-8")
ground = partial(inference.ground, optional=shipped_predicates())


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
