"""Tables of decisions and of labels."""

from pathlib import Path

from graphres.profiles.files import load_profile
from graphres.readers.decisions import read_decisions
from graphres.readers.truth import read_truth

_PROFILE = load_profile("family")
_DECISIONS = Path(__file__).parents[2] / "tests" / "release" / "formats" / "1" / "decisions.csv"


def examples() -> list[bytes]:
    return [_DECISIONS.read_bytes(), b"report,id,entity\na,1,x\nb,1,x\n", b"report,id,other_report,other_id\na,1,b,1\n"]


def read(data: bytes, folder: Path) -> None:
    (path := folder / "table.csv").write_bytes(data)
    if b"verdict" in data:
        assert all(bool(row.decision) != bool(row.faults) for row in read_decisions(path, "fuzz"))
    else:
        truth = read_truth(path, _PROFILE)
        truth.notices(truth.table.select("report", "id").unique())
