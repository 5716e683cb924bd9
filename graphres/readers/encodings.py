"""A table's bytes as text. A code page is taken only if the words that it gives could be real ones."""

import codecs
import re
from itertools import islice, pairwise
from pathlib import Path

from graphres.errors import InputError
from graphres.readers.faults import shown

_MARKS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
#: The accented letters of each language. Those of one word are all from one of them.
_WESTERN = "àâæçéèêëîïôœùûüÿ áéíóúüñïçàè áâãàçéêíóôõúü àèéìòù äöüßé æøåé åäöéšž áðéíóúýþæö"
_CENTRAL = "ąćęłńóśźż áčďéěíňóřšťúůýž áäčďéíĺľňóôŕšťúýž áéíóöőúüű čćđšž ăâîşţ äöüß"
_CODE_PAGES = {
    "cp1252": _WESTERN,
    "mac_roman": _WESTERN,
    "cp850": _WESTERN,
    "cp1250": _CENTRAL,
    "iso8859-2": _CENTRAL,
    "cp1254": "âçğıîöşûüİ",
    "cp1257": "ąčęėįšųūž āčēģīķļņšūž äõöüšž",
}
_OTHER_SCRIPTS = "cp1251 koi8_r cp866 cp1253 cp1255 cp1256 cp874 gb18030 big5 cp932 cp949".split()
#: Icelandic in cp1252, and Turkish or Baltic in the code pages of those.
_RARE = re.compile("[ðþý]", re.IGNORECASE)
#: Punctuation, and signs where they can stand.
_SIGNS = re.compile(
    r"[‘’“”„«»–—…´\xa0]|[°ºª®™©†½¼¾](?![^\W\d])|(?<![^\W\d])[€£¥§¿¡×±·•µ½¼¾°©]|(?:^|(?<=^[mckd])|(?<=^[ckm]m))[²³]"
)
_WORD = re.compile(rb"[A-Za-z]{0,30}[\x80-\xff][A-Za-z\x80-\xff]{0,60}")
_MOST_WORDS = 2_000
_SAMPLE = 1 << 20
_LEAST_COHERENCE = 0.3


def decode(path: Path, data: bytes, encoding: str | None = None) -> tuple[str, list[str]]:
    """The text, and a notice if its code page was guessed. `encoding` is for files that are not Unicode."""
    certain = next((name for mark, name in _MARKS if data.startswith(mark)), None) or _wide(data)
    notices: list[str] = []
    try:
        text = data.decode(certain or "utf-8")
    except UnicodeDecodeError as error:
        if certain or not (encoding or _is_code_page(data, error.start)):
            raise _damaged(path, data, certain or "utf-8", error) from error
        if not encoding:
            _check_text(path, data.decode("latin-1"))
            encoding, notices = _guess(path, data, error.start)
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError as error:
            raise _damaged(path, data, encoding, error) from error
    _check_text(path, text)
    # Some programs of DOS and Windows end a file with Ctrl-Z.
    return text.lstrip("\ufeff").removesuffix("\x1a"), notices


def _wide(data: bytes) -> str | None:
    """UTF-16 without a mark shows in its separators and line ends, which have a zero on one side."""
    start = data[:4000]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) < max(2, len(start) // 40) or min(even, odd) > max(even, odd) // 4:
        return None
    return "utf-16-le" if odd > even else "utf-16-be"


def _check_text(path: Path, text: str) -> None:
    if (nul := text.find("\0")) >= 0:
        line = text.count("\n", 0, nul) + 1
        raise InputError(
            f"{path}, line {line}: a NUL character shows that this is damaged or not a text file. "
            "Save the table as CSV, TSV or XLSX."
        )
    if re.match(r"\s*<(\?xml|!doctype|html|table)\b", text[:200], re.IGNORECASE):
        raise InputError(f"{path} is a web page or XML. Open it in a spreadsheet, and save it as CSV or XLSX.")


def _is_code_page(data: bytes, first_fault: int) -> bool:
    """Otherwise it is UTF-8 that was cut off or had something pasted in, and a code page would garble the rest."""
    lenient = data[max(0, first_fault - _SAMPLE) : first_fault + _SAMPLE].decode(errors="replace")
    broken = lenient.count("\ufffd")
    whole = len(lenient) - len(lenient.encode("ascii", errors="ignore")) - broken
    return whole < broken or b"\0" in data


def _damaged(path: Path, data: bytes, encoding: str, error: UnicodeDecodeError) -> InputError:
    line = data[: error.start].decode(encoding, errors="replace").count("\n") + 1
    return InputError(
        f"{path}, line {line}: the text is not valid {encoding.upper()} here. "
        "The file is cut off or mixes encodings. Export it again, as UTF-8."
    )


def _guess(path: Path, data: bytes, first: int) -> tuple[str, list[str]]:
    sample = data[max(0, first - 30) : first + _SAMPLE]
    words = list(islice(dict.fromkeys(_WORD.findall(sample)), _MOST_WORDS))
    fitting = _latin_pages(words) or _other_pages(words)
    readings = {page: [word.decode(page, errors="replace") for word in words] for page in fitting or ("cp1252",)}
    if len(fitting) == 1:
        example = shown(readings[fitting[0]][0])
        notice = f'{path} was read as {fitting[0]}, which gives "{example}". If that is wrong, use --encoding.'
        return fitting[0], [notice]
    telling = max(range(len(words)), key=lambda place: len({reading[place] for reading in readings.values()}))
    examples = " and ".join(f'"{shown(reading[telling])}" in {page}' for page, reading in readings.items())
    line = data.count(b"\n", 0, data.find(words[telling])) + 1
    raise InputError(
        f"{path} is not UTF-8, and does not show its encoding: line {line} has {examples}.\n"
        "Save it as UTF-8, or name the encoding when you load it, as in --encoding cp1250."
    )


def _latin_pages(words: list[bytes]) -> list[str]:
    """The code pages that give the fewest odd words, and hardly any. Of those that read alike, the first."""
    odd: dict[str, int] = {}
    readings: dict[str, str] = {}
    for page, alphabets in _CODE_PAGES.items():
        read = [word.decode(page, errors="replace") for word in words]
        odd[page] = sum(_is_odd(word, alphabets.split()) for word in read)
        readings[page] = " ".join(read)
    best = [page for page in odd if odd[page] == min(odd.values()) <= len(words) // 5]
    if "cp1252" in best and not _RARE.search(readings["cp1252"]):
        return ["cp1252"]
    return [page for place, page in enumerate(best) if readings[page] not in map(readings.get, best[:place])]


def _is_odd(word: str, alphabets: list[str]) -> bool:
    for part in _SIGNS.sub(" ", word).split():
        accented = [letter if letter == "İ" else letter.lower() for letter in part if not letter.isascii()]
        if len(accented) == len(part) > 1 or not any(set(accented) <= set(letters) for letters in alphabets):
            return True
        for one, following in pairwise(part):
            if one.islower() and following.isupper() and not following.isascii():
                return True
        if len(part) > 2 and part[0].isupper() and part[1].isupper() and part[2:].islower() and not part[1].isascii():
            return True
    return False


def _other_pages(words: list[bytes]) -> list[str]:
    from charset_normalizer import from_bytes

    matches = list(from_bytes(b" ".join(words), cp_isolation=_OTHER_SCRIPTS, threshold=0.1))
    best = max((match.coherence for match in matches), default=0)
    close = [match.encoding for match in matches if match.coherence >= best / 2]
    return close[:3] if best >= _LEAST_COHERENCE or len(close) > 1 else []
