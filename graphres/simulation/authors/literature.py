"""Who writes with whom, about what and where. Every word is coined."""

from dataclasses import dataclass, field
from random import Random

from graphres.simulation.authors.people import Author, Registry
from graphres.simulation.chance import Stock, log_uniform, zipf

_SMALL_WORDS = ("of", "for", "and", "in", "the", "with", "on", "a")
_KINDS_OF_VENUE = ("Journal of", "International Conference on", "Proceedings of", "Transactions on", "Workshop on", "")
_SOUNDS = ("bcdfghklmnprstv", "aeiou")


@dataclass(frozen=True)
class Paper:
    authors: list[Author]
    title: str
    venue: str


@dataclass(frozen=True)
class Science:
    fields: int = 10
    #: The mean number of co-authors, and the chance that one of them has written with the author before.
    team: float = 1.8
    loyalty: float = 0.6
    #: The share of a title's words that belong to its line of work, and to its field. The rest are general.
    own_words: float = 0.15
    field_words: float = 0.35
    #: The chance that an author's next paper starts a new line of work.
    restless: float = 0.1
    #: The Pareto index of the number of papers of an author. The lower, the more prolific the few.
    output: float = 1.5

    @classmethod
    def draw(cls, rng: Random, wide: bool) -> "Science":
        return cls(
            fields=round(log_uniform(rng, 8, 50) if wide else log_uniform(rng, 2, 25)),
            team=log_uniform(rng, 0.7, 3.5),
            loyalty=rng.uniform(0.35, 0.85),
            own_words=rng.uniform(0.06, 0.3),
            field_words=rng.uniform(0.15, 0.45),
            restless=log_uniform(rng, 0.03, 0.2 if wide else 0.45),
            output=rng.uniform(1.1, 2.4),
        )


@dataclass
class _Field:
    words: Stock[str]
    venues: Stock[str]
    members: list[Author] = field(default_factory=list)


@dataclass
class _Line:
    """A line of work. Those who have written more of its papers are in `team` more often."""

    field: _Field
    words: Stock[str]
    venues: list[str]
    team: list[Author]


class Literature:
    def __init__(self, rng: Random, science: Science, registry: Registry, mentions: int) -> None:
        self._rng, self._science, self._registry = rng, science, registry
        self._vocabulary = [self._word() for _ in range(max(2500, mentions // 2))]
        self._general = zipf(self._vocabulary, rng.uniform(0.8, 1.1), 6)
        self._anywhere = [self._venue(self._general) for _ in range(60)]
        fields = []
        for _ in range(science.fields * max(1, mentions // 5000)):
            words = zipf(rng.sample(self._vocabulary[:1500], 150), 0.95, 3)
            fields.append(_Field(words, zipf([self._venue(words) for _ in range(25)], 0.9)))
        self._fields = zipf(fields, 0.6)
        self._mixing, self._solitary = rng.uniform(0.05, 0.45), rng.uniform(0.02, 0.25)

    def of_someone(self) -> list[Paper]:
        rng, home = self._rng, self._fields.draw(self._rng)
        author = rng.choice(home.members) if home.members and rng.random() < 0.25 else self._registry.someone()
        return self.of(author, min(int(rng.paretovariate(self._science.output)), 40), home)

    def of(self, author: Author, count: int, home: _Field | None = None) -> list[Paper]:
        rng, science = self._rng, self._science
        lines = [self._line(home or self._fields.draw(rng), [])]
        team = science.team * (0.2 if rng.random() < self._solitary else rng.uniform(0.7, 1.5))
        papers = []
        for _ in range(count):
            if rng.random() < science.restless:
                last = lines[-1]
                moved = self._fields.draw(rng) if rng.random() < 0.3 else last.field
                lines.append(self._line(moved, [each for each in dict.fromkeys(last.team) if rng.random() < 0.25]))
            line = lines[-1] if rng.random() < 0.7 else rng.choice(lines)
            others = [self._co_author(author, line) for _ in range(round(rng.gammavariate(2, team / 2)))]
            line.team += others
            line.field.members.append(author)
            venue = rng.choice(rng.choices((line.venues, [line.field.venues.draw(rng)], self._anywhere), (4, 4, 2))[0])
            authors = list(dict.fromkeys([author, *others]))
            papers.append(Paper(rng.sample(authors, len(authors)), self._title(line), venue))
        return papers

    def _co_author(self, author: Author, line: _Line) -> Author:
        rng, members = self._rng, line.field.members
        if line.team and rng.random() < self._science.loyalty:
            return rng.choice(line.team)
        # Namesakes in one field would otherwise write together far more often than they do.
        if members and rng.random() < self._mixing and (known := rng.choice(members)).surname != author.surname:
            return known
        members.append(self._registry.colleague_of(author))
        return members[-1]

    def _line(self, home: _Field, team: list[Author]) -> _Line:
        rng = self._rng
        words = [home.words.draw(rng) if rng.random() < 0.5 else rng.choice(self._vocabulary) for _ in range(8)]
        return _Line(home, zipf(words, 1.0), [home.venues.draw(rng) for _ in range(3)], team)

    def _title(self, line: _Line) -> str:
        rng, science = self._rng, self._science
        shares = (science.own_words, science.field_words, 1 - science.own_words - science.field_words)
        words = []
        for stock in rng.choices((line.words, line.field.words, self._general), shares, k=rng.randint(3, 9)):
            words += [stock.draw(rng), *([rng.choice(_SMALL_WORDS)] if rng.random() < 0.3 else ())]
        return " ".join(words).capitalize()

    def _venue(self, words: Stock[str]) -> str:
        subject = " ".join(words.draw(self._rng) for _ in range(self._rng.randint(1, 3))).title()
        return f"{self._rng.choice(_KINDS_OF_VENUE)} {subject}".strip()

    def _word(self) -> str:
        return "".join(self._rng.choice(_SOUNDS[place % 2]) for place in range(self._rng.randint(5, 9)))
