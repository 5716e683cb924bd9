"""Which character set a GEDCOM file is in. Its header is often wrong, so its bytes have the last word."""

import codecs
import re

import ansel  # type: ignore[import-untyped]
from charset_normalizer import from_bytes

from graphres.errors import InputError

ansel.register()

_WIDE = {b"\xff\xfe": "utf-16", b"\xfe\xff": "utf-16", b"0\x00": "utf-16-le", b"\x000": "utf-16-be"}
#: Python's codec for each value of CHAR. The `ansel` package calls GEDCOM's dialect of ANSEL "gedcom".
_DECLARED = {"ANSEL": "gedcom", "IBMPC": "cp437", "MSDOS": "cp850", "MACINTOSH": "mac_roman", "MACROMAN": "mac_roman"}
_CHAR = re.compile(rb"[\r\n]\s*1 CHAR +([^\r\n]*)(?:\s+2 VERS +([^\r\n]*))?")
_CONC = re.compile(rb"[\r\n]+\s*\d+ CONC ")
_OTHER_SCRIPTS = ["cp1251", "cp1253", "cp1255", "cp1256"]


def narrow(data: bytes, name: str) -> bytes:
    """The file without a byte-order mark, and in UTF-8 if it was in UTF-16, so that lines can be split as bytes."""
    if data[:2] not in _WIDE:
        return data.removeprefix(codecs.BOM_UTF8)
    try:
        return data.decode(_WIDE[data[:2]]).encode()
    except UnicodeDecodeError as error:
        raise InputError(f"{name}: its UTF-16 text breaks off at byte {error.start}. Export the tree again.") from None


def codec_of(data: bytes, name: str, notices: list[str]) -> str:
    """The codec of a narrowed file. A guess is added to `notices`."""
    # Some programs split a long line in the middle of a character.
    data = _CONC.sub(b"", data)
    if _decodes(data, "utf-8"):
        return "utf-8"
    found = _CHAR.search(data)
    declared = b" ".join(found.groups(b"")).decode("latin-1").strip().upper() if found else ""
    codec = _declared_codec(declared)
    if codec and _decodes(data, codec):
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
    return _DECLARED.get(declared.partition(" ")[0])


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
