"""Examples for a method that has no scores of its own before it is trained."""

from graphres.methods import collective
from graphres.methods.labels.decisions import undecided
from graphres.methods.labels.examples import Examples, examples_of
from graphres.problem import UNLABELLED, Labels, Problem


def guided_examples(problem: Problem, labels: Labels) -> Examples:
    """Where labels are partial, the profile's default model shows how they were sampled."""
    labelled = labels != UNLABELLED
    partial = (labelled[problem.pairs.left] != labelled[problem.pairs.right]).any()
    if partial and collective.default_model(problem):
        return examples_of(problem, labels, collective.score(undecided(problem), None).values)
    return examples_of(problem, labels)
