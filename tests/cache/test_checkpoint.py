import polars as pl
import pytest
from polars.testing import assert_frame_equal

from graphres.cache import checkpoint as module
from graphres.cache.checkpoint import Shelf
from graphres.errors import GraphresError

TABLE = pl.DataFrame(
    {
        "nothing first": pl.Series([None] * 3, dtype=pl.String),
        "=given": ["anna", None, "a name of more than twelve letters"],
        "=died_from": pl.Series([None] * 3, dtype=pl.Float64),
        "members": [[1, 2], [], [3]],
    }
)


@pytest.fixture(params=[0, 10**9], ids=["by column", "at once"])
def shelf(request, tmp_path, monkeypatch):
    monkeypatch.setattr(module, "_MOST_READ_AT_ONCE", request.param)
    return Shelf(tmp_path)


def test_a_table_comes_back_as_it_was_put(shelf):
    shelf["mentions"] = TABLE
    assert_frame_equal(shelf["mentions"], TABLE)


def test_a_damaged_table_empties_the_shelf(shelf, tmp_path):
    shelf["mentions"] = shelf["other"] = TABLE
    path = tmp_path / "mentions.arrow"
    path.write_bytes(path.read_bytes()[:-40])
    with pytest.raises(GraphresError, match="Repeat the command"):
        shelf["mentions"]
    assert "other" not in shelf
