"""From files to normalized reports in the graph."""

import json
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import polars as pl

from graphres.errors import InputError
from graphres.pipeline.state import stored_settings
from graphres.profiles.files import build_profile
from graphres.profiles.schema import Profile
from graphres.progress import Progress
from graphres.readers import read_files
from graphres.readers.frames import Frame
from graphres.readers.reports import assemble
from graphres.readers.source import WHERE, Source
from graphres.store.fetching import listed_relations, mentions_of_reports
from graphres.store.graph import Graph
from graphres.store.loading import store_profile, write_reports
from graphres.store.state import counts
from graphres.store.supplied import write_evidence
from graphres.values.text import column


@dataclass(frozen=True)
class Loaded:
    """How many reports were new, replaced an earlier version or were stored already, and what else to know."""

    added: int
    replaced: int
    unchanged: int
    evidence: int
    notices: tuple[str, ...]


def load(
    connect: Callable[[], Graph], paths: Sequence[Path | Frame], settings: dict[str, Any], progress: Progress
) -> Loaded:
    """`connect` is called only after the files have passed the checks that need no server."""
    profile = build_profile(settings)
    with progress("Reading and checking"):
        source = read_files(paths, profile)
        elsewhere = _reports_elsewhere(source)
        reports = None if elsewhere else assemble(source, profile)
    graph = connect()
    changed_profile = _check_profile(graph, settings, profile)
    whole = _with_stored(graph, source, elsewhere)
    if reports is None or whole is not source:
        reports = assemble(whole, profile)
    if changed_profile:
        text = json.dumps(settings, sort_keys=True, default=str)
        store_profile(graph, text, profile.name)
    written = write_reports(graph, reports, profile, progress)
    evidence = write_evidence(graph, reports.evidence)
    return Loaded(written.added, written.replaced, written.unchanged, evidence, source.notices)


def _check_profile(graph: Graph, settings: dict[str, Any], profile: Profile) -> bool:
    """Whether the settings differ from the stored ones."""
    stored = stored_settings(graph)
    if stored and (name := build_profile(stored).name) != profile.name and counts(graph)["reports"]:
        raise InputError(
            f'The project holds reports of the profile "{name}", and cannot take "{profile.name}" as well.\n'
            "Nothing was loaded. Choose another folder with --project."
        )
    return stored != settings


def _reports_elsewhere(source: Source) -> list[str]:
    """The reports that the relations and the evidence refer to, but whose mentions are not in these files."""
    named = [column(source.relations, "report"), column(source.evidence, "report")]
    names = pl.concat([*named, column(source.evidence, "other_report")]).drop_nulls().unique()
    return names.filter(~names.is_in(column(source.mentions, "report").implode())).sort().to_list()


def _with_stored(graph: Graph, source: Source, elsewhere: list[str]) -> Source:
    """Add what is stored of the same reports, so that their tables can be loaded one at a time."""
    if elsewhere:
        mentions = mentions_of_reports(graph, elsewhere).select(pl.exclude("^graphres_.*$"))
        source = Source.joined([source, Source(mentions=_marked(mentions))])
    # A load with a relation table speaks for all the reports whose mentions it brings.
    names = column(source.mentions, "report").drop_nulls().unique().to_list()
    if source.relations.width:
        names = sorted(set(elsewhere) - set(source.relations["report"]))
    if not counts(graph)["reports"] or not (kept := listed_relations(graph, names)).height:
        return source
    for end in ("id", "other"):
        kept = kept.join(source.mentions, left_on=["report", end], right_on=["report", "id"], how="semi")
    return replace(source, relations=Source.joined([source, Source(relations=_marked(kept))]).relations)


def _marked(table: pl.DataFrame) -> pl.DataFrame:
    return table.with_columns(pl.format('The stored report "{}"', "report").alias(WHERE))
