"""Time the README's example with empty caches, and then on a new project once the caches are full.

    python benchmarks/first_run.py [--repeats 3]

It works on a copy of the package, compiled to bytecode as pip leaves it, with a cache folder of its own. Neo4j's jars
are copied from the user's cache, so the download is left out.
"""

import argparse
import compileall
import os
import shutil
import sys
import time
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from measuring import cold_project, graphres

from graphres.progress import silent
from graphres.store.server.archive import archive_path
from graphres.store.server.jars import install, locked_jars

ROOT = Path(__file__).resolve().parent.parent


def example() -> float:
    with cold_project() as project:
        interviews, out = ROOT / "seed/family/interviews.csv", project.with_name("entities.csv")
        return graphres(project, "run", interviews, "--profile", "family", "--out", out).seconds


def first_and_later(jars: Path, folder: Path) -> tuple[float, float]:
    for name in ("graphres", "cypher"):
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__"))
    compileall.compile_dir(folder / "graphres", quiet=1)
    archive = archive_path(shutil.copytree(jars, folder / "cache" / jars.name))
    os.environ.update(
        GRAPHRES_CACHE=str(folder / "cache"), NUMBA_CACHE_DIR=str(folder / "numba"), PYTHONPATH=str(folder)
    )
    os.chdir(folder)
    try:
        first, end = example(), time.monotonic()
        while not archive.exists():
            if time.monotonic() > end + 600:
                sys.exit("Java's class archive was not made in the background.")
            time.sleep(0.2)
        print(f"Java's class archive was ready {time.monotonic() - end:.0f} s after the first run.")
        return first, example()
    finally:
        os.chdir(ROOT)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--repeats", type=int, default=3)
    jars, times = install(locked_jars(), silent), []
    for _ in range(parser.parse_args().repeats):
        with TemporaryDirectory() as folder:
            times.append(first_and_later(jars, Path(folder)))
        print(f"First run {times[-1][0]:.1f} s, later run {times[-1][1]:.1f} s")
    first, later = map(median, zip(*times, strict=True))
    print(f"Medians: first run {first:.1f} s, later run {later:.1f} s, ratio {first / later:.2f}")


if __name__ == "__main__":
    main()
