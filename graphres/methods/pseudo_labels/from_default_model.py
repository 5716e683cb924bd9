"""Examples for a method that has no scores of its own before it is trained."""

from graphres.methods import collective
from graphres.methods.labels.decisions import without_decisions
from graphres.methods.labels.examples import Examples, examples_of
from graphres.problem import UNLABELLED, Labels, Problem


def default_model_examples(problem: Problem, labels: Labels) -> Examples:
    """Where labels are partial, the profile's default model shows how they were sampled."""
    labelled = labels != UNLABELLED
    partial = (labelled[problem.pairs.left] != labelled[problem.pairs.right]).any()
    if partial and collective.default_model(problem):
        return examples_of(problem, labels, collective.score(without_decisions(problem), None).values)
    return examples_of(problem, labels)
