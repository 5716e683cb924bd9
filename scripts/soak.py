"""Kill commands and their server at random moments, repeat the commands, and compare with an undisturbed run.

    python scripts/soak.py [FILE --profile PROFILE] [--kills 100] [--seed 1] [--fresh]

FILE is a CSV table of mentions with `report` and `id`; the default is the example family. The project is made in a
temporary folder, which is kept if a comparison fails. docs/faults.md tells what is checked.
"""

import argparse
import os
import shutil
import time
from itertools import count
from pathlib import Path
from tempfile import mkdtemp

import polars as pl
from soaking.rounds import Soak, Step

from graphres import Project

EXAMPLE = Path(__file__).parent.parent / "seed" / "family" / "interviews.csv"
#: Who is killed in the first attempt at a step, and in the next. A server takes the longest to come back.
PLANS = (["command"], ["server"], ["command", "server"], ["command", "command"], ["command", "command"])


def record(soak: Soak, table: Path, profile: str, work: Path) -> list[Step]:
    """A first result, one after two decisions, and one after new reports and a changed one."""
    mentions = pl.read_csv(table, infer_schema=False)
    reports = mentions["report"].unique(maintain_order=True)
    late = pl.col("report").is_in(reports.tail(len(reports) // 100 + 1).implode())
    mentions.filter(~late).write_csv(work / "first.csv")
    shortened = mentions.filter(pl.col("report") == reports[0]).head(-1)
    pl.concat([shortened, mentions.filter(late)]).write_csv(work / "later.csv")
    steps = [soak.record("load", work / "first.csv", "--profile", profile), soak.record("resolve")]
    with Project(soak.folder) as project:
        entities = project.entities().group_by("entity", maintain_order=True).agg("report", "id")
    keys = [list(zip(names, ids, strict=True)) for _, names, ids in entities.iter_rows()]
    merged = next(own for own in keys if len(own) > 1)
    one, *others = (own[0] for own in keys if len(own) == 1)
    other = next(key for key in others if key[0] != one[0])
    lines = [
        ("decide", "different", *merged[0], *merged[1], "--by", "soak"),
        ("decide", "same", *one, *other, "--by", "soak"),
        ("resolve",),
        ("load", work / "later.csv"),
        ("resolve",),
    ]
    return steps + [soak.record(*line) for line in lines]


def disturb(soak: Soak, steps: list[Step], kills: int, fresh: bool) -> None:
    """Go through the steps again and again, each time from an empty project."""
    for number in count(1):
        if fresh or number == 1:
            soak.close()
            shutil.rmtree(soak.folder)
        else:
            soak.empty()
        checked = soak.random.choice([step for step in steps if step.line[0] == "decide"])
        for step in steps:
            victims = soak.random.choice(PLANS)[: kills - soak.kills.total()]
            told = soak.disturb(step, victims, then_server=step is checked)
            print(f"pass {number}, {step.line[0]}: {told}; {soak.kills.total()} kills so far", flush=True)
        if soak.kills.total() >= kills:
            return


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("file", nargs="?", type=Path, default=EXAMPLE)
    parser.add_argument("--profile", default="family")
    parser.add_argument("--kills", type=int, default=100)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--fresh", action="store_true", help="a new folder for each pass, which a bulk import needs")
    options = parser.parse_args()
    os.environ.pop("NEO4J_URI", None)
    start, work = time.monotonic(), Path(mkdtemp(prefix="graphres-soak-")).resolve()
    print(f"Working in {work}.", flush=True)
    soak = Soak(work / "project", options.seed)
    try:
        disturb(soak, record(soak, options.file, options.profile, work), options.kills, options.fresh)
    finally:
        soak.close()
        print(f"\n{'kills':<8}{'command':>8}{'server':>8}")
        for name in ("load", "resolve", "decide"):
            print(f"{name:<8}{soak.kills[name, 'command']:>8}{soak.kills[name, 'server']:>8}")
        print(f"Further kills of the server, right after a decision was acknowledged: {soak.acknowledged}.")
        print(f"The longest that a command outlived its server: {soak.longest_wait:.1f} s.")
    shutil.rmtree(work)
    print(f"All {soak.kills.total()} kills were survived, in {(time.monotonic() - start) / 60:.0f} min.")


if __name__ == "__main__":
    main()
