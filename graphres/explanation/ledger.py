"""The table of evidence: what each mention says, what that weighs, and the sum."""

from collections.abc import Sequence
from dataclasses import dataclass

from graphres.explanation.layout import paragraph, row

_TOPIC_WIDTH, _WEIGHT_WIDTH, _GAP = 18, 6, 2
_MOST_RULES = 2
#: Lines that weigh less than this share of the heaviest are added up in one, unless both mentions have a value.
_SLIGHT = 0.02


@dataclass(frozen=True)
class Piece:
    """One topic of the evidence, with what each mention says, or a remark on both."""

    topic: str
    one: str | None
    other: str | None
    remark: str | None
    #: None if nothing was weighed.
    weight: float | None
    #: The known values of the columns behind it, and the rules that were at work.
    columns: dict[str, float]
    rules: tuple[str, ...] = ()


@dataclass(frozen=True)
class Scale:
    """`start` and the weights add up to `total`, which makes `score`."""

    #: "log-odds", "score", or "pull", whose total is 0 at the score.
    unit: str
    start: float
    start_words: str
    total: float
    score: float
    #: How to read the weights.
    note: str


@dataclass(frozen=True)
class Ledger:
    width: int
    whole: bool
    scale: Scale | None

    def lines(self, keys: tuple[str, str], pieces: Sequence[Piece], counted: float | None) -> list[str]:
        """`counted` is the score that the run went by, if it went by one."""
        if not pieces:
            return []
        scale, rule, slight = self.scale, "-" * self.width, self._slight(pieces)
        lines = [*self._line("Evidence", keys, "Weight"), rule]
        lines += [line for piece in pieces if piece not in slight for line in self._piece(piece)]
        if scale is None:
            return lines
        if slight:
            rest = sum(piece.weight or 0 for piece in slight)
            lines += self._line("The rest", [f"{len(slight)} slight or unknown"], self._signed(rest))
        if scale.start:
            lines += self._line("To start with", [scale.start_words], self._signed(scale.start))
        verbs = ("would balance at", "balances at") if scale.unit == "pull" else ("would make", "makes")
        makes = f"{verbs[counted is not None]} a score of {scale.score:.2f}"
        if counted is not None and f"{counted:.2f}" != f"{scale.score:.2f}":
            makes += f" ({counted:.2f} in the run)"
        return [*lines, rule, *self._line("Total", [makes], self._signed(scale.total))]

    def _slight(self, pieces: Sequence[Piece]) -> list[Piece]:
        if self.whole or self.scale is None:
            return []
        least = _SLIGHT * max(abs(piece.weight or 0) for piece in pieces)
        return [piece for piece in pieces if abs(piece.weight or 0) < least and not (piece.one and piece.other)]

    def _piece(self, piece: Piece) -> list[str]:
        if piece.one or piece.other or not piece.remark:
            lines = self._line(piece.topic, (piece.one or "-", piece.other or "-"), self._signed(piece.weight))
            lines += self._line("", [f"({piece.remark})"], "") if piece.remark else []
        else:
            lines = self._line(piece.topic, [piece.remark], self._signed(piece.weight))
        details = list(piece.rules if self.whole else piece.rules[:_MOST_RULES])
        if self.whole:
            details.append(", ".join(f"{name} {value:.3g}" for name, value in piece.columns.items()))
        elif len(piece.rules) > _MOST_RULES:
            details[-1] += f", and {len(piece.rules) - _MOST_RULES} more"
        return lines + [line for text in details for line in paragraph(text, self.width - _WEIGHT_WIDTH, indent=4)]

    def _line(self, topic: str, values: Sequence[str], weight: str) -> list[str]:
        """One value spans the columns of both mentions."""
        last = _WEIGHT_WIDTH if self.scale else 0
        room = self.width - _TOPIC_WIDTH - _GAP - (last and last + _GAP)
        widths = [room] if len(values) == 1 else [room // 2 - 1, room - room // 2 - 1]
        if not self.scale:
            return row([topic, *values], [_TOPIC_WIDTH, *widths])
        return row([topic, *values, weight], [_TOPIC_WIDTH, *widths, last], last_to_right=True)

    def _signed(self, weight: float | None) -> str:
        if weight is None or self.scale is None:
            return ""
        digits = 2 if self.scale.unit == "score" else 1 if abs(weight) < 999 else 0
        return f"{weight:+z.{digits}f}"
