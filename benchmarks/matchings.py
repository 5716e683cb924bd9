"""Compare the six matchings on the same scores, to choose the default of the `catalogue` profile.

    python benchmarks/matchings.py [DATA] [--samples 40]

The choice goes by the mean F1 over simulated samples that no model was trained on. DATA adds a column for each
labelled set of catalogues in it. The second table has a poor score, the cosine of the titles, as in section 4.4 of
Gemmell et al. 2011.
"""

import argparse
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from graphres.evaluation import Truth, pairwise
from graphres.matching import MATCHINGS, entities_of
from graphres.methods import collective
from graphres.pipeline.load import load
from graphres.pipeline.score.in_memory import build_problem
from graphres.problem import Scores
from graphres.profiles.files import load_profile, read_settings
from graphres.progress import silent
from graphres.readers.truth import read_truth
from graphres.simulation.catalogues import simulate
from graphres.store.connection import Connection
from graphres.store.driver.graph import Graph

SETS = ("dblp-acm", "abt-buy", "tmdb-tvdb")
FIRST_SEED, MENTIONS = 10_000, 600

#: For each kind of score, matching and column of the table, the F1 of each sample.
Results = dict[str, dict[str, dict[str, list[float]]]]


def folders(data: Path | None, samples: int, work: Path) -> Iterator[tuple[str, Path]]:
    for seed in range(FIRST_SEED, FIRST_SEED + samples):
        sample = simulate(seed, MENTIONS)
        sample.write(work / str(seed))
        yield "simulated, " + ("two" if sample.mentions["report"].n_unique() == 2 else "more"), work / str(seed)
    yield from ((name, data / name) for name in SETS if data and (data / name).exists())


def measure(graph: Graph, column: str, folder: Path, results: Results) -> None:
    profile = load_profile("catalogue")
    graph.write("project/clear")
    files = sorted(path for path in folder.glob("*.csv") if path.stem not in ("truth", "train"))
    load(lambda: graph, files, read_settings(profile.name), silent)
    problem = build_problem(graph, profile, silent)
    truth = Truth.of(problem, read_truth(folder / "truth.csv", profile).labels(problem.mentions))
    poor = Scores(np.nan_to_num(problem.evidence["title_cosine"]), 0.4)
    for kind, scores in {"collective": collective.score(problem, None), "title cosine": poor}.items():
        for name in MATCHINGS:
            links = MATCHINGS[name](problem, scores)
            f1 = pairwise(entities_of(problem.mentions.height, links.left, links.right), truth).f1
            for heading in ("simulated, all", column) if column.startswith("simulated") else (column,):
                results[kind][name][heading].append(f1)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path, nargs="?")
    parser.add_argument("--samples", type=int, default=40)
    options = parser.parse_args()
    results: Results = defaultdict(lambda: defaultdict(lambda: defaultdict(list)))
    with TemporaryDirectory() as work:
        connection = Connection(Path(work, "project"), None, None, None)
        if connection.remote:
            parser.error("unset NEO4J_URI: the samples need a database of their own")
        try:
            graph = connection.graph(silent)
            for column, folder in folders(options.data, options.samples, Path(work)):
                measure(graph, column, folder, results)
        finally:
            connection.close()
            connection.server.stop()
    for kind, rows in results.items():
        columns = list(rows["greedy"])
        print(f"\n| {kind} | {' | '.join(columns)} |\n|{' --- |' * (len(columns) + 1)}")
        for name, row in rows.items():
            print(f"| `{name}` | {' | '.join(f'{np.mean(row[column]):.4f}' for column in columns)} |")
    print("\nBest:", max(MATCHINGS, key=lambda name: np.mean(results["collective"][name]["simulated, all"] or [0])))


if __name__ == "__main__":
    main()
