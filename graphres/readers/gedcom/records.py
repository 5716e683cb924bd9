"""GEDCOM's lines, nested into records."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, field

from graphres.errors import InputError
from graphres.readers.gedcom.encoding import codec_of, narrow

_LINE = re.compile(rb"\s*(\d{1,2})[ \t]+(?:@([^@]+)@[ \t]+)?(\w+)(?:[ \t](.*))?", re.DOTALL)
_VERSION_7 = re.compile(rb"1 GEDC\s+2 VERS 7")
_POINTER = re.compile(r"@([^@#][^@]*)@")


@dataclass(slots=True)
class Node:
    """A line with its continuations, and the lines under it."""

    tag: str
    line: int
    xref: str = ""
    text: str = ""
    children: list["Node"] = field(default_factory=list)

    @property
    def pointer(self) -> str:
        """The cross-reference that the line points to, or "" for none."""
        found = _POINTER.fullmatch(self.text)
        return found[1] if found and found[1] != "VOID" else ""

    def all(self, *tags: str) -> list["Node"]:
        return [child for child in self.children if child.tag in tags]

    def value(self, *tags: str) -> str:
        """The first text under one of the tags, or ""."""
        return next((child.text for child in self.all(*tags) if child.text), "")

    def events(self, *tags: str) -> list["Node"]:
        """The events that took place, in the order of the tags. Some programs deny one with "N"."""
        return [event for tag in tags for event in self.all(tag) if event.text.upper() != "N"]


def read_records(data: bytes, name: str, notices: list[str]) -> Iterator[Node]:
    """The records between the header and the trailer. Oddities are added to `notices`."""
    data = narrow(data, name)
    if not re.match(rb"\s*0\s+HEAD", data):
        raise InputError(f'{name}: a GEDCOM file starts with "0 HEAD", and this one does not. Export the tree again.')
    codec = codec_of(data, name, notices)
    # Version 7 doubles only a leading @, and earlier versions every one.
    doubled = re.compile("^@@" if _VERSION_7.search(data) else "@@", re.MULTILINE)
    lines = _joined_lines(data, name, notices)
    path: list[tuple[int, Node]] = []
    number = 0
    for number, level, xref, tag, parts in lines:
        raw = b"".join(parts)
        text = raw.decode() if raw.isascii() else unicodedata.normalize("NFC", raw.decode(codec, "replace"))
        text = doubled.sub("@", text) if "@@" in text else text
        node = Node(tag, number, xref.decode(codec, "replace"), text.strip())
        if level == 0 and path and path[0][1].tag != "HEAD":
            yield path[0][1]
        if level == 0 and tag == "TRLR":
            if extra := next(lines, None):
                raise InputError(f'{name}, line {extra[0]}: records follow "0 TRLR". Put each tree in its own file.')
            return
        while path and path[-1][0] >= level:
            path.pop()
        if path:
            path[-1][1].children.append(node)
        path.append((level, node))
    raise InputError(f'{name}, line {number}: the file ends without "0 TRLR", so it was cut short. Export it again.')


def _joined_lines(data: bytes, name: str, notices: list[str]) -> Iterator[tuple[int, int, bytes, str, list[bytes]]]:
    """Each line's number, level, cross-reference and tag, and the parts of its text from CONC and CONT."""
    held = None
    for number, line in enumerate(data.rstrip(b"\x1a\x00 \r\n").splitlines(), 1):
        found = _LINE.fullmatch(line)
        if not found:
            if held and line.strip():
                held[4].append(b"\n" + line)
                notices.append(
                    f"{name}, line {number}: it has no level and tag, and was read as more of the last line."
                )
            continue
        level, xref, tag, text = found.groups(b"")
        if held and tag in (b"CONC", b"CONT"):
            held[4].append(text if tag == b"CONC" else b"\n" + text)
            continue
        if held:
            yield held
        held = (number, int(level), xref, tag.decode().upper(), [text])
    if held:
        yield held
