"""All that the graph holds about one entity."""

from dataclasses import dataclass

from graphres.explanation.layout import WIDTH, page, paragraph, table, titled
from graphres.explanation.phrases import Named, decision_text, listed, shortened, spoken, years_text
from graphres.review.decision import Decision

#: What a mention tells of its report, in the order in which it is said.
_OF_THE_REPORT = ("relation", "event", "date", "place")
_IN_THE_NAME = ("name", "first_name", "middle_name", "last_name")
_MOST_ROWS = 25
_LONGEST_FACT = 160


@dataclass(frozen=True)
class Mention(Named):
    #: Its columns, as they were written.
    facts: dict[str, str]


@dataclass(frozen=True)
class Link:
    one: Named
    other: Named
    score: float


@dataclass(frozen=True)
class Relative:
    relation: str
    entity: str
    name: str | None
    born: int | None
    died: int | None
    #: How many mentions give the relation, and how sure the surest is.
    support: int
    confidence: float
    #: Whether it follows from shared parents, and no report gives it.
    derived: bool


@dataclass(frozen=True)
class Claim:
    value: str
    mentions: tuple[Named, ...]


@dataclass(frozen=True)
class Conflict:
    fact: str
    claims: tuple[Claim, ...]


@dataclass(frozen=True)
class Portrait:
    """`entity` is None for a mention that no run has seen yet."""

    entity: str | None
    name: str | None
    born: int | None
    died: int | None
    facts: dict[str, str]
    mentions: tuple[Mention, ...]
    links: tuple[Link, ...]
    decisions: tuple[Decision, ...]
    relatives: tuple[Relative, ...]
    conflicts: tuple[Conflict, ...]
    notices: tuple[str, ...] = ()

    def __str__(self) -> str:
        return "\n\n".join([self.text(), *self.notices])

    def text(self, width: int = WIDTH, whole: bool = False) -> str:
        """Unless `whole`, long lists and long values are cut."""

        def section(title: str, rows: list[tuple[str, ...]]) -> list[str]:
            shown = rows if whole else rows[:_MOST_ROWS]
            more = [f"  ... and {len(rows) - len(shown):,} more. See them with --all."] if rows != shown else []
            return titled(title, table(shown, width) + more)

        years, count = years_text(self.born, self.died), len(self.mentions)
        heading = paragraph((self.name or "No name") + (f" ({years})" if years else ""), width)
        if self.entity:
            heading += paragraph(f"Entity {self.entity}, with {count:,} mention{'s' * (count != 1)}", width)
        if count > 1:
            heading += paragraph("; ".join(_facts(self.facts, self.name, whole)), width)
        links = [(f"{link.score:.2f}", link.one.key, link.other.key) for link in self.links]
        return page(
            [
                heading,
                section("Conflicts", [row for each in self.conflicts for row in _conflict(each, whole)]),
                section("Mentions", [(each.key, self._said(each, whole)) for each in self.mentions]),
                section("Links, the weakest first", links),
                section("Decisions", [(decision_text(decision),) for decision in self.decisions]),
                section("Relatives", [(each.relation, _relative(each), each.entity) for each in self.relatives]),
            ]
        )

    def _said(self, mention: Mention, whole: bool) -> str:
        """What all mentions agree on is in the heading already."""
        facts = dict(mention.facts)
        role, event, date, place = (
            facts.pop(name, None) if "relation" in mention.facts else None for name in _OF_THE_REPORT
        )
        occasion = " ".join(filter(None, (role, event and f"at {event}", date, place and f"in {place}")))
        for name, value in self.facts.items() if len(self.mentions) > 1 else ():
            if facts.get(name) == value and all(other.facts.get(name) == value for other in self.mentions):
                del facts[name]
        return "; ".join(filter(None, (mention.name or "no name", occasion, *_facts(facts, mention.name, whole))))


def _facts(facts: dict[str, str], caption: str | None, whole: bool) -> list[str]:
    return [
        f"{spoken(name)} {value if whole else shortened(value, _LONGEST_FACT)}"
        for name, value in facts.items()
        if not (name in (*_IN_THE_NAME, "title") and value in (caption or ""))
    ]


def _conflict(conflict: Conflict, whole: bool) -> list[tuple[str, ...]]:
    rows: list[tuple[str, ...]] = []
    for claim in conflict.claims:
        who = listed([mention.key for mention in claim.mentions], len(claim.mentions) if whole else 4)
        rows.append(("" if rows else conflict.fact, claim.value, f"in {who}"))
    return rows


def _relative(relative: Relative) -> str:
    years = years_text(relative.born, relative.died)
    doubt = "by shared parents" if relative.derived else "inferred" if relative.confidence < 1 else ""
    remarks = ", ".join(filter(None, (years, doubt)))
    return (relative.name or "no name") + (f" ({remarks})" if remarks else "")
