"""Notices of what a table's mentions probably mean otherwise than they will be read."""

import polars as pl

from graphres.profiles.schema import Profile
from graphres.readers.faults import notice_of
from graphres.readers.source import WHERE
from graphres.values.ages import parse_ages
from graphres.values.choices import SPELLINGS, is_understood
from graphres.values.dates import parse_dates, without_fillers
from graphres.values.facts import DATE_COLUMNS, NAME_COLUMNS, attribute_columns
from graphres.values.text import column, known

_MOST_KEYS = 100_000


def doubts_of(place: str, mentions: pl.DataFrame, profile: Profile) -> list[str]:
    notices = alike_keys(mentions, "report") + alike_keys(mentions, "scope")
    if profile.subject != "people":
        return notices
    if not set(NAME_COLUMNS) & set(mentions.columns) and attribute_columns(mentions.drop(WHERE), profile):
        notices.append(f'{place} has no column of names. If one has another header, use --column "HEADER=name".')
    for name in (*DATE_COLUMNS, "age"):
        if name in mentions.columns:
            notices += _unread(mentions, name)
    for name in filter(mentions.columns.__contains__, DATE_COLUMNS):
        rows = mentions.select(WHERE, value=name).filter(without_fillers(mentions[name]).is_null()).drop_nulls()
        notices += notice_of(rows, '"{value}" is what programs write for no date, and is no evidence')
    for name in filter(mentions.columns.__contains__, SPELLINGS):
        strange = [text for text in mentions[name].drop_nulls().unique() if not is_understood(name, text)]
        rows = mentions.select(WHERE, value=name).filter(pl.col("value").is_in(strange))
        notices += notice_of(rows, f'"{{value}}" is not understood as {name}, and is no evidence')
    return notices


def alike_keys(table: pl.DataFrame, name: str) -> list[str]:
    """Keys are taken as they are written, so a slip of the hand makes another family."""
    keys = column(table, name).rle().struct.field("value").alias("key")
    if len(keys) > _MOST_KEYS:
        return []
    loose = pl.col("key").str.normalize("NFKC").str.to_lowercase().str.replace_all(r"\s+", " ").str.strip_chars(".")
    pairs = (
        keys.drop_nulls().unique(maintain_order=True).to_frame().with_columns(first=pl.col("key").first().over(loose))
    )
    pairs = pairs.filter(pl.col("key") != pl.col("first"))
    rows = table.select(WHERE, key=name).join(pairs, on="key", maintain_order="left") if pairs.height else pairs
    return notice_of(rows, f'the {name} "{{key}}" is not the {name} "{{first}}". If they are one, spell them alike')


def _unread(mentions: pl.DataFrame, name: str) -> list[str]:
    texts = mentions[name].unique().drop_nulls()
    if name == "age":
        unread, kind = texts.filter(parse_ages(texts).is_null()), "an age"
    else:
        spans = parse_dates(texts, True)
        unread = texts.filter(spans["earliest"].is_null() & spans["latest"].is_null())
        kind = "a date with a year of four digits"
    if not len(unread := known(unread).drop_nulls()):
        return []
    rows = mentions.select(WHERE, value=name).filter(pl.col("value").is_in(unread.implode()))
    return notice_of(rows, f'"{{value}}" is not understood as {kind}, and is no evidence')
