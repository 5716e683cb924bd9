import pytest

from graphres.profiles.files import load_profile
from graphres.readers import read_files
from graphres.readers.reports import assemble


@pytest.fixture
def save(tmp_path):
    def save(name, text):
        path = tmp_path / name
        path.write_text(text, encoding="utf-8")
        return path

    return save


@pytest.fixture
def read(save):
    """Read a table as `graphres load` would, with the shipped profile or with the given lines added to it."""

    def read(text, name="book.csv", profile=None):
        profile = load_profile(save("own.toml", f'extends = "certificates"\n{profile}') if profile else "certificates")
        source = read_files([save(name, text)], profile)
        assemble(source, profile)
        return source

    return read
