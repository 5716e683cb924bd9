"""Numbers as people write them."""

import polars as pl


def parse_numbers(texts: pl.Series) -> pl.Series:
    """Float64, or null where the text is no finite number. Reads "0,5", "1,234.50", "1.234,50", "$5" and "80%"."""
    text = texts.str.replace_all(r"[\s'$€£]", "").str.replace("−", "-")
    # "1,234" has a decimal comma only if other values of the column show one.
    decimal_comma = text.str.contains(r",(\d{1,2}|\d{4,})%?$|^-?0,|\.\d{3},").any()
    text = text.str.replace(r"^(-?\d{1,3})\.(\d{3},)", "$1$2") if decimal_comma else text
    text = text.str.replace_all(",", "." if decimal_comma else "", literal=True)
    number = text.str.strip_suffix("%").cast(pl.Float64, strict=False) / (
        1 + 99 * text.str.ends_with("%").cast(pl.Int8)
    )
    return pl.select(pl.when(number.is_finite()).then(number).alias(texts.name)).to_series()
