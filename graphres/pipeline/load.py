"""From files to normalized reports in the graph."""

import json
import logging
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import polars as pl

from graphres.errors import InputError
from graphres.profiles.files import build_profile
from graphres.profiles.schema import Profile
from graphres.progress import Progress
from graphres.readers import read_files
from graphres.readers.frames import Frame
from graphres.readers.reports import assemble
from graphres.readers.source import WHERE, Source
from graphres.store.bulk import Prefetch, import_reports, is_empty, why_not_import
from graphres.store.connection import Connection
from graphres.store.driver.graph import Graph
from graphres.store.load.evidence import write_evidence
from graphres.store.load.reports import store_profile, write_reports
from graphres.store.mentions.read import listed_relations, mentions_of_reports
from graphres.store.project.state import has_mentions, read_state
from graphres.values.text import column

_LOGGER = logging.getLogger(__name__)


@dataclass(frozen=True)
class Loaded:
    """How many reports were new, replaced an earlier version or were stored already, and what else to know."""

    added: int
    replaced: int
    unchanged: int
    evidence: int
    notices: tuple[str, ...]


def load(
    connect: Callable[[], Graph],
    paths: Sequence[Path | Frame],
    settings: dict[str, Any],
    progress: Progress,
    connection: Connection | None = None,
    prefetch: Prefetch | None = None,
) -> Loaded:
    """`connect` is called only after the files have passed the checks that need no server.

    Given the `connection` behind it, a large first load goes by bulk import, with the blocks that `prefetch` makes.
    """
    profile = build_profile(settings)
    with progress("Reading and checking"):
        source = read_files(paths, profile)
        elsewhere = _reports_elsewhere(source)
        reports = None if elsewhere else assemble(source, profile)
    own = {"profile": json.dumps(settings, sort_keys=True, default=str), "profile_name": profile.name}
    reason = why_not_import(connection, reports, profile) if connection and reports else "it adds to stored reports"
    if connection and reports and reason is None:
        with connection.file_lock(progress):
            if is_empty(connection, progress):
                # Nothing is stored that could add to these reports, so the tables as they were read can go.
                source = Source(notices=source.notices)
                imported = import_reports(connection, reports, profile, own, prefetch, progress)
                graph = connect()
                if imported:
                    _LOGGER.debug("Loaded by bulk import.")
                    return Loaded(reports.digests.height, 0, 0, write_evidence(graph, reports.evidence), source.notices)
    _LOGGER.debug("Loading over Bolt, since %s.", reason or "the database is not empty")
    graph = connect()
    state = read_state(graph)
    stored = json.loads(state.profile or "null")
    if stored and stored != settings:
        _check_same_profile(graph, build_profile(stored), profile)
    whole = _with_stored(graph, source, elsewhere, state.next_mention > 0)
    if reports is None or whole is not source:
        reports = assemble(whole, profile)
    if stored != settings:
        store_profile(graph, own)
    written = write_reports(graph, reports, profile, state, progress)
    evidence = write_evidence(graph, reports.evidence)
    return Loaded(written.added, written.replaced, written.unchanged, evidence, source.notices)


def _check_same_profile(graph: Graph, stored: Profile, profile: Profile) -> None:
    if stored.name != profile.name and has_mentions(graph):
        raise InputError(
            f'The project holds reports of the profile "{stored.name}", and cannot take "{profile.name}" as well.\n'
            "Nothing was loaded. Choose another folder with --project."
        )


def _reports_elsewhere(source: Source) -> list[str]:
    """The reports that the relations and the evidence refer to, but whose mentions are not in these files."""
    if not source.relations.width and not source.evidence.width:
        return []
    named = [column(source.relations, "report"), column(source.evidence, "report")]
    names = pl.concat([*named, column(source.evidence, "other_report")]).drop_nulls().unique()
    return names.filter(~names.is_in(column(source.mentions, "report").implode())).sort().to_list()


def _with_stored(graph: Graph, source: Source, elsewhere: list[str], has_reports: bool) -> Source:
    """Add what is stored of the same reports, so that their tables can be loaded one at a time."""
    if elsewhere:
        mentions = mentions_of_reports(graph, elsewhere).select(pl.exclude("^graphres_.*$"))
        source = Source.joined([source, Source(mentions=_marked(mentions))])
    # A load with a relation table speaks for all the reports whose mentions it brings.
    names = column(source.mentions, "report").drop_nulls().unique().to_list()
    if source.relations.width:
        names = sorted(set(elsewhere) - set(source.relations["report"]))
    if not has_reports or not (kept := listed_relations(graph, names)).height:
        return source
    for end in ("id", "other"):
        kept = kept.join(source.mentions, left_on=["report", end], right_on=["report", "id"], how="semi")
    return replace(source, relations=Source.joined([source, Source(relations=_marked(kept))]).relations)


def _marked(table: pl.DataFrame) -> pl.DataFrame:
    return table.with_columns(pl.format('The stored report "{}"', "report").alias(WHERE))
