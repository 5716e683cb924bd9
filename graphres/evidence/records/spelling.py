"""A catalogue's cells as plain words, model codes and character n-grams, a whole column at a time."""

import html
import re

import polars as pl
from anyascii import anyascii

from graphres.values.text import PLACEHOLDER, per_value

STOPWORDS = (
    "a an and as at by for from in into is it its of on or the to with "
    "das de del der des die du el en et het il la las le les los un una und une y"
).split()

# "I", "V" and "X" are words and letters more often than numbers.
_NUMERALS = {
    word: str(number)
    for number, words in enumerate(
        ("one", "ii two", "iii three", "iv four", "five", "vi six", "vii seven", "viii eight", "ix nine", "ten"), 1
    )
    for word in words.split()
}
_QUANTITY = (
    r"^\d+(x\d+)*(st|nd|rd|th|s|x|p|i|k|d|g|[kmgt]b|[kmg]?hz|[cm]?m|in|inch|ft|w|watts?|v|mah|mp|lbs?|kg|oz|ml|bit|"
    r"pack|pk|way|disc|port|channel|piece|cup|pin|dpi|rpm|mbps|min)$|^\d+x\d+$"
)
_MOST_CODES = 8
_NOT_ASCII = re.compile(r"[^\x00-\x7f]+")


def folded(texts: pl.Series) -> pl.Series:
    """Lower-case ASCII with its punctuation, and without HTML's entities and tags."""
    unusual = texts.str.contains(r"[^\x00-\x7f]|&#?\w+;")
    mended = per_value(texts.set(~unusual.fill_null(False), None), _ascii)
    return mended.fill_null(texts).str.to_lowercase().str.replace_all(r"</?[a-z]{1,6} ?/?>", " ")


def _ascii(text: str) -> str:
    return _NOT_ASCII.sub(lambda found: anyascii(found[0]), html.unescape(text).replace("™", " ").replace("®", " "))


def without_placeholders(texts: pl.Series) -> pl.Series:
    """Folded texts, with null where one only says that nothing is known."""
    bare = texts.str.replace_all(r"[^a-z0-9]+", " ").str.strip_chars()
    return texts.set(bare.str.contains(rf"^(?:{PLACEHOLDER.pattern}|na|nan|null|)$").fill_null(False), None)


def words_of(texts: pl.Series) -> pl.Series:
    """Lists of words, from folded texts. Digits stand apart from letters, so "4GB" and "4 GB" are the same."""
    texts = texts.str.replace_all(r"['`]|\.0+\b", "").str.replace_all("&", " and ", literal=True)
    return texts.str.extract_all(r"[a-z]+|\d+(?:\.\d+)?").list.eval(pl.element().replace(_NUMERALS))


def codes_of(texts: pl.Series) -> pl.Series:
    """Lists of what may be model codes, without their punctuation: "kx-tg 930/b" gives tg930b and 930b, and so on.

    Quantities and years are none. A space may be part of a code, so a short word also counts with its neighbour.
    """
    whole = texts.str.extract_all(r"[a-z0-9]+(?:[-/._][a-z0-9]+)*")
    led = texts.str.extract_all(r"\b[a-z]{1,4} [a-z]{0,3}\d{2}[a-z0-9/-]*")
    trailed = texts.str.extract_all(r"\b[a-z]+-?\d+ [a-z]{1,2}\b")
    spaced = pl.element().str.extract(r"^(\S+) ").is_in(STOPWORDS).fill_null(False)
    found = whole.list.concat([led, trailed]).list.eval(
        pl.element()
        .filter(pl.element().str.contains(r"\d") & ~pl.element().str.contains(r"^\d+\.\d+\D*$") & ~spaced)
        .str.replace_all(r"[^a-z0-9]", "")
    )
    is_code = pl.element().str.contains(r"^.{3,24}$") & ~pl.element().str.contains(rf"{_QUANTITY}|^(19|20)\d\d$")
    return found.list.filter(is_code).list.unique(maintain_order=True).list.head(_MOST_CODES)


def ngrams_of(texts: pl.Series, length: int) -> pl.Series:
    """Lists of every run of `length` characters."""
    first, *shifted = (texts.str.slice(start).str.extract_all(f".{{{length}}}") for start in range(length))
    return first.list.concat(shifted)


def rows_of(lists: pl.Series) -> pl.DataFrame:
    """A "row" and a "key" for each item of each list."""
    table = pl.DataFrame({"key": lists}).with_columns(row=pl.int_range(pl.len(), dtype=pl.Int32))
    return table.filter(pl.col("key").list.len() > 0).explode("key").drop_nulls().select("row", "key")
