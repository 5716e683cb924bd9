"""Run a command, and measure its time and memory, and those of the Neo4j that it starts."""

import re
import subprocess
import sys
import time
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Thread

import polars as pl
import psutil


@dataclass
class Measured:
    """Memory is the peak of the resident set in megabytes, looked at five times a second."""

    seconds: float = 0
    python: int = 0
    neo4j: int = 0
    together: int = 0
    stages: Counter[str] = field(default_factory=Counter)
    output: str = ""

    def __str__(self) -> str:
        memory = f"Python {self.python:,} MB, Neo4j {self.neo4j:,} MB, together {self.together:,} MB"
        stages = [*self.stages.items(), ("the rest", self.seconds - self.stages.total())] if self.stages else []
        return "\n".join([f"{self.seconds:.1f} s; {memory}", *(f"  {time:8.1f} s  {name}" for name, time in stages)])


def measure(command: Sequence[object], project: Path | None = None) -> Measured:
    """Stages are read from the messages of graphres, which are passed on."""
    measured, start = Measured(), time.monotonic()
    process = subprocess.Popen(list(map(str, command)), stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)
    Thread(target=_watch, args=(process, project, measured), daemon=True).start()
    for line in process.stderr or ():
        print(line, end="", file=sys.stderr, flush=True)
        if stage := re.fullmatch(r"([\w ]+): ([\d.]+) s\n", line):
            measured.stages[stage[1]] += float(stage[2])
    measured.output = process.communicate()[0]
    measured.seconds = time.monotonic() - start
    if process.returncode:
        raise SystemExit(f"Failed after {measured}")
    return measured


def graphres(project: Path, command: str, *arguments: object) -> Measured:
    return measure([sys.executable, "-m", "graphres", command, *arguments, "--project", project], project)


@contextmanager
def cold_project() -> Iterator[Path]:
    """A new project folder, within one that can take the run's other files."""
    with TemporaryDirectory() as work:
        project = Path(work).resolve() / "project"
        try:
            yield project
        finally:
            graphres(project, "stop")


def pairwise(found: pl.DataFrame, truth: pl.DataFrame) -> dict[str, float]:
    """Precision, recall and F1 over the pairs of the mentions that both tables have."""
    both = found.join(truth, on=["report", "id"], suffix="_true")
    ours, true, right = (pair_count(both, *by) for by in (["entity"], ["entity_true"], ["entity", "entity_true"]))
    figures = {"precision": right / max(ours, 1), "recall": right / max(true, 1), "f1": 2 * right / max(ours + true, 1)}
    return {name: round(value, 4) for name, value in figures.items()}


def pair_count(table: pl.DataFrame, *by: str) -> int:
    sizes = table.group_by(by).len()["len"].cast(pl.Int64)
    return int((sizes * (sizes - 1) // 2).sum())


def read(path: Path) -> pl.DataFrame:
    return pl.read_csv(path, infer_schema=False)


def _watch(process: subprocess.Popen[str], project: Path | None, measured: Measured) -> None:
    while process.returncode is None:
        python = neo4j = 0
        for one in psutil.process_iter():
            with suppress(psutil.Error):
                if one.pid == process.pid:
                    python = one.memory_info().rss // 10**6
                elif project and "java" in one.name() and Path(one.cwd()).is_relative_to(project):
                    neo4j += one.memory_info().rss // 10**6
        measured.python, measured.neo4j = max(measured.python, python), max(measured.neo4j, neo4j)
        measured.together = max(measured.together, python + neo4j)
        time.sleep(0.2)
