"""Relations, from FAM records and from the individuals' own links to them. A link on either side is enough."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import combinations

from graphres.readers.gedcom.individuals import event_date
from graphres.readers.gedcom.records import Node

#: An individual, a relation, the individual who is that relation, and the line that says so.
Relation = tuple[str, str, str, int]

_SLOTS = {"HUSB": "M", "WIFE": "F"}
_SPOUSE = {"M": "husband", "F": "wife", "": "spouse"}
_PARENT = {"M": "father", "F": "mother", "": "parent"}
#: What each pedigree puts before "father". A parent of any other pedigree is only a relative.
_PEDIGREES = {
    **dict.fromkeys(("", "BIRTH", "NATURAL", "BIOLOGICAL", "UNKNOWN", "SEALING"), ""),
    **dict.fromkeys(("ADOPTED", "ADOPTIVE", "ADOPT"), "adoptive "),
    **dict.fromkeys(("FOSTER", "GUARDIAN"), "foster "),
    **dict.fromkeys(("STEP", "STEPCHILD"), "step"),
}
_OWN_PEDIGREE = {"M": "_FREL", "F": "_MREL", "": "PEDI"}
#: A larger family with no parents is a program's bin for loose people, not a set of siblings.
MOST_SIBLINGS = 50
#: GEDCOM allows two. Each is related to every other member of the family.
MOST_PARTNERS = 20


@dataclass
class Family:
    line: int
    date: str
    ended: bool
    #: For each partner, the sex that HUSB or WIFE implies, or "".
    partners: dict[str, str] = field(default_factory=dict)
    #: For each child, the CHIL and FAMC lines that link it.
    children: dict[str, list[Node]] = field(default_factory=dict)


def join_families(people: dict[str, Node], records: dict[str, Node], broken: list[Node]) -> dict[str, Family]:
    """The families with their members. Links that point to nothing are added to `broken`."""
    families = {}
    for xref, record in records.items():
        family = Family(record.line, event_date(record.events("MARR")), bool(record.events("DIV", "ANUL")))
        families[xref] = family
        for link in _links(record, people, broken, "HUSB", "WIFE", "CHIL"):
            if link.tag == "CHIL":
                family.children.setdefault(link.pointer, []).append(link)
            else:
                family.partners[link.pointer] = _SLOTS[link.tag]
    for xref, person in people.items():
        for link in _links(person, records, broken, "FAMS"):
            families[link.pointer].partners.setdefault(xref, "")
        for link in _links(person, records, broken, "FAMC"):
            families[link.pointer].children.setdefault(xref, []).append(link)
        for adoption in person.events("ADOP"):
            for link in _links(adoption, records, broken, "FAMC"):
                adopter = _OWN_PEDIGREE[_SLOTS.get(link.value("ADOP").upper(), "")]
                adopted = Node("FAMC", link.line, children=[Node(adopter, link.line, text="ADOPTED")])
                families[link.pointer].children.setdefault(xref, []).append(adopted)
    return families


def family_relations(family: Family, stated: dict[str, str]) -> Iterator[Relation]:
    """`stated` has each individual's own sex: "F", "M" or ""."""
    sexes = {xref: stated[xref] or slot for xref, slot in family.partners.items()}
    for one, other in combinations(family.partners, 2):
        yield one, "former " * family.ended + _SPOUSE[sexes[other]], other, family.line
    children = {
        child: links
        for child, links in family.children.items()
        if not any(link.value("STAT").upper() == "DISPROVEN" for link in links)
    }
    for child, links in children.items():
        for parent, slot in family.partners.items():
            prefix = _pedigree(links, slot or sexes[parent])
            yield child, "relative" if prefix is None else prefix + _PARENT[sexes[parent]], parent, links[0].line
    if not family.partners and len(children) <= MOST_SIBLINGS:
        born = [child for child, links in children.items() if _pedigree(links, "") == ""]
        yield from ((one, "sibling", other, family.line) for one, other in combinations(born, 2))


def associations(people: dict[str, Node], sexes: dict[str, str], broken: list[Node]) -> Iterator[Relation]:
    """Godparents, witnesses and others whom a person's record, or one of its events, points to."""
    for xref, person in people.items():
        for holder in (person, *person.children):
            for link in _links(holder, people, broken, "ASSO", "_ASSO"):
                role, sex = link.value("ROLE", "RELA").upper(), sexes[link.pointer]
                relation = "god" + _PARENT[sex] if "GOD" in role else "witness" if "WITN" in role else "relative"
                yield xref, relation, link.pointer, link.line


def _links(record: Node, targets: dict[str, Node], broken: list[Node], *tags: str) -> Iterator[Node]:
    for link in record.all(*tags):
        if link.pointer in targets:
            yield link
        elif link.text != "@VOID@":
            broken.append(link)


def _pedigree(links: list[Node], slot: str) -> str | None:
    """What is said of one parent outranks what is said of both."""
    said = (link.value(tag) for tag in (_OWN_PEDIGREE[slot], "PEDI") for link in links)
    return _PEDIGREES.get(next(filter(None, said), "").upper())
