"""Numbers as people write them."""

import polars as pl

from graphres.values.text import known

_SAMPLE = 100


def parse_numbers(texts: pl.Series) -> pl.Series:
    """Float64, or null where the text is no finite number. Reads "0,5", "1,234.50", "1.234,50", "$5" and "80%"."""
    text = texts.str.normalize("NFKC").str.replace_all(r"[\s'’$€£]", "").str.replace("−", "-")
    # "1,234" has a decimal comma only if other values of the column show one.
    decimal_comma = text.str.contains(r",(\d{1,2}|\d{4,})%?$|^-?0,|\.\d{3},").any()
    text = text.str.replace(r"^(-?\d{1,3})\.(\d{3},)", "$1$2") if decimal_comma else text
    text = text.str.replace_all(",", "." if decimal_comma else "", literal=True)
    number = text.str.strip_suffix("%").cast(pl.Float64, strict=False) / (
        1 + 99 * text.str.ends_with("%").cast(pl.Int8)
    )
    return pl.select(pl.when(number.is_finite()).then(number).alias(texts.name)).to_series()


def is_numeric(texts: pl.Series) -> bool:
    """Whether the column has figures, and nothing but numbers and placeholders."""
    for part in (texts.drop_nulls().head(_SAMPLE), texts):
        is_number = part.str.contains(f"{_with_mark('.')}|{_with_mark(',')}")
        if known(part.filter(~is_number).unique()).count():
            return False
    return bool(is_number.any())


def decimal_marks(texts: pl.Series) -> set[str]:
    """The marks that some number of a numeric column cannot be read without."""
    point, comma = (texts.str.contains(_with_mark(mark)) for mark in ".,")
    return {mark for mark, needed in ((".", point & ~comma), (",", comma & ~point)) if needed.any()}


def plain_numbers(texts: pl.Series, mark: str) -> pl.Series:
    """The numbers that have `mark` as their decimal mark, with a point and with nothing between the thousands."""
    between = "[ '’,]" if mark == "." else "[ '’.]"
    plain = texts.str.replace_all(rf"(\d){between}(\d\d)", "${1}${2}").str.replace(",", ".", literal=True)
    return plain.zip_with(texts.str.contains(_with_mark(mark)).fill_null(False), texts)


def _with_mark(mark: str) -> str:
    between = "[ '’,]" if mark == "." else "[ '’.]"
    whole = rf"(?:[0-9]+|[1-9][0-9]{{0,2}}(?:{between}[0-9]{{3}})+)"
    return rf"^[$€£]? ?[-+−]?(?:{whole}(?:[{mark}][0-9]+)?|[{mark}][0-9]+)(?:[eE][-+]?[0-9]+)? ?[%$€£]?$"
