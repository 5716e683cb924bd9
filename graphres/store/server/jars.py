"""Neo4j's jars: pinned by jars.json, downloaded once and cached for each user."""

import hashlib
import json
import logging
import os
import re
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from threading import Event

import requests
from filelock import FileLock
from platformdirs import user_cache_path

from graphres.errors import GraphresError, InputError
from graphres.progress import Advance, Progress

LOCK_FILE = Path(__file__).with_name("jars.json")

_LOGGER = logging.getLogger(__name__)
_THREADS = 8
_PAUSES = (0.0, 0.5, 2.0)  # Seconds before each attempt at a jar.
_LONGEST_PAUSE = 60
_TIMEOUT = (10, 30)  # Seconds to connect, and to wait for the next bytes.


@dataclass(frozen=True)
class Jar:
    group: str
    artifact: str
    version: str
    classifier: str
    size: int
    sha256: str

    @property
    def name(self) -> str:
        return "-".join(filter(None, (self.artifact, self.version, self.classifier))) + ".jar"

    def url(self, repository: str) -> str:
        return "/".join((repository.rstrip("/"), *self.group.split("."), self.artifact, self.version, self.name))


def locked_jars() -> list[Jar]:
    return [Jar(**entry) for entry in json.loads(LOCK_FILE.read_bytes())["jars"]]


def install(jars: Sequence[Jar], progress: Progress, fallback: Path | None = None) -> Path:
    """The folder that holds just these jars, after fetching any that are missing or damaged.

    It is in the user's cache, or in `fallback` for a user whose home folder cannot be written to.
    """
    chosen = os.environ.get("GRAPHRES_CACHE")
    pins = hashlib.sha256("".join(jar.sha256 for jar in jars).encode()).hexdigest()
    cache = Path(chosen or user_cache_path("graphres", appauthor=False))
    folder = cache.expanduser().resolve() / f"neo4j-{pins[:12]}"
    if fallback and not chosen and not _can_hold(jars, folder):
        _LOGGER.debug("%s cannot be written to, so Neo4j is kept in %s.", cache, fallback)
        folder = fallback / folder.name
    if os.pathsep in str(folder):
        raise InputError(
            f'Java cannot use {folder.parent}, which has "{os.pathsep}" in its path.\n'
            "Set GRAPHRES_CACHE to another folder."
        )
    try:
        if _lacking(jars, folder):
            folder.mkdir(parents=True, exist_ok=True)
            with progress("Downloading Neo4j", len(jars)) as advance, FileLock(folder / "download.lock"):
                # Another command may have fetched them while this one waited.
                lacking = _lacking(jars, folder)
                advance(len(jars) - len(lacking))
                _download_all(lacking, folder, advance)
    except OSError as error:
        raise GraphresError(
            f"Neo4j could not be saved in {folder}: {error.strerror or error}.\n"
            "Make room there, or set GRAPHRES_CACHE to another folder."
        ) from error
    return folder


def _can_hold(jars: Sequence[Jar], folder: Path) -> bool:
    """A read-only folder will do if it has them already."""
    with suppress(OSError):
        folder.mkdir(parents=True, exist_ok=True)
        return os.access(folder, os.W_OK) or not _lacking(jars, folder)
    return False


def _lacking(jars: Sequence[Jar], folder: Path) -> list[Jar]:
    with ThreadPoolExecutor(_THREADS) as pool:
        whole = pool.map(lambda jar: _is_whole(jar, folder / jar.name), jars)
        return [jar for jar, is_whole in zip(jars, whole, strict=True) if not is_whole]


def _is_whole(jar: Jar, path: Path) -> bool:
    if not path.is_file():
        return False
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest() == jar.sha256


def _repository() -> str:
    if mirror := os.environ.get("GRAPHRES_MAVEN_URL"):
        return mirror
    from jgo.constants import MAVEN_CENTRAL_URL

    return str(MAVEN_CENTRAL_URL)


def _download_all(jars: Sequence[Jar], folder: Path, advance: Advance) -> None:
    repository = _repository()
    abandoned = Event()
    with requests.Session() as session, ThreadPoolExecutor(_THREADS) as pool:
        try:
            # The largest go first, so that none of them is left to finish alone.
            by_size = sorted(jars, key=lambda jar: -jar.size)
            downloads = [pool.submit(_download, jar, folder, repository, session, abandoned) for jar in by_size]
            for download in as_completed(downloads):
                download.result()
                advance(1)
        finally:
            abandoned.set()


def _download(jar: Jar, folder: Path, repository: str, session: requests.Session, abandoned: Event) -> None:
    """Give the jar its name only once its checksum is right, so that an interruption leaves nothing to trust."""
    partial = folder / f"{jar.name}.part"
    asked_pause = 0
    try:
        for pause in _PAUSES:
            if abandoned.wait(max(pause, asked_pause)):
                return
            try:
                with session.get(jar.url(repository), stream=True, timeout=_TIMEOUT) as response:
                    if not response.ok:
                        cause = f"the server answered {response.status_code} {response.reason}"
                        asked_pause = _retry_after(response)
                        continue
                    _save(response, partial, jar.size, abandoned)
            except (requests.RequestException, ValueError) as error:
                cause = _explain(error)
                continue
            if _is_whole(jar, partial):
                partial.replace(folder / jar.name)
                return
            cause = "what arrived does not have the pinned checksum"
    finally:
        partial.unlink(missing_ok=True)
    # A mirror's address may hold a password, so only its host is shown.
    host = re.split("[/?#]", repository.split("://")[-1].rpartition("@")[2])[0] or "GRAPHRES_MAVEN_URL"
    raise GraphresError(
        f"Neo4j could not be downloaded from {host}: {cause} ({jar.name}).\n"
        "Run the command again: finished files are kept. Behind a firewall, set HTTPS_PROXY, "
        "or set GRAPHRES_MAVEN_URL to a Maven mirror."
    )


def _save(response: requests.Response, path: Path, most: int, abandoned: Event) -> None:
    with path.open("wb") as file:
        for chunk in response.iter_content(1 << 16):
            file.write(chunk)
            if file.tell() > most or abandoned.is_set():
                return


def _retry_after(response: requests.Response) -> int:
    seconds = response.headers.get("Retry-After", "")
    return min(int(seconds), _LONGEST_PAUSE) if seconds.isdecimal() else 0


def _explain(error: Exception) -> str:
    if isinstance(error, requests.exceptions.SSLError):
        return "no trusted connection could be made; REQUESTS_CA_BUNDLE names the certificates to trust"
    if isinstance(error, ValueError):
        return "the address is not an http or https URL"
    return "it does not answer" if isinstance(error, requests.Timeout) else "the connection failed"
