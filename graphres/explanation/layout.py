"""Plain text in paragraphs and columns. None of it can steer a terminal."""

from collections.abc import Iterable, Sequence

from rich.cells import cell_len, chop_cells

from graphres.visible import visible_words

WIDTH = 80

_GAP = "  "
_NARROWEST = 8


def wrapped(text: str, width: int) -> list[str]:
    lines: list[str] = []
    for word in visible_words(text).split():
        if lines and cell_len(f"{lines[-1]} {word}") <= width:
            lines[-1] += f" {word}"
        else:
            lines += chop_cells(word, width)
    return lines


def paragraph(text: str, width: int, indent: int = 0) -> list[str]:
    return [" " * indent + line for line in wrapped(text, max(width - indent, _NARROWEST))]


def _fitted(rows: Iterable[Sequence[str]], width: int) -> list[int]:
    """The widths of a table's columns. The widest give way until the table fits."""
    widths = [min(max(cell_len(visible_words(cell)) for cell in cells), width) for cells in zip(*rows, strict=True)]
    while sum(widths) + len(_GAP) * (len(widths) - 1) > width and max(widths) > _NARROWEST:
        widths[widths.index(max(widths))] -= 1
    return widths


def row(cells: Sequence[str], widths: Sequence[int], indent: int = 0, last_to_right: bool = False) -> list[str]:
    columns = [wrapped(cell, width) for cell, width in zip(cells, widths, strict=True)]
    if last_to_right:
        columns[-1] = [text.rjust(widths[-1]) for text in columns[-1]]
    lines = []
    for number in range(max(map(len, columns))):
        texts = (column[number] if number < len(column) else "" for column in columns)
        padded = (text + " " * (width - cell_len(text)) for text, width in zip(texts, widths, strict=True) if width)
        lines.append((" " * indent + _GAP.join(padded)).rstrip())
    return lines


def table(rows: Sequence[Sequence[str]], width: int, indent: int = 2) -> list[str]:
    widths = _fitted(rows, width - indent)
    return [line for cells in rows for line in row(cells, widths, indent)]


def page(sections: Iterable[Sequence[str]]) -> str:
    return "\n\n".join("\n".join(lines) for lines in sections if lines)


def section(title: str, rows: Sequence[Sequence[str]], width: int, most: int | None) -> list[str]:
    shown = rows[:most]
    more = [f"  ... and {len(rows) - len(shown):,} more. See them with --all."] if len(shown) < len(rows) else []
    return [title, *table(shown, width), *more] if rows else []
