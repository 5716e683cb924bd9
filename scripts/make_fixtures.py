"""Write what this version stores, for every later version to open. See docs/releases.md.

python scripts/make_fixtures.py NUMBER
"""

import argparse
import lzma
import os
import shutil
import sys
import tarfile
from pathlib import Path
from tempfile import TemporaryDirectory

import polars as pl

from graphres import Project
from graphres.methods import METHODS
from graphres.profiles.schema import FORMAT as PROFILE_FORMAT
from graphres.writers.decisions import with_times_as_text
from graphres.writers.tables import write_table

ROOT = Path(__file__).parent.parent
FORMATS = ROOT / "tests" / "release" / "formats"
FAMILY = ROOT / "seed" / "family"

PROFILE = f"""\
format = {PROFILE_FORMAT}
extends = "family"
day_first = true

[columns]
Familie = "scope"
Roepnaam = "first_name"

[relations]
beppe = "maternal grandmother"

[compare]
interviewer = "ignore"

[blocking]
largest_block = 80

[methods.clustering]
alpha = 0.4
"""
#: What a start writes anew. The logs name this machine's folders.
LEFT_OUT = {"conf", "logs", "run"}


def make_models(project: Project, target: Path) -> None:
    scores = []
    for method in METHODS:
        path = target / "models" / f"{method}.json"
        path.parent.mkdir(exist_ok=True)
        project.train(FAMILY / "truth.csv", method=method).write(path)
        scores.append(scores_of(project, path).with_columns(method=pl.lit(method)))
    pl.concat(scores).write_csv(target / "scores.csv", float_precision=3)


def scores_of(project: Project, model: Path) -> pl.DataFrame:
    project.resolve(model=model)
    return project.pairs().filter(pl.col("score") >= 0.1)


def make_history(project: Project, model: Path) -> None:
    """Undoing the first decision retires an id. The last one overrules a high score."""
    project.decide("different", ("margaret", 2), ("katherine", 6), by="script", note="to be undone")
    project.resolve(model=model)
    project.undo(by="script")
    project.decide("same", ("margaret", 3), ("thomas", 4), by="script", note='=Dennis, "Denis" or Dénes')
    project.decide("different", ("margaret", 10), ("katherine", 13), by="script")
    project.resolve(model=model)


def pack(folder: Path, path: Path) -> None:
    def bare(member: tarfile.TarInfo) -> tarfile.TarInfo | None:
        if Path(member.name).parent.name == "neo4j" and Path(member.name).name in LEFT_OUT:
            return None
        return member.replace(uid=0, gid=0, uname="", gname="", deep=False)

    with tarfile.open(path, "w:xz") as archive:
        archive.add(folder, "project", filter=bare)
    for private in (folder.parent, ROOT, Path(sys.prefix)):
        if bytes(private) in lzma.decompress(path.read_bytes()):
            sys.exit(f"The packed project names the folder {private}, so it was not kept.")


def make(folder: Path, target: Path) -> None:
    folder.mkdir()
    target.mkdir()
    (folder / "password").write_text("not-a-secret\n", encoding="utf-8")
    (target / "profile.toml").write_text(PROFILE, encoding="utf-8")
    shutil.copy(FAMILY / "interviews.csv", target)
    shutil.copy(FAMILY / "truth.csv", target)
    project = Project(folder)
    try:
        project.load(target / "interviews.csv", target / "profile.toml")
        make_models(project, target)
        project.resolve(model=target / "models" / "logistic.json")
        make_history(project, target / "models" / "logistic.json")
        write_table(project.entities(), target / "entities.csv")
        write_table(project.diff(), target / "diff.csv")
        write_table(with_times_as_text(project.decisions()), target / "decisions.csv")
        project.backup(target / "backup.graphres")
    finally:
        project.stop()
    pack(folder, target / "project.tar.xz")
    for model in list((target / "models").iterdir()):
        if model.stat().st_size > 100_000:
            model.with_suffix(".json.xz").write_bytes(lzma.compress(model.read_bytes()))
            model.unlink()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("number", type=int, help="one more than the last folder in tests/release/formats")
    target = FORMATS / str(parser.parse_args().number)
    if target.exists():
        sys.exit(f"{target} exists. Users have files like those, so they stay as they are. Choose the next number.")
    if "NEO4J_URI" in os.environ:
        sys.exit("The fixtures need a project's own server. Unset NEO4J_URI.")
    with TemporaryDirectory() as scratch:
        make(Path(scratch, "project"), Path(scratch, "fixtures"))
        FORMATS.mkdir(exist_ok=True)
        shutil.move(Path(scratch, "fixtures"), target)


if __name__ == "__main__":
    main()
