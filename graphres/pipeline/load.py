"""From files to normalized reports in the graph."""

import json
import logging
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import polars as pl

from graphres.errors import InputError
from graphres.profiles.files import build_profile, read_settings
from graphres.profiles.schema import Profile
from graphres.progress import Progress
from graphres.readers import read_files, reading_of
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
_MOST_NAMED = 5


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
    settings: dict[str, Any] | None,
    progress: Progress,
    connection: Connection | None = None,
    prefetch: Prefetch | None = None,
    duplicates_in: Sequence[str] = (),
) -> Loaded:
    """`connect` is called only after the files have passed the checks that need no server.

    Without `settings`, the profile is chosen from the files.
    Given the `connection` behind it, a large first load goes by bulk import, with the blocks that `prefetch` makes.
    """
    says_duplicates = "duplicates" in (settings or {})
    with progress("Reading and checking"):
        source, settings = _read(paths, settings, duplicates_in)
        profile = build_profile(settings)
        if not (connection and connection.has_project()):
            _check_keys(profile, source)
        elsewhere = _reports_elsewhere(source)
        reports = None if elsewhere else assemble(source, profile)
    reason = why_not_import(connection, reports, profile) if connection and reports else "it adds to stored reports"
    if connection and reports and reason is None:
        with connection.file_lock(progress):
            if is_empty(connection, progress):
                # Nothing is stored that could add to these reports, so the tables as they were read can go.
                source = Source(notices=source.notices)
                imported = import_reports(connection, reports, profile, profile_state(settings), prefetch, progress)
                graph = connect()
                if imported:
                    _LOGGER.debug("Loaded by bulk import.")
                    return Loaded(reports.digests.height, 0, 0, write_evidence(graph, reports.evidence), source.notices)
    _LOGGER.debug("Loading over Bolt, since %s.", reason or "the database is not empty")
    graph = connect()
    state = read_state(graph)
    stored = json.loads(state.profile or "null")
    if stored and "duplicates" in stored and not says_duplicates:
        settings = settings | {"duplicates": sorted({*stored["duplicates"], *profile.duplicates})}
    if stored and stored != settings:
        _check_same_profile(graph, build_profile(stored), profile)
    whole = _with_stored(graph, source, elsewhere, state.next_mention > 0)
    if reports is None or whole is not source:
        reports = assemble(whole, profile)
    if stored != settings:
        store_profile(graph, profile_state(settings))
    written = write_reports(graph, reports, profile, state, progress)
    evidence = write_evidence(graph, reports.evidence)
    return Loaded(written.added, written.replaced, written.unchanged, evidence, source.notices)


def profile_state(settings: dict[str, Any]) -> dict[str, str]:
    """As the project's node keeps a profile."""
    return {"profile": json.dumps(settings, sort_keys=True, default=str), "profile_name": build_profile(settings).name}


def _read(
    paths: Sequence[Path | Frame], settings: dict[str, Any] | None, duplicates_in: Sequence[str]
) -> tuple[Source, dict[str, Any]]:
    """The files' content, and the settings of the profile with the reports that may hold duplicates."""
    notices = []
    if is_chosen := settings is None:
        from graphres.readers.profile_choice import choose_profile

        choice = choose_profile(paths, reading_of(paths))
        notices.append(f'The profile "{choice.profile}" was chosen, since {choice.reason}. --profile chooses another.')
    settings = settings or read_settings(choice.profile)
    source = read_files(paths, profile := build_profile(settings))
    reports = column(source.mentions, "report").drop_nulls().unique()
    if unknown := [name for name in duplicates_in if name not in reports]:
        known = ", ".join(f'"{name}"' for name in reports.sort().head(_MOST_NAMED))
        raise InputError(
            f'--duplicates-in: these files have no report "{unknown[0]}". They have {known}.\nNothing was loaded.'
        )
    if is_chosen and len(reports) == 1:
        duplicates_in = reports.to_list()
        notices.append(f'There is one report, "{reports[0]}", so duplicates are looked for within it.')
    if duplicates_in:
        settings = settings | {"duplicates": sorted({*profile.duplicates, *duplicates_in})}
    return replace(source, notices=(*notices, *source.notices)), settings


def _check_keys(profile: Profile, source: Source) -> None:
    """A part of a block key can be a column, so only the files of a first load can show that it is misspelt."""
    if "names" not in profile.blocking.blockers or not source.mentions.width:
        return
    from graphres.blocking.names import check_key_part

    for part in dict.fromkeys(part for key in profile.blocking.keys for part in key):
        try:
            check_key_part(part, source.mentions.columns)
        except InputError as error:
            raise InputError(f"The profile, blocking.keys: {error}\nNothing was loaded.") from error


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
