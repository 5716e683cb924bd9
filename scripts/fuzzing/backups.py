"""Backup files. Input that is not gzip is packed first, since mutated gzip seldom gets past its checksum."""

import gzip
from pathlib import Path

from graphres.store.backup.file_format import check_backup, read_backup, write_backup

_LINES = b"""{"graphres_backup":1,"project_format":1}
{"labels":["Report"],"keys":[0,7],"properties":[{"name":"\\u00e9","ids":[1,2],"on":{"date":"1850-02-01"}},{"x":0.5}]}
{"labels":["A"],"keys":[1],"properties":[{"a":{"duration":[1,2,3,4]},"b":{"wgs84":[1.0,2.0]},"c":{"bytes":"00ff"}}]}
{"type":"SAME","starts":[0],"ends":[7],"properties":[{"at":{"zoned":["2020-01-01T10:00:00+00:00","Europe/Paris"]}}]}
{"type":"B","starts":[0],"ends":[1],"properties":[{"t":[{"time":"10:00:01"}],"d":{"datetime":"2020-01-01T10:00:00"}}]}
{"batches":4}
"""


def examples() -> list[bytes]:
    return [_LINES, gzip.compress(_LINES, mtime=0)]


def read(data: bytes, folder: Path) -> None:
    (path := folder / "backup").write_bytes(data if data.startswith(b"\x1f\x8b") else gzip.compress(data, 1))
    check_backup(path)
    batches = list(read_backup(path))
    # What can be restored can be backed up again.
    write_backup(path, 1, batches)
    assert len(list(read_backup(path))) == len(batches)
