"""Which character set a GEDCOM file is in. Its header is often wrong, so its bytes have the last word."""

import codecs
import json
import re

import ansel  # type: ignore[import-untyped]
from charset_normalizer import from_bytes

from graphres.errors import InputError

ansel.register()

#: Python's codec for each value of CHAR. The `ansel` package calls GEDCOM's dialect of ANSEL "gedcom".
_DECLARED = {"ANSEL": "gedcom", "IBMPC": "cp437", "MSDOS": "cp850", "MACINTOSH": "mac_roman", "MACROMAN": "mac_roman"}
_CHAR = re.compile(rb"[\r\n][ \t]*+0?1[ \t]++CHAR[ \t]++([^\r\n]*+)(?:\s++0?2 +VERS +([^\r\n]*))?", re.IGNORECASE)
_CONC = re.compile(rb"(?:\r\n?|\n\r?)[ \t]*+\d{1,2}[ \t]++CONC[ \t]", re.IGNORECASE)
_OTHER_SCRIPTS = ["cp1251", "cp1253", "cp1255", "cp1256"]


def narrow(data: bytes, name: str) -> bytes:
    """The file without byte-order marks, and in UTF-8 if it was in UTF-16, so that lines can be split as bytes."""
    if not (codec := json.detect_encoding(data)).startswith("utf-8"):
        try:
            data = data.decode(codec).encode()
        except UnicodeDecodeError as error:
            raise InputError(
                f"{name}: its {codec[:6].upper()} text breaks off at byte {error.start}. Export the tree again."
            ) from None
    return data.removeprefix(codecs.BOM_UTF8).removeprefix(codecs.BOM_UTF8)


def codec_of(data: bytes, name: str, notices: list[str]) -> str:
    """The codec of a narrowed file. A guess is added to `notices`."""
    # Some programs split a long line in the middle of a character.
    data = _CONC.sub(b"", data)
    if _decodes(data, "utf-8"):
        return "utf-8"
    found = _CHAR.search(data)
    declared = b" ".join(found.groups(b"")).decode("latin-1").strip().upper() if found else ""
    codec = _declared_codec(declared)
    if codec and not (codec == "gedcom" and _has_loose_accents(data)) and _decodes(data, codec):
        return codec
    lenient = data.decode(errors="replace")
    if 2 * lenient.count("\ufffd") < len(re.findall(r"[^\x00-\x7f]", lenient)):
        notices.append(f"{name}: some bytes are not UTF-8, and were read as \ufffd.")
        return "utf-8"
    codec = _windows_page(data)
    notices.append(
        f"{name}: the header does not give the code page in use, so the file was read as Windows-{codec[2:]}. "
        'If names look wrong, put the right one in the header, as in "1 CHAR WINDOWS-1250".'
    )
    return codec


def _declared_codec(declared: str) -> str | None:
    if page := re.search(r"125\d|437|85[02]|866", declared):
        return f"cp{page[0]}"
    if part := re.search(r"8859-(\d+)", declared):
        return f"iso8859-{part[1]}"
    letters = re.sub(r"[^A-Z]", "", declared)
    return next((codec for word, codec in _DECLARED.items() if letters.startswith(word)), None)


def _has_loose_accents(data: bytes) -> bool:
    """ANSEL puts an accent before its letter. The same byte at the end of a word is a letter of Windows, as in José."""
    return 10 * len(re.findall(rb"[\xe0-\xfe][\s/,]", data)) > len(re.findall(rb"[\xe0-\xfe]", data))


def _windows_page(data: bytes) -> str:
    """Accented Latin letters stand alone, while other scripts fill whole words with high bytes."""
    runs = re.findall(rb"[\x80-\xff]+", data)
    if sum(map(len, runs)) < 3 * len(runs):
        return "cp1252"
    best = from_bytes(b" ".join(runs), cp_isolation=_OTHER_SCRIPTS).best()
    return best.encoding if best else "cp1251"


def _decodes(data: bytes, codec: str) -> bool:
    try:
        data.decode(codec)
    except (UnicodeDecodeError, LookupError):
        return False
    return True
