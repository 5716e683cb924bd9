"""From a pair's columns and weights to the lines of its explanation."""

from math import isfinite

from graphres.explanation.ledger import Piece
from graphres.explanation.topics import Topic, topic_of
from graphres.explanation.values import value_of
from graphres.explanation.weights import Weighing
from graphres.problem import Problem
from graphres.values.facts import attribute_columns

#: What is set side by side for people, even where no method has compared it.
_ALWAYS = ("given_likeness", "surname_likeness", "sex_equal", "age", "dead", "first_role", "place_equal")
#: These tell nothing of the two mentions, and stand last.
_OF_THE_METHOD = ("previous", "prior", "bounds", "cap")
_RELATIVES = ("mother_given", "father_given", "spouse_given")


def pieces(
    problem: Problem, one: int, other: int, columns: dict[str, float], weighing: Weighing | None
) -> tuple[Piece, ...]:
    """`columns` are those that the pair has a value for. The heaviest piece comes first."""
    columns = columns | (weighing.columns if weighing else {})
    columns = {name: value for name, value in columns.items() if isfinite(value)}
    kin = "co-authors" if problem.profile.normalization.companions else "relatives"
    if weighing:
        weights, last = weighing.weights, [topic_of(name) for name in _OF_THE_METHOD]
        topics = sorted(weights, key=lambda topic: (topic in last, -abs(weights[topic]), topic.key))
    else:
        usual = (*_ALWAYS, *_RELATIVES) if problem.profile.subject == "people" else _own_columns(problem)
        topics = list(dict.fromkeys(map(topic_of, (*usual, *columns))))

    def piece(topic: Topic) -> Piece:
        own = {name: value for name, value in sorted(columns.items()) if topic_of(name) == topic}
        ours, theirs = (value_of(problem, row, topic.shows) if topic.shows else None for row in (one, other))
        remark = topic.remark(own, kin)
        if topic.shows and not (ours or theirs) and own and _is_supplied(problem, own):
            remark = ", ".join(f"{name} {value:.2f}" for name, value in own.items())
        if not weighing:
            return Piece(topic.words, ours, theirs, remark, None, own)
        if not (ours or theirs or remark) and weighing.weights[topic]:
            remark = topic.otherwise.format(kin=kin) or None
        return Piece(topic.words, ours, theirs, remark, weighing.weights[topic], own, weighing.rules.get(topic, ()))

    return tuple(each for each in map(piece, topics) if each.weight or each.one or each.other or each.remark)


def _own_columns(problem: Problem) -> list[str]:
    return [f"column_{name}" for name in attribute_columns(problem.mentions, problem.profile)]


def _is_supplied(problem: Problem, columns: dict[str, float]) -> bool:
    """Where the names stayed with their owner, the similarities that came instead are all there is to show."""
    nameless = "name" not in problem.mentions.columns or not problem.mentions["name"].count()
    return problem.profile.subject == "people" and nameless and all(0 <= value <= 1 for value in columns.values())
