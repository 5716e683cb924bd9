import polars as pl
import pytest
from polars.testing import assert_frame_equal

from graphres.cache import checkpoint as module
from graphres.cache.checkpoint import Checkpoint
from graphres.cache.keys import Table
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
def checkpoint(request, tmp_path, monkeypatch):
    monkeypatch.setattr(module, "_MOST_READ_AT_ONCE", request.param)
    return Checkpoint(tmp_path)


def test_a_table_comes_back_as_it_was_put(checkpoint):
    checkpoint[Table("mentions")] = TABLE
    assert_frame_equal(checkpoint[Table("mentions")], TABLE)


def test_a_damaged_table_empties_the_checkpoint(checkpoint, tmp_path):
    checkpoint[Table("mentions")] = checkpoint[Table("other")] = TABLE
    path = tmp_path / "mentions.arrow"
    path.write_bytes(path.read_bytes()[:-40])
    with pytest.raises(GraphresError, match="Repeat the command"):
        checkpoint[Table("mentions")]
    assert Table("other") not in checkpoint
