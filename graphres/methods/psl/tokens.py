"""Text in PSL's syntax, cut into rules and those into tokens."""

import re
from dataclasses import dataclass

from graphres.methods.psl.rules import RuleFault, predicate_key

_TOKEN = re.compile(
    r"""(?P<blank>[\s\ufeff]+|//[^\n]*|\#[^\n]*|/\*.*?\*/)
      | (?P<number>(?:[0-9]+\.[0-9]+|\.[0-9]+|[0-9]+)(?:[eE][-+]?[0-9]+)?)
      | (?P<name>[^\W\d]\w*)
      | (?P<constant>'(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*")
      | (?P<unclosed>/\*.*|['"][^\n]*)
      | (?P<symbol>\^[^\S\n]*2\b|->|>>|<-|<<|<=|>=|==|!=|~=|&&|\|\||.)""",
    re.VERBOSE | re.DOTALL,
)
_SYNONYMS = {">>": "->", "<<": "<-", "&&": "&", "||": "|", "~": "!", "~=": "!=", "==": "=", "^": "%"}

# A rule ends with its line, unless the line ends with one of the first or the next begins with one of the second.
_INFIX = {"&", "|", "->", "<-", ",", "+", "*", "/", "=", "<=", ">="}
_UNFINISHED = _INFIX | {":", "(", "{", "-"}
_CONTINUING = _INFIX | {")", "{", "}", "^2", "."}


@dataclass(frozen=True)
class Token:
    """`kind` is "number", "name", "constant", "unclosed", or the symbol itself in its usual spelling."""

    kind: str
    text: str
    line: int
    spaced: bool


class Tokens:
    """The tokens of one rule that are still to be read."""

    def __init__(self, tokens: list[Token]) -> None:
        self.rest = list(tokens)

    def at(self, *kinds: str) -> bool:
        """Whether the next tokens are of these kinds, in this order."""
        return tuple(token.kind for token in self.rest[: len(kinds)]) == kinds

    def take(self, *kinds: str) -> Token | None:
        """The next token, if it is of any of these kinds."""
        return self.rest.pop(0) if self.rest and self.rest[0].kind in kinds else None

    def expect(self, what: str, *kinds: str) -> Token:
        if token := self.take(*kinds):
            return token
        raise self.unexpected(what)

    def unexpected(self, what: str) -> RuleFault:
        found = f'found "{self.rest[0].text:.40}"' if self.rest else "the rule ends"
        return RuleFault(f"expected {what}, but {found}.")

    def __str__(self) -> str:
        return "".join(" " * token.spaced + token.text for token in self.rest).strip()


def split_rules(text: str) -> list[Tokens]:
    rules: list[list[Token]] = []
    line, spaced = 1, False
    for match in _TOKEN.finditer(re.sub(r"\r\n?", "\n", text)):
        kind, written = str(match.lastgroup), match.group()
        if kind == "symbol":
            kind = _SYNONYMS.get(written, "".join(written.split()))
        if kind != "blank":
            last = rules[-1][-1] if rules else None
            if last is None or (last.line < line and last.kind not in _UNFINISHED and kind not in _CONTINUING):
                rules.append([])
            rules[-1].append(Token(kind, written, line, spaced))
        line, spaced = line + written.count("\n"), kind == "blank"
    return [Tokens(tokens) for tokens in rules]


def renamed(text: str, key: str, name: str) -> str:
    """The text with `name` for the predicate that has this key."""
    return _TOKEN.sub(lambda match: name if predicate_key(match["name"] or "") == key else match[0], text)
