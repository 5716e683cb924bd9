"""A comparison as text for the screen. All of it is built from Text, so nothing that a user wrote is read as markup."""

import re

from rich.console import Group, RenderableType
from rich.rule import Rule
from rich.table import Table
from rich.text import Text

from graphres.review.comparison import Comparison
from graphres.review.lines import Line, Mark
from graphres.values.text import plain
from graphres.visible import visible, visible_words

_WORD = re.compile(r"\w+")
_LABEL_WIDTH = 14
_LONGEST = 600
_QUIET, _AGREEING, _DIFFERING = "#9aa5b1", "#7ed99a", "bold #ffc35c"
_NOTICE, _STRIPE = "italic #8fc7ff", "on #1e2227"
_STYLES = {Mark.equal: _AGREEING, Mark.alike: _DIFFERING, Mark.different: _DIFFERING, Mark.none: ""}


def inert(text: str, style: str = "") -> Text:
    """Text that cannot steer the terminal."""
    return Text(visible(text), style)


def conclusion(pair: Comparison) -> Text:
    ours, theirs = pair.sizes
    if pair.together:
        now, sizes = "one entity", f" of {ours:,} mentions"
    else:
        now, sizes = "kept apart", f", in entities of {ours:,} and {theirs:,}" if ours + theirs > 2 else ""
    return Text.assemble("Score ", (f"{pair.score:.2f}", "bold"), ". Now ", (now, "bold"), sizes, ".")


def heading(pair: Comparison) -> RenderableType:
    table = _table()
    ours, theirs = (
        Text.assemble(inert(key.report, "bold"), " / ", inert(key.id, "bold")) for key in (pair.one, pair.other)
    )
    table.add_row(Text("report / id", _QUIET), ours, "", theirs)
    return table


def body(pair: Comparison) -> RenderableType:
    parts: list[RenderableType] = [_lines(pair.facts, Mark.different)]
    if pair.shared_report:
        parts.append(
            inert(f"Both entities have a mention in {pair.shared_report}, so they cannot join whole.", _NOTICE)
        )
    members = "Others in the entity" if pair.together else "Others in their entities"
    for title, lines in (("Relatives", pair.relatives), (members, pair.members)):
        if lines:
            parts += [Rule(Text(title, "bold"), style="#4a5560", align="left"), _lines(lines, Mark.alike)]
    return Group(*parts)


def _table() -> Table:
    table = Table.grid(expand=True, padding=(0, 1))
    table.add_column(width=_LABEL_WIDTH, overflow="fold")
    table.add_column(ratio=1, overflow="fold")
    table.add_column(width=1)
    table.add_column(ratio=1, overflow="fold")
    return table


def _lines(lines: list[Line], spelled_out: Mark) -> Table:
    """In the lines with the mark `spelled_out`, the words that the other side lacks stand out."""
    table = _table()
    table.row_styles = ["", _STRIPE]
    for line in lines:
        ours, theirs = _cell(line.ours), _cell(line.theirs)
        if line.mark is spelled_out:
            _highlight(ours, line.theirs)
            _highlight(theirs, line.ours)
        table.add_row(inert(line.label, _QUIET), ours, Text(line.mark, _STYLES[line.mark]), theirs)
    return table


def _cell(text: str) -> Text:
    return Text(visible_words(text, _LONGEST))


def _highlight(cell: Text, other: str) -> None:
    known = {plain(word) for word in _WORD.findall(other)}
    for word in _WORD.finditer(cell.plain):
        if plain(word[0]) not in known:
            cell.stylize(_DIFFERING, *word.span())
