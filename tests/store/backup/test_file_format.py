import gzip
import json

import pytest

from graphres import InputError
from graphres.store.backup import file_format
from graphres.store.backup.copy import Nodes
from graphres.store.backup.file_format import check_backup, read_backup, write_backup

HEADER = {"graphres_backup": 1, "project_format": 1}
NODES = {"labels": ["Report"], "keys": [1], "properties": [{"name": "a"}]}


def packed(folder, *lines):
    (path := folder / "backup").write_bytes(gzip.compress("".join(json.dumps(line) + "\n" for line in lines).encode()))
    return path


def test_every_truncation_is_refused_without_a_server(tmp_path):
    whole = (path := packed(tmp_path, HEADER, NODES, {"batches": 1})).read_bytes()
    check_backup(path)
    for length in range(len(whole)):
        path.write_bytes(whole[:length])
        with pytest.raises(InputError, match=r"cut short|not a graphres backup"):
            check_backup(path)


@pytest.mark.parametrize(
    ("lines", "cause"),
    [
        ([HEADER, NODES], "cut short"),
        ([HEADER, NODES, {"batches": 2}], "cut short"),
        ([{"graphres_backup": 2, "new": "x" * 5000}, "anything"], "has format 2.*Upgrade"),
        ([HEADER | {"graphres_backup": "one"}], "is no version"),
    ],
)
def test_a_wrong_count_or_version_is_refused_without_a_server(tmp_path, lines, cause):
    with pytest.raises(InputError, match=cause):
        check_backup(packed(tmp_path, *lines))


@pytest.mark.parametrize(
    "change",
    [
        {"labels": "Report"},
        {"labels": [""]},
        {"keys": [2**63]},
        *({"properties": [{"x": value}]} for value in (2**63, [[1]], [1, "a"], [None], "\ud83d", {"date": 1})),
        {"properties": [{"x": {"duration": [10**400, 0, 0, 0.5]}}]},
    ],
)
def test_what_neo4j_could_not_store_is_damage(tmp_path, change):
    with pytest.raises(InputError, match="damaged"):
        list(read_backup(packed(tmp_path, HEADER, NODES | change, {"batches": 1})))


def test_a_batch_that_would_be_too_long_to_read_is_split(tmp_path, monkeypatch):
    monkeypatch.setattr(file_format, "LARGEST_JSON", 200)
    write_backup(path := tmp_path / "backup", 1, [Nodes(["A", "B"], [4, 5, 6], [{"x": c * 100} for c in "abc"])])
    check_backup(path)
    assert list(read_backup(path)) == [Nodes(["A", "B"], [4 + n], [{"x": c * 100}]) for n, c in enumerate("abc")]
