"""Who is what to whom, in a simulated population."""

from collections.abc import Iterable
from typing import NamedTuple

from graphres.simulation.population import Person


class Kind(NamedTuple):
    woman: str
    man: str
    #: How little is known of such a relative, where 1 is a close one.
    distance: float
    #: The kind among the fifteen relation types that it is taken for, if any.
    plain: str | None


KINDS = {
    "self": Kind("self", "self", 0.2, None),
    "parent": Kind("mother", "father", 0.7, "parent"),
    "child": Kind("daughter", "son", 0.5, "child"),
    "sibling": Kind("sister", "brother", 0.8, "sibling"),
    "spouse": Kind("wife", "husband", 0.5, "spouse"),
    "half sibling": Kind("half sister", "half brother", 1.2, "sibling"),
    "grandparent": Kind("grandmother", "grandfather", 1.6, "grandparent"),
    "grandchild": Kind("granddaughter", "grandson", 1.0, "grandchild"),
    "aunt": Kind("aunt", "uncle", 1.6, "aunt"),
    "niece": Kind("niece", "nephew", 1.3, "niece"),
    "cousin": Kind("cousin", "cousin", 2.0, None),
    "former spouse": Kind("ex-wife", "ex-husband", 1.0, "spouse"),
    "stepparent": Kind("stepmother", "stepfather", 1.2, None),
    "stepchild": Kind("stepdaughter", "stepson", 1.1, None),
    "stepsibling": Kind("stepsister", "stepbrother", 1.6, None),
    "parent-in-law": Kind("mother-in-law", "father-in-law", 1.4, None),
    "child-in-law": Kind("daughter-in-law", "son-in-law", 1.2, None),
    "sibling-in-law": Kind("sister-in-law", "brother-in-law", 1.4, None),
    "aunt by marriage": Kind("aunt", "uncle", 2.0, "aunt"),
}


class Tie(NamedTuple):
    kind: str
    #: "maternal", "paternal" or empty.
    side: str = ""


def word(kind: str, person: Person) -> str:
    return KINDS[kind].man if person.male else KINDS[kind].woman


def siblings(person: Person) -> list[Person]:
    """Full and half."""
    return [each for each in dict.fromkeys(_children(person.parents)) if each is not person]


def relatives(ego: Person, time: float) -> dict[Person, Tie]:
    """Everyone born by `time` who is one of KINDS to `ego`, under their closest tie."""
    found = {ego: Tie("self")}

    def add(kind: str, people: Iterable[Person], side: str = "") -> None:
        tie = Tie(kind, side)
        for person in people:
            if person.born <= time:
                found.setdefault(person, tie)

    def spouses(people: Iterable[Person]) -> list[Person]:
        return [union.partner(each) for each in people if (union := each.marriage(time))]

    children, brothers = ego.children, siblings(ego)
    add("parent", ego.parents)
    add("child", children)
    add("sibling", (each for each in brothers if each.parents == ego.parents))
    for union in ego.unions:
        if union.start <= time:
            lasted = union is ego.marriage(time) and union.end >= min(time, union.partner(ego).died)
            add("spouse" if lasted else "former spouse", [union.partner(ego)])
    add("grandchild", _children(children))
    add("niece", _children(brothers))
    for parent in ego.parents:
        side, aunts = "paternal" if parent.male else "maternal", siblings(parent)
        add("half sibling", parent.children, side)
        add("grandparent", parent.parents, side)
        add("aunt", aunts, side)
        add("cousin", _children(aunts), side)
        add("aunt by marriage", spouses(aunts), side)
    add("stepparent", spouses(ego.parents))
    add("stepsibling", _children(spouses(ego.parents)))
    add("child-in-law", spouses(children))
    add("sibling-in-law", spouses(brothers))
    for spouse in spouses([ego]):
        add("stepchild", spouse.children)
        add("parent-in-law", spouse.parents)
        add("sibling-in-law", siblings(spouse))
    return found


def _children(people: Iterable[Person]) -> list[Person]:
    return [child for person in people for union in person.unions for child in union.children]
