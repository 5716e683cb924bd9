"""Read JSON and TOML files as editors save them, within limits, and check the version of their format."""

import json
import re
import tomllib
import unicodedata
from collections.abc import Callable
from pathlib import Path
from typing import Any

from graphres.errors import InputError

#: docs/limits.md gives the reason for each limit.
DEEPEST_NESTING = 100
LARGEST_JSON = 500_000_000
LARGEST_TOML = 1_000_000
#: Sums of such numbers still fit in 32 bits.
LARGEST_NUMBER = 1e30

_MOST_BROKEN_LINES = 100
_BLANK = re.compile(r"[\s\ufeff]*")
_ESCAPE = re.compile(r"\\(?:ud[89ab]..\\ud[c-f]..|(ud[89a-f]..)|.)", re.IGNORECASE)
# tomllib needs memory by the square of the parts of a dotted key.
_DEEP_KEY = re.compile(rf"""(?:\.[ \t]*+(?:[\w-]++|"(?:[^"\\\n]|\\.)*"|'[^'\n]*+')[ \t]*+){{{DEEPEST_NESTING}}}""")


def read_toml(path: Path) -> dict[str, Any]:
    text = _text(path, LARGEST_TOML)
    if _DEEP_KEY.search(text):
        raise _too_deep(path)
    try:
        document = tomllib.loads(text)
    except ValueError as error:
        raise InputError(f"{path} is not valid TOML: {error}.") from error
    except RecursionError:
        raise _too_deep(path) from None
    _check_nesting([document], path)
    return document


def read_json(path: Path, remedy: str, tidy: Callable[[dict[str, Any]], object] | None = None) -> list[Any]:
    """The values that follow each other in the file. `tidy` is applied to each object in them."""
    text, decoder = _text(path, LARGEST_JSON), json.JSONDecoder(object_hook=tidy)
    faults: list[str] = []
    values, place = [], 0
    while (blank := _BLANK.match(text, place)) and blank.end() < len(text) and len(faults) < _MOST_BROKEN_LINES:
        try:
            value, place = decoder.raw_decode(text, blank.end())
            values.append(value)
        except json.JSONDecodeError as error:
            cause = f"the JSON is broken or cut short at column {error.colno} ({error.msg.removesuffix(' at')})."
            if text.startswith("<", blank.end()):
                cause = "it is XML or HTML, not JSON."
            line = error.lineno
            # With a value on each line, the other lines can still be checked.
            if path.suffix.lower() == ".ndjson":
                line, place = text.count("\n", 0, blank.end()) + 1, text.find("\n{", blank.end()) % (len(text) + 1)
            else:
                place = len(text)
            faults.append(f"{path}, line {line}: {cause}")
        except ValueError as error:
            raise InputError(f"{path}: a number has thousands of digits. {remedy}") from error
        except RecursionError:
            raise _too_deep(path) from None
    if half := next((found for found in _ESCAPE.finditer(text) if found[1]), None):
        line = text.count("\n", 0, half.start()) + 1
        faults.append(f"{path}, line {line}: {half[0]} is only half of a character.")
    if faults:
        raise InputError.listing(faults, remedy)
    _check_nesting(values, path)
    return values


def check_format(origin: str | Path, found: object, newest: int, what: str = "has format") -> None:
    """This comes before any other check, since a later format may have anything in it."""
    if isinstance(found, bool) or not isinstance(found, int | float) or not found >= 1:
        raise InputError(f"{origin} {what} {found!r:.40}, which is no version. A version is a number such as {newest}.")
    if found > newest:
        raise InputError(f"{origin} {what} {found}, and this graphres reads formats up to {newest}. Upgrade graphres.")


def _text(path: Path, most_bytes: int) -> str:
    """From UTF-8, or from the UTF-16 that Windows PowerShell writes, with accents joined to their letters."""
    if (size := path.stat().st_size) > most_bytes:
        raise InputError(f"{path} has {size:,} bytes, and the limit is {most_bytes:,}. Check the path, or split it.")
    data = path.read_bytes()
    codec = json.detect_encoding(data)
    try:
        text = data.decode(codec).lstrip("\ufeff")
    except UnicodeDecodeError as error:
        line = error.object[: error.start].count(b"\n") + 1
        raise InputError(f"{path}, line {line}: this is not UTF-8, or is cut short. Save the file as UTF-8.") from None
    if _BLANK.fullmatch(text):
        raise InputError(f"{path} is empty. Check the path, or make the file again.")
    return unicodedata.normalize("NFC", text.replace("\r\n", "\n").replace("\r", "\n"))


def _check_nesting(values: list[Any], path: Path) -> None:
    level: list[Any] = [values]
    for _ in range(DEEPEST_NESTING + 1):
        groups = (each.values() if isinstance(each, dict) else each for each in level)
        level = [value for group in groups for value in group if type(value) in (dict, list)]
    if level:
        raise _too_deep(path)


def _too_deep(path: Path) -> InputError:
    return InputError(f"{path} is nested too deeply. The limit is {DEEPEST_NESTING} levels, which no real file needs.")
