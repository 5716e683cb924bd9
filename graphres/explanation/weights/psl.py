"""The ground rules that pull on the pair's value of Same.

A rule's pull is the slope of its weighted potential, or for a hard rule its Lagrange multiplier. The value is where the
pulls cancel, so they add up to 0 and not to the score. A rule that holds with room to spare has none.
"""

from collections import Counter, defaultdict

import numpy as np

from graphres.explanation.topics import Topic, topic_of
from graphres.explanation.weights import Weighing, Weights
from graphres.methods.psl.inference import needed_field
from graphres.methods.psl.rules import Inequality, Rule, predicate_key
from graphres.methods.psl.settings import Parameters, profile_rules, shipped_predicates
from graphres.model import Model
from graphres.problem import Problem


def weigh(problem: Problem, model: Model | None, pair: int) -> Weighing:
    parameters = model.parsed(Parameters) if model else None
    rules = parameters.parsed() if parameters else profile_rules(problem)
    field = needed_field(problem, rules, shipped_predicates() | set(parameters.evidence if parameters else ()))
    solution = field.infer(rules)
    value, column = float(solution.values[pair]), field.hinges.matrix[:, [pair]].tocoo()
    pulls = -column.data * solution.forces[column.row]
    weights, listed = _by_topic(
        problem, rules, field.hinges.rule[column.row[pulls != 0]].tolist(), pulls[pulls != 0].tolist()
    )
    if value in (0, 1):
        weights[topic_of("bounds")] = -sum(weights.values())
    score = float(parameters.probability(np.array([value]))[0]) if parameters else value
    note = (
        "Each rule that does not hold in full pulls the truth of Same(A, B) up or down, the harder the heavier it is "
        f"and the more it is broken. The pulls cancel at {value:.2f}. Each rule is listed with its own weight."
    )
    return Weighing("pull", 0, "", weights, score, note, rules=listed)


def _by_topic(
    problem: Problem, rules: list[Rule], numbers: list[int], terms: list[float]
) -> tuple[Weights, dict[Topic, tuple[str, ...]]]:
    """The weights, and each topic's rules with the one that counts most first."""
    of_rule, groundings = defaultdict[int, float](float), Counter(numbers)
    for number, term in zip(numbers, terms, strict=True):
        of_rule[number] += term
    weights: Weights = {}
    listed: dict[Topic, tuple[str, ...]] = {}
    for number in sorted(of_rule, key=lambda number: -abs(of_rule[number])):
        rule, topic = rules[number], _topic(problem, rules[number])
        times = f" ({groundings[number]} groundings)" * (groundings[number] > 1)
        weights[topic] = weights.get(topic, 0) + of_rule[number]
        listed[topic] = (*listed.get(topic, ()), f"{rule}{times}")
    return weights, listed


def _topic(problem: Problem, rule: Rule) -> Topic:
    """A rule on several pairs is about relatives, rivals or a third mention. Another is about its first evidence."""
    same = [atom for atom in rule.atoms if atom.predicate == predicate_key("Same")]
    if any(rule.uses(relation) for relation in problem.relations.names):
        return topic_of("support")
    if isinstance(rule.formula, Inequality) and any(term.summed for term in rule.formula.terms):
        return topic_of("lead")
    if len(same) > 1:
        # A rule is kept as what breaks it. If that is only matches, they exclude each other.
        return topic_of("triangles" if any(atom.negated for atom in same) else "lead")
    columns = {predicate_key(name): name for name in ("first_name_similarity", *problem.evidence)}
    return topic_of(next((columns[atom.predicate] for atom in rule.atoms if atom.predicate in columns), "prior"))
