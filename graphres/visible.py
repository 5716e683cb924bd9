"""Users' text as a terminal may show it. A character that would steer it is spelled out, as in \\x1b."""

import re

# The controls, those that turn the direction of a line, and the bytes of an argument that is not UTF-8.
_BESIDE_LAYOUT = r"\x00-\x08\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff"
_STEERING = re.compile(rf"[\t\n{_BESIDE_LAYOUT}]")
_STEERING_IN_LINES = re.compile(rf"[{_BESIDE_LAYOUT}]")
_QUOTATION = re.compile(r'(?<![^\s(])"[^"]*"')


def visible(text: str) -> str:
    """All of the text on one line, as a key must be for someone to type it."""
    return _STEERING.sub(_spelled, text)


def visible_words(text: str, longest: int | None = None) -> str:
    """A name or a note on one line, with single spaces."""
    line = " ".join(text.split())
    return visible(line if longest is None or len(line) <= longest else line[: longest - 1] + "…")


def visible_lines(text: str) -> str:
    """Line feeds and tabs stay."""
    return _STEERING_IN_LINES.sub(_spelled, text)


def visible_message(text: str) -> str:
    """A message has lines of its own, but a value that it quotes may not start another."""
    return visible_lines(_QUOTATION.sub(lambda match: visible(match[0]), text))


def visible_json(text: str) -> str:
    """The same value, with JSON's own escapes."""
    return _STEERING_IN_LINES.sub(lambda match: f"\\u{ord(match[0]):04x}", text)


def _spelled(match: re.Match[str]) -> str:
    return ascii(match[0])[1:-1]
