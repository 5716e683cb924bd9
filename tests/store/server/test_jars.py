import hashlib
import os
import random
import threading
import traceback
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from graphres.errors import GraphresError, InputError
from graphres.progress import silent
from graphres.store.server import jars
from graphres.store.server.jars import Jar, install, locked_jars

CONTENT = {
    "/maven/org/example/store/1.0/store-1.0.jar": random.Random(1).randbytes(300_000),
    "/maven/org/example/native/2.0/native-2.0-linux.jar": random.Random(2).randbytes(1_000),
}
STORE, NATIVE = CONTENT
JARS = [
    Jar("org.example", "store", "1.0", "", 300_000, hashlib.sha256(CONTENT[STORE]).hexdigest()),
    Jar("org.example", "native", "2.0", "linux", 1_000, hashlib.sha256(CONTENT[NATIVE]).hexdigest()),
]
INSTALLED = {"store-1.0.jar": CONTENT[STORE], "native-2.0-linux.jar": CONTENT[NATIVE]}


class Mirror(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.requests[self.path] += 1
        fault = self.server.faults.pop(0) if self.path == STORE and self.server.faults else None
        if isinstance(fault, int):
            self.send_error(fault)
            return
        body = CONTENT[self.path]
        self.send_response(200)
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write({None: body, "cut": body[:100_000], "altered": body[::-1]}[fault])

    def log_message(self, *arguments):
        pass


@pytest.fixture
def mirror(tmp_path, monkeypatch):
    with ThreadingHTTPServer(("127.0.0.1", 0), Mirror) as server:
        server.requests, server.faults = Counter(), []
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        monkeypatch.setenv("GRAPHRES_CACHE", str(tmp_path / "cache"))
        monkeypatch.setenv("GRAPHRES_MAVEN_URL", f"http://user:secret@127.0.0.1:{server.server_port}/maven/")
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        monkeypatch.setattr(jars, "_PAUSES", (0, 0, 0))
        yield server
        server.shutdown()


def files(folder):
    return {path.name: path.read_bytes() for path in folder.rglob("*.jar*")}


def test_jars_are_fetched_once_with_progress(mirror):
    seen = []

    @contextmanager
    def progress(stage, total=None):
        steps = []
        yield steps.append
        seen.append((stage, total, sum(steps)))

    assert files(install(JARS, progress)) == INSTALLED
    assert files(install(JARS, progress)) == INSTALLED
    assert seen == [("Downloading Neo4j", 2, 2)]
    assert mirror.requests == {STORE: 1, NATIVE: 1}


def test_commands_that_download_at_once_share_the_work(mirror):
    with ThreadPoolExecutor(4) as pool:
        (folder,) = set(pool.map(lambda _: install(JARS, silent), range(4)))
    assert files(folder) == INSTALLED
    assert mirror.requests == {STORE: 1, NATIVE: 1}


def test_only_a_damaged_jar_is_fetched_again(mirror):
    folder = install(JARS, silent)
    (folder / "store-1.0.jar").write_bytes(bytes(300_000))
    (folder / "store-1.0.jar.part").write_bytes(b"left by a killed command")
    assert files(install(JARS, silent)) == INSTALLED
    assert mirror.requests == {STORE: 2, NATIVE: 1}


@pytest.mark.parametrize("fault", ["cut", "altered", 429, 503])
def test_a_passing_fault_is_retried(mirror, fault):
    mirror.faults = [fault, fault]
    assert files(install(JARS, silent)) == INSTALLED


@pytest.mark.parametrize(("fault", "cause"), [("cut", "connection failed"), ("altered", "checksum"), (404, "404")])
def test_a_lasting_fault_is_explained_and_leaves_nothing_to_trust(mirror, tmp_path, fault, cause):
    mirror.faults = [fault] * 3
    with pytest.raises(GraphresError, match=rf"from 127\.0\.0\.1:.*{cause}.*store-1\.0\.jar") as failure:
        install(JARS, silent)
    assert "secret" not in str(failure.value)
    assert set(files(tmp_path)) <= {"native-2.0-linux.jar"}
    assert files(install(JARS, silent)) == INSTALLED


def test_an_unusable_cache_names_its_setting(mirror, tmp_path):
    (tmp_path / "cache").write_text("a file")
    with pytest.raises(GraphresError, match="GRAPHRES_CACHE"):
        install(JARS, silent)


def test_a_cache_that_java_would_read_as_two_paths_is_refused(mirror, tmp_path, monkeypatch):
    monkeypatch.setenv("GRAPHRES_CACHE", str(tmp_path / f"a{os.pathsep}b"))
    with pytest.raises(InputError, match="GRAPHRES_CACHE"):
        install(JARS, silent)


@pytest.mark.parametrize("start", ["http://user:secret/more@", "user:secret@", "http://user:[secret#@"])
def test_a_malformed_mirror_is_explained_without_its_password(mirror, monkeypatch, start):
    monkeypatch.setenv("GRAPHRES_MAVEN_URL", f"{start}127.0.0.1:{mirror.server_port}/maven")
    with pytest.raises(GraphresError, match="not an http or https URL") as failure:
        install(JARS, silent)
    assert "secret" not in "".join(traceback.format_exception(failure.value))


def test_the_lock_serves_every_platform():
    locked = locked_jars()
    assert len({jar.name for jar in locked}) == len(locked)
    assert {"linux-x86_64", "linux-aarch_64", "osx-x86_64", "osx-aarch_64"} <= {jar.classifier for jar in locked}
    # Windows's native code is inside these two.
    assert {"jna", "zstd-jni"} <= {jar.artifact for jar in locked if not jar.classifier}


def test_a_user_whose_home_cannot_be_written_to_gets_them_in_the_project(mirror, tmp_path, monkeypatch):
    (tmp_path / "home").touch()
    monkeypatch.delenv("GRAPHRES_CACHE")
    monkeypatch.setattr(jars, "user_cache_path", lambda *_, **__: tmp_path / "home" / "cache")
    folder = install(JARS, silent, tmp_path / "project")
    assert (folder.parent, files(folder)) == (tmp_path / "project", INSTALLED)
