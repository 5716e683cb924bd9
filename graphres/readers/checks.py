"""Find everything that is wrong with the tables, so that one error can list it all."""

from collections.abc import Sequence

import polars as pl

from graphres.profiles.schema import Profile
from graphres.readers.source import WHERE
from graphres.readers.tables import EVIDENCE_KEY
from graphres.values.choices import SPELLINGS, is_understood
from graphres.values.dates import parse_dates
from graphres.values.facts import DATE_COLUMNS
from graphres.values.numbers import parse_numbers
from graphres.values.text import known

# Neo4j cannot index a key of more than about 8,000 bytes.
_LONGEST_KEY = 1000


def faults_of(rows: pl.DataFrame, message: str) -> list[str]:
    """A line for each row: where it stands, then `message` filled in with the row's values."""
    return [f"{row[WHERE]}: {message.format_map(row)}" for row in rows.iter_rows(named=True)]


def blank_keys(table: pl.DataFrame, columns: Sequence[str]) -> list[str]:
    return [fault for name in columns for fault in faults_of(table.filter(pl.col(name).is_null()), f"{name} is blank.")]


def check_mentions(mentions: pl.DataFrame, profile: Profile) -> list[str]:
    faults = blank_keys(mentions, ("report", "id"))
    long = mentions.filter(pl.col("report").str.len_chars() > _LONGEST_KEY)
    faults += faults_of(long, f"the report's name has more than {_LONGEST_KEY} characters.")
    keys = mentions.select("report", "id", WHERE).drop_nulls()
    repeated = (
        keys.filter(pl.struct("report", "id").is_duplicated())
        .with_columns(earlier=pl.col(WHERE).first().over("report", "id"))
        .filter(~pl.struct("report", "id").is_first_distinct())
    )
    faults += faults_of(repeated, 'report "{report}" already has the id "{id}" ({earlier}).')
    if profile.subject == "people":
        faults += _unknown_choices(mentions) + _ambiguous_dates(mentions, profile)
    return faults


def check_relations(relations: pl.DataFrame, mentions: pl.DataFrame) -> list[str]:
    faults = blank_keys(relations, ("report", "id", "relation", "other"))
    faults += _dangling(relations, mentions, "report", "id") + _dangling(relations, mentions, "report", "other")
    return faults + faults_of(relations.filter(pl.col("id") == pl.col("other")), '"{id}" is their own {relation}.')


def check_evidence(evidence: pl.DataFrame, mentions: pl.DataFrame) -> list[str]:
    faults = blank_keys(evidence, EVIDENCE_KEY)
    faults += _dangling(evidence, mentions, "report", "id") + _dangling(evidence, mentions, "other_report", "other_id")
    for name in evidence.drop(*EVIDENCE_KEY, WHERE).columns:
        wrong = evidence.filter(known(evidence[name]).is_not_null() & parse_numbers(evidence[name]).is_null())
        faults += faults_of(wrong.with_columns(value=pl.col(name)), f'{name} is "{{value}}", which is not a number.')
    return faults


def _dangling(table: pl.DataFrame, mentions: pl.DataFrame, report: str, id_: str) -> list[str]:
    ends = table.select(WHERE, report=report, id=id_).drop_nulls()
    missing = ends.join(mentions, on=["report", "id"], how="anti", maintain_order="left")
    return faults_of(missing, 'report "{report}" has no mention with the id "{id}".')


def _unknown_choices(mentions: pl.DataFrame) -> list[str]:
    faults = []
    for name in SPELLINGS.keys() & set(mentions.columns):
        strange = [text for text in mentions[name].drop_nulls().unique() if not is_understood(name, text)]
        choices = ", ".join(filter(None, SPELLINGS[name]))
        message = f'"{{{name}}}" is not understood as {name}. Write {choices}, or leave it blank.'
        faults += faults_of(mentions.filter(pl.col(name).is_in(strange)), message)
    return sorted(faults)


def _ambiguous_dates(mentions: pl.DataFrame, profile: Profile) -> list[str]:
    faults = []
    for name in DATE_COLUMNS:
        if name in mentions.columns:
            unclear = mentions.filter(parse_dates(mentions[name], profile.day_first)["ambiguous"]).head(1)
            remedy = "Set day_first to true or false in the profile, or write dates as year-month-day."
            faults += faults_of(unclear, f'"{{{name}}}" could have the day or the month first. {remedy}')
    return faults
