"""Turn the tables of one load into whole, checked reports."""

import hashlib
from dataclasses import dataclass

import polars as pl

from graphres.errors import InputError
from graphres.profiles.schema import Profile
from graphres.readers import checks
from graphres.readers.source import WHERE, Source
from graphres.readers.statements import NO_RELATIONS, implied_relations, understood
from graphres.readers.tables import EVIDENCE_KEY
from graphres.values.choices import parse_choice
from graphres.values.names import parse_names, sounds
from graphres.values.numbers import parse_numbers
from graphres.values.text import column, known


@dataclass(frozen=True)
class Reports:
    #: report and digest. Two reports with one digest have the same content.
    digests: pl.DataFrame
    #: The text as written, with `name` filled in, and graphres_sex and graphres_sound for Cypher to use.
    mentions: pl.DataFrame
    #: report, id, other, relation (as written), kind, sex, side, and whether it was `listed` in a relation table.
    relations: pl.DataFrame
    #: EVIDENCE_KEY with the lesser mention first, then numbers.
    evidence: pl.DataFrame


def assemble(source: Source, profile: Profile) -> Reports:
    """Raises InputError with every fault found. `source` must hold all mentions of the reports that it refers to."""
    mentions = source.mentions if source.mentions.width else NO_RELATIONS.select("report", "id", WHERE)
    listed = source.relations.select(NO_RELATIONS.columns) if source.relations.width else NO_RELATIONS
    implied, faults = implied_relations(mentions, profile)
    stated = pl.concat([listed.with_columns(listed=True), implied.with_columns(listed=False)])
    relations, unknown_terms = understood(stated, profile)
    faults += checks.check_mentions(mentions, profile) + checks.check_relations(listed, mentions) + unknown_terms
    if source.evidence.width:
        faults += checks.check_evidence(source.evidence, mentions)
    if faults:
        hint = " To add your own terms, see [relations] in the profile." if unknown_terms else ""
        raise InputError.listing(faults, f"Nothing was loaded.{hint}")
    relations = relations.drop(WHERE).sort("report", "id", "other", "kind", "listed", "relation")
    relations = relations.unique(["report", "id", "other", "kind"], keep="last", maintain_order=True)
    mentions = mentions.drop(WHERE).sort("report", "id")
    if profile.subject == "people":
        mentions = _for_cypher(mentions, relations, profile)
    return Reports(_digests(mentions, relations, profile), mentions, relations, _evidence(source.evidence))


def _for_cypher(mentions: pl.DataFrame, relations: pl.DataFrame, profile: Profile) -> pl.DataFrame:
    told = relations.drop_nulls("sex").group_by("report", id="other").agg(pl.col("sex").unique())
    told = told.filter(pl.col("sex").list.len() == 1).with_columns(pl.col("sex").list.first())
    by_term = mentions.select("report", "id").join(told, on=["report", "id"], how="left", maintain_order="left")["sex"]
    first, middle, last, maiden = (known(column(mentions, f"{x}_name")) for x in ("first", "middle", "last", "maiden"))
    caption = pl.concat_str(first, middle, last.fill_null(maiden), separator=" ", ignore_nulls=True)
    names = parse_names(mentions, profile.cited_names)
    # Relatives share a surname and differ in their given names. Co-authors are known by surname and initial.
    sound = sounds(names["given"].str.extract(r"^(\S{2,})"))
    if profile.normalization.companions:
        sound = sounds(names["last"]) + " " + names["given"].str.head(1).fill_null("")
    return mentions.with_columns(
        name=pl.coalesce(column(mentions, "name"), caption.replace("", None)),
        graphres_sex=parse_choice(column(mentions, "sex")).fill_null(by_term),
        graphres_sound=sound,
    )


def _digests(mentions: pl.DataFrame, relations: pl.DataFrame, profile: Profile) -> pl.DataFrame:
    def lines(table: pl.DataFrame) -> pl.DataFrame:
        # A null cell adds nothing, so the columns of other reports in the same load make no difference.
        cells = [pl.lit(f"{name}\x1e") + pl.col(name).cast(pl.String) for name in sorted(table.columns)]
        return table.select("report", line=pl.concat_str(cells, separator="\x1f", ignore_nulls=True))

    texts = pl.concat([lines(mentions), lines(relations)])
    texts = texts.group_by("report", maintain_order=True).agg(pl.col("line").str.join("\x1d"))
    settings = profile.normalization.model_dump_json()
    digests = [hashlib.blake2b((settings + text).encode(), digest_size=12).hexdigest() for text in texts["line"]]
    return texts.select("report", digest=pl.Series(digests, dtype=pl.String))


def _evidence(table: pl.DataFrame) -> pl.DataFrame:
    if not table.width:
        return pl.DataFrame(schema=dict.fromkeys(EVIDENCE_KEY, pl.String))
    names = sorted(table.drop(*EVIDENCE_KEY, WHERE).columns)
    report, id_, other_report, other_id = map(pl.col, EVIDENCE_KEY)
    in_order = (report < other_report) | ((report == other_report) & (id_ < other_id))
    swapped = (other_report, other_id, report, id_)
    table = table.select(
        *(pl.when(in_order).then(name).otherwise(x).alias(name) for name, x in zip(EVIDENCE_KEY, swapped, strict=True)),
        *(parse_numbers(table[name]) for name in names),
    ).filter((report != other_report) | (id_ != other_id))
    # A pair that is given in both directions, or in several files, gets the mean of each column.
    return table.sort(table.columns).group_by(EVIDENCE_KEY, maintain_order=True).agg(pl.col(names).mean())
