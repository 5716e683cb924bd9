"""Learn the hybrid score's weights and its threshold from labels."""

from sklearn.metrics import average_precision_score, f1_score

from graphres.matching import MATCHINGS, entities_of
from graphres.methods.context.settings import Weights
from graphres.methods.context.similarity import Similarities
from graphres.methods.labels.decisions import without_decisions
from graphres.methods.labels.examples import examples_of
from graphres.problem import Labels, Problem, Scores

# The first of each is the default, and wins a tie.
_ALPHAS = (0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.1, 0.9, 0.95, 0.99)
#: The context that two equal names need. Below 0, like names match without any.
_CONTEXTS = (0.2, 0.35, 0.5, 0.7, 0.1, 0.05, 0.02, -0.02, -0.1)


def learn(problem: Problem, labels: Labels) -> tuple[Weights, float]:
    """The weights that rank the labelled candidates best, and the threshold that then makes the best entities.

    The threshold is judged after matching, as a pair without context can still end in one entity.
    """
    decided, problem = problem, without_decisions(problem)
    similarities = Similarities.of(problem)
    examples = examples_of(decided, labels, similarities.context)
    known = examples.weight > 0
    same, weight = examples.same[known], examples.weight[known]

    def ranking(weights: Weights) -> float:
        return average_precision_score(same, similarities.hybrid(weights)[known], sample_weight=weight)

    weights = max((Weights(alpha=alpha, beta=round(1 - alpha, 2)) for alpha in _ALPHAS), key=ranking)
    scores, match = similarities.hybrid(weights), MATCHINGS[problem.profile.matching]

    def quality(threshold: float) -> float:
        links = match(problem, Scores(scores, threshold))
        entity = entities_of(len(labels), links.left, links.right)
        return f1_score(same, (entity[problem.pairs.left] == entity[problem.pairs.right])[known], sample_weight=weight)

    return weights, max((round(weights.alpha + weights.beta * context, 4) for context in _CONTEXTS), key=quality)
