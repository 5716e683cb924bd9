"""Resolve simulated film catalogues of the size in Gemmell et al. 2011, from files to entities through Neo4j.

    python benchmarks/catalogue_scale.py FOLDER [--share 0.1]

FOLDER keeps the simulated files between runs. The time starts with a cold project, with Neo4j downloaded but not
started, and the memory is the peak of the Python process that resolves.
"""

import argparse
import json
import resource
import sys
import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from dataclasses import asdict
from multiprocessing import get_context
from pathlib import Path
from tempfile import TemporaryDirectory

import polars as pl

from graphres import Project
from graphres.evaluation import Truth, pairwise
from graphres.simulation.catalogues import Conditions, simulate

SIZES = (500_000, 75_000)
#: In the paper's random sample, 233 of the smaller catalogue's 350 films were in the larger one.
OVERLAP = 233 / 350
#: No model was trained on this seed.
SEED = 10_000


def write_catalogues(folder: Path, mentions: int) -> None:
    shares = tuple(size / sum(SIZES) for size in SIZES)
    sample = simulate(
        SEED, mentions, Conditions(("films",), shares, OVERLAP, columns=("year", "runtime", "directors", "cast"))
    )
    folder.mkdir(parents=True, exist_ok=True)
    for table in sample.mentions.partition_by("report"):
        filled = [column.name for column in table.drop("report") if column.count()]
        table.select(filled).write_csv(folder / f"{table['report'][0]}.csv")
    sample.truth.write_csv(folder / "truth.csv")


def measure(folder: Path, work: Path) -> dict[str, object]:
    stages: dict[str, float] = defaultdict(float)

    @contextmanager
    def timed(stage: str, total: int | None = None) -> Iterator[Callable[[int], None]]:
        began = time.monotonic()
        yield lambda _: None
        stages[stage] += time.monotonic() - began

    start = time.monotonic()
    with Project(work / "project", progress=timed) as project:
        try:
            project.load(sorted(folder.glob("catalogue-*.csv")), "catalogue")
            resolution = project.resolve()
            entities = project.entities()
            entities.write_csv(work / "entities.csv")
            seconds, usage = time.monotonic() - start, resource.getrusage(resource.RUSAGE_SELF)
        finally:
            project.stop()
    both = entities.join(pl.read_csv(folder / "truth.csv", infer_schema=False), on=["report", "id"], suffix="_true")
    found, true = (both[name].rank("dense").cast(pl.Int32).to_numpy() for name in ("entity", "entity_true"))
    return {
        "mentions": resolution.mentions,
        "candidates": resolution.candidates,
        "seconds": round(seconds, 1),
        "python_cpu_seconds": round(usage.ru_utime + usage.ru_stime, 1),
        "megabytes": round(usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6),
        **{name: round(value, 4) for name, value in asdict(pairwise(found, Truth(true))).items()},
        "stages": {stage: round(spent, 1) for stage, spent in stages.items()},
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--share", type=float, default=1, help="of the paper's 500,000 by 75,000")
    options = parser.parse_args()
    mentions = round(options.share * sum(SIZES))
    folder = options.folder / f"films-{mentions}"
    if not (folder / "truth.csv").exists():
        # In a process of its own, so that the simulator's memory is not counted.
        with ProcessPoolExecutor(1, get_context("spawn")) as pool:
            pool.submit(write_catalogues, folder, mentions).result()
    with TemporaryDirectory() as work:
        print(json.dumps(measure(folder, Path(work))))


if __name__ == "__main__":
    main()
