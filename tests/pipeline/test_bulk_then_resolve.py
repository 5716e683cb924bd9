"""The path of every large run: a bulk import, and a resolve that starts from what the import prepared."""

import logging

from graphres import Project
from graphres.store.bulk import importing
from tests.registers import registers


def test_it_gives_what_a_load_over_bolt_gives(project, tmp_path, monkeypatch, caplog):
    project.load(registers(), "certificates")
    expected = project.resolve()
    monkeypatch.setattr(importing, "LEAST_ROWS", 0)
    with Project(tmp_path / "bulk") as bulk, caplog.at_level(logging.DEBUG, "graphres"):
        try:
            bulk.load(registers(), "certificates")
            assert bulk.resolve() == expected
            assert bulk.entities().equals(project.entities())
            assert bulk.pairs().equals(project.pairs())
        finally:
            bulk.stop()
    assert "Loaded by bulk import" in caplog.text
    assert "starts from the tables that the bulk load prepared" in caplog.text
    assert "candidates/add_blocks" not in caplog.text
    assert expected.merged > 100
