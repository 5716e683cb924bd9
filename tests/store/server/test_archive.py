"""With one small jar, since the archive of Neo4j's own takes a minute."""

import time
import zipfile

import pytest
from filelock import FileLock

from graphres.store.server import archive


@pytest.fixture
def jars(tmp_path):
    (folder := tmp_path / "neo4j-test").mkdir()
    with zipfile.ZipFile(folder / "one.jar", "w") as jar:
        jar.writestr("META-INF/MANIFEST.MF", "Manifest-Version: 1.0\n")
    return folder


@pytest.mark.slow
def test_a_start_does_without_it_until_the_background_has_made_it(jars):
    path = archive.archive_path(jars)
    archive.make_in_background(jars)
    assert archive.with_archive(["java"], jars) == ["java"]
    deadline = time.monotonic() + 600
    while not path.exists() and time.monotonic() < deadline:
        time.sleep(0.1)
    with FileLock(path.with_suffix(".lock")):
        assert archive.with_archive(["java"], jars) == ["java", f"-XX:SharedArchiveFile={path}"]
        assert {each.suffix for each in jars.parent.iterdir()} == {"", ".jsa", ".lock"}


def test_no_second_process_makes_it(jars, monkeypatch):
    monkeypatch.setattr(archive.subprocess, "Popen", lambda *_, **__: pytest.fail("A process was started."))
    with FileLock(archive.archive_path(jars).with_suffix(".lock")):
        archive.make_in_background(jars)
    archive.archive_path(jars).touch()
    archive.make_in_background(jars)
    assert archive.with_archive(["java"], jars) == ["java"]
