"""Why two mentions are one entity, or are not."""

from dataclasses import dataclass

from graphres.explanation.layout import WIDTH, fitted, page, paragraph, row, table, titled
from graphres.explanation.phrases import Named, decision_text
from graphres.explanation.portrait import Link
from graphres.review.decision import Decision

_MOST_ROWS = 10
_MOST_RULES = 2
#: Lines that weigh less than this share of the heaviest are added up in one.
_SLIGHT = 0.02
_WIDEST_TOPIC = 18


@dataclass(frozen=True)
class Reason:
    #: decision, score, chain, rival, constraint, linkage, matching, candidate, report, scope or pending.
    kind: str
    text: str


@dataclass(frozen=True)
class Piece:
    """One topic of the evidence. It has what each mention says, or a remark on both."""

    topic: str
    one: str | None
    other: str | None
    remark: str | None
    #: None if the method gives no weights.
    weight: float | None
    #: The known values of the columns behind it, and the rules that were at work.
    columns: dict[str, float]
    rules: tuple[str, ...] = ()


@dataclass(frozen=True)
class Scale:
    """`start` and the weights add up to `total`, which makes `score`."""

    unit: str
    start: float
    start_words: str
    total: float
    score: float
    #: How to read the weights.
    note: str


@dataclass(frozen=True)
class Kinsfolk:
    """A relative of each of the two mentions. `score` is None if those were not candidates."""

    one: Named
    other: Named
    relation: str
    other_relation: str
    score: float | None
    same: bool
    supports: bool


@dataclass(frozen=True)
class Explanation:
    one: Named
    other: Named
    same: bool
    conclusion: str
    reasons: tuple[Reason, ...]
    method: str
    matching: str
    #: The last run's, or None if the two were not candidates.
    score: float | None
    threshold: float
    decisions: tuple[Decision, ...]
    chain: tuple[Link, ...]
    evidence: tuple[Piece, ...]
    scale: Scale | None
    relatives: tuple[Kinsfolk, ...]
    notices: tuple[str, ...] = ()

    def __str__(self) -> str:
        return "\n\n".join([self.text(), *self.notices])

    def text(self, width: int = WIDTH, whole: bool = False) -> str:
        """With `whole`, no list is cut, and each topic has its columns."""

        def section(title: str, rows: list[tuple[str, ...]]) -> list[str]:
            shown = rows if whole else rows[:_MOST_ROWS]
            more = [f"  ... and {len(rows) - len(shown):,} more. See them with --all."] if rows != shown else []
            return titled(title, table(shown, width) + more)

        chain = [(f"{link.score:.2f}", f"{link.one.key} to {link.other}") for link in self.chain]
        return page(
            [
                paragraph(self.conclusion, width),
                [line for reason in self.reasons for line in paragraph(reason.text, width)],
                section("Decisions", [(decision_text(decision),) for decision in self.decisions]),
                section("Links", chain if len(chain) > 1 else []),
                self._evidence(width, whole),
                paragraph(self.scale.note, width) if self.scale else [],
                section("Relatives against", [_kinsfolk(each) for each in self.relatives if not each.supports]),
                section("Relatives in favour", [_kinsfolk(each) for each in self.relatives if each.supports]),
            ]
        )

    def _evidence(self, width: int, whole: bool) -> list[str]:
        if not self.evidence:
            return []
        scale, digits = self.scale, 1 if self.scale and self.scale.unit == "log-odds" else 2
        least = 0 if whole else max(_SLIGHT * max(abs(piece.weight or 0) for piece in self.evidence), 0.5 * 10**-digits)
        slight = [
            each for each in self.evidence if scale and abs(each.weight or 0) < least and not (each.one and each.other)
        ]
        pieces = [piece for piece in self.evidence if piece not in slight]

        def signed(weight: float | None) -> str:
            return "" if weight is None else f"{round(weight, digits) + 0:+.{digits}f}"

        def cells(piece: Piece) -> tuple[str, ...]:
            values = (
                (piece.remark or "",)
                if piece.remark or not (piece.one or piece.other)
                else (piece.one or "-", piece.other or "-")
            )
            return piece.topic, *values, signed(piece.weight)

        header = ("Evidence", self.one.key, self.other.key, "Weight" if scale else "")
        widths = fitted([header, *(each for each in map(cells, pieces) if len(each) == len(header))], width)
        widths[0] = max(widths[0], min(_WIDEST_TOPIC, width // 4))
        widths[-1] = max(map(len, (header[-1], *(signed(piece.weight) for piece in pieces))))
        room = max(width - widths[0] - widths[-1] - 6, 16)
        widths[1:3] = room // 2, room - room // 2
        spanning = [widths[0], room + 2, widths[-1]]

        def line(texts: tuple[str, ...]) -> list[str]:
            return row(texts, widths if len(texts) == len(header) else spanning, last_to_right=True)

        lines = [*line(header), "-" * (sum(spanning) + 4 - 2 * (not scale))]
        for piece in pieces:
            lines += line(cells(piece))
            details = [*piece.rules[: None if whole else _MOST_RULES]]
            details += [", ".join(f"{name} {value:.3g}" for name, value in piece.columns.items())] * whole
            lines += [text for detail in details for text in paragraph(detail, width - widths[-1] - 2, indent=4)]
        if scale:
            if rest := sum(piece.weight or 0 for piece in slight):
                lines += line(("The rest", f"{len(slight)} slight or unknown", signed(rest)))
            lines += line(("To start with", scale.start_words, signed(scale.start)))
            makes = "would make" if self.score is None or self.decisions else "makes"
            lines += [
                lines[len(line(header))],
                *line(("Total", f"{makes} a score of {scale.score:.2f}", signed(scale.total))),
            ]
        return lines


def _kinsfolk(pair: Kinsfolk) -> tuple[str, ...]:
    """A relative is in the report of their mention, so the id is enough."""
    ends = (pair.relation, pair.one), (pair.other_relation, pair.other)
    ours, theirs = (f"{relation} {who.name or ''} ({who.id})" for relation, who in ends)
    return ours, "is" if pair.same else "is not", theirs, "" if pair.score is None else f"{pair.score:.2f}"
