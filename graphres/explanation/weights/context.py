"""The two terms of the hybrid similarity (Rahmani et al. 2016, formula 3)."""

from graphres.explanation.weights import Weighing, by_topic
from graphres.methods import context
from graphres.methods.context.similarity import Similarities
from graphres.model import Model
from graphres.problem import Problem


def weigh(problem: Problem, model: Model | None, pair: int) -> Weighing:
    weights, found = context.weights_of(model), Similarities.of(problem)
    share = weights.alpha / (weights.alpha + weights.beta)
    columns = {"content": float(found.content[pair]), "context": float(found.context[pair])}
    terms = by_topic([("content", share * columns["content"]), ("context", (1 - share) * columns["context"])])
    note = f"The name can give up to {share:.2f}, and the relatives up to {1 - share:.2f}."
    if not any(columns.values()):
        note += " Both count as 0 for a woman and a man, and for names that share no block."
    return Weighing("score", 0, "", terms, float(found.hybrid(weights)[pair]), note, columns)
