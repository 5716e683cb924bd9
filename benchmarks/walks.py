"""Learned walks against unlearned ones, and against the baselines of Sandler et al. 2009.

    python benchmarks/walks.py DATA/dblp-names [--scopes AKumar MJones KTanaka]

The folder has mentions.csv with a scope for each ambiguous name, truth.csv and train.csv. Each figure is the average
precision over the pairs of labelled mentions outside train.csv. Everything that learns has the same edge types.
"""

import argparse
import time
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import polars as pl
from scipy.cluster.hierarchy import cophenet, linkage
from scipy.linalg import eigh
from scipy.optimize import minimize
from scipy.sparse import hstack
from scipy.spatial.distance import squareform
from sklearn.metrics import average_precision_score
from sklearn.preprocessing import PolynomialFeatures
from sklearn.svm import LinearSVC

from graphres.evidence.absorbing import parts_of, similarities
from graphres.methods import walks
from graphres.methods.walks.edges import Edges, default_scores
from graphres.methods.walks.learning import graphs_of
from graphres.methods.walks.objective import Graph
from graphres.methods.walks.parameters import Settings
from graphres.pipeline.load import load
from graphres.pipeline.score.in_memory import build_problem
from graphres.problem import UNLABELLED, Labels, Pairs, Problem
from graphres.profiles.files import load_profile, read_settings
from graphres.progress import silent
from graphres.readers.truth import read_truth
from graphres.store.connection import Connection

VARIANTS = {
    "learned, as shipped": {},
    "learned, the paper's A, J2": {"similarities": ["absorption"], "objectives": ["J2"]},
    "learned, the paper's A, J1": {"similarities": ["absorption"], "objectives": ["J1"]},
    "learned, the paper's A, no penalty": {"similarities": ["absorption"], "objectives": ["J2"], "alphas": [1]},
    "learned, no single words": {"single_words": False},
}
EIGENVECTORS = 10
MOST_SVM_EXAMPLES = 20_000


def posed(folder: Path, scopes: list[str] | None) -> Problem:
    with TemporaryDirectory() as work:
        mentions, file = pl.read_csv(folder / "mentions.csv", infer_schema=False), Path(work, "mentions.csv")
        (mentions.filter(pl.col("scope").is_in(scopes)) if scopes else mentions).write_csv(file)
        connection = Connection(Path(work, "project"), None, None, None)
        if connection.remote:
            raise SystemExit("Unset NEO4J_URI: the benchmark needs a database of its own.")
        try:
            graph = connection.graph(silent)
            load(lambda: graph, [file], read_settings("authors"), silent)
            return build_problem(graph, load_profile("authors"), silent)
        finally:
            connection.close()
            connection.server.stop()


def among(problem: Problem, truth: Labels) -> Problem:
    """As in the paper, a graph has one node for each paper: the mention of the ambiguous name."""
    kept = (truth[problem.pairs.left] != UNLABELLED) & (truth[problem.pairs.right] != UNLABELLED)
    pairs = Pairs(problem.pairs.left[kept], problem.pairs.right[kept])
    return replace(problem, pairs=pairs, evidence={name: values[kept] for name, values in problem.evidence.items()})


def square(graph: Graph, values: np.ndarray, fill: float = 0) -> np.ndarray:
    matrix = np.full((len(graph.part.mentions),) * 2, fill, np.float64)
    matrix[graph.part.left, graph.part.right] = matrix[graph.part.right, graph.part.left] = values
    return matrix


def svm(graph: Graph, known: np.ndarray, same: np.ndarray) -> np.ndarray:
    """A polynomial of degree two in the edge types, written out so that a million pairs can be scored."""

    def features(rows: np.ndarray):
        return hstack([PolynomialFeatures(2).fit_transform(graph.table[:, rows].T), graph.words[rows]], format="csr")

    rows = np.random.default_rng(0).permutation(np.flatnonzero(known))[:MOST_SVM_EXAMPLES]
    examples = features(rows)
    examples.indices, examples.indptr = examples.indices.astype(np.int32), examples.indptr.astype(np.int32)
    slack = 1 / np.quantile(examples.multiply(examples).sum(axis=1), 0.9)
    machine = LinearSVC(C=slack, random_state=0).fit(examples, same[rows])
    parts = np.array_split(np.arange(len(known)), len(known) // 50_000 + 1)
    return np.concatenate([features(part) @ machine.coef_[0] + machine.intercept_[0] for part in parts])


def closure(graph: Graph, scores: np.ndarray) -> np.ndarray:
    """The highest threshold at which a chain of accepted pairs connects each two mentions."""
    distances = squareform(scores.max() - square(graph, scores, scores.min()), checks=False)
    return -squareform(cophenet(linkage(distances, "single")))[graph.part.left, graph.part.right]


def spectral(graph: Graph, known: np.ndarray, same: np.ndarray) -> np.ndarray:
    """Meila and Shi: fit one step of the walk to the labels, then embed the graph by its smallest eigenvectors."""
    taught = Graph(graph.part, graph.table[:, known], graph.words[np.flatnonzero(known)])
    ends, size = (graph.part.left[known], graph.part.right[known]), len(graph.part.mentions)
    partners = sum(np.bincount(end, same[known], size) for end in ends)
    target = same[known] * sum(1 / partners.clip(1)[end] for end in ends)

    def divergence(theta: np.ndarray) -> tuple[float, np.ndarray]:
        logs = taught.log_weights(theta).astype(np.float64).clip(-30, 30)
        degree = sum(np.bincount(end, np.exp(logs), size) for end in ends).clip(1e-30)
        step = np.exp(logs) * sum(((partners > 0) / degree)[end] for end in ends)
        value = np.log(degree[partners > 0]).sum() - target @ logs + 0.5 * theta @ theta
        return value, taught.gradient(step - target) + theta

    start = np.zeros(1 + len(graph.table) + graph.words.shape[1])
    theta = minimize(divergence, start, jac=True, method="L-BFGS-B", options={"maxiter": 60}).x
    weights = square(graph, np.exp(graph.log_weights(theta).astype(np.float64).clip(-30, 30)))
    degrees = np.diag(weights.sum(1))
    points = eigh(degrees - weights, degrees, subset_by_index=(0, min(EIGENVECTORS, size) - 1))[1]
    return (points @ points.T)[graph.part.left, graph.part.right]


def rankings(problem: Problem, train: Labels) -> Iterator[tuple[str, np.ndarray]]:
    left, right, settings = problem.pairs.left, problem.pairs.right, problem.profile.settings_of("walks", Settings)
    known, same = (train[left] != UNLABELLED) & (train[right] != UNLABELLED), train[left] == train[right]
    edges = Edges(problem, default_scores(problem), skips_hopeless=False)
    cosines = [problem.evidence["co_authors"], *(problem.evidence[name] ** 2 for name in ("title", "venue"))]
    summed = np.nansum(cosines, axis=0)
    parts = parts_of(len(train), problem.pairs, summed)
    graphs, _ = graphs_of(edges, parts, edges.types(settings), single_words=True)
    yield "sum of TF-IDF cosines", summed
    ones = summed + np.nan_to_num(problem.evidence["topics"])
    ones += edges.shared_words(np.arange(len(left)))[0].sum(axis=1)
    yield "unlearned, all weights 1", similarities(parts, ones, ["absorption"])["absorption"]
    yield "without labels, as shipped", walks.score(problem, None).values
    found = {name: np.zeros(len(left)) for name in ("SVM", "SVM with closure", "learned spectral")}
    for graph in graphs:
        rows = graph.part.pairs
        found["SVM"][rows] = svm(graph, known[rows], same[rows])
        found["SVM with closure"][rows] = closure(graph, found["SVM"][rows])
        found["learned spectral"][rows] = spectral(graph, known[rows], same[rows])
    yield from found.items()
    for name, changes in VARIANTS.items():
        varied = replace(
            problem, profile=problem.profile.model_copy(update={"methods": {"walks": settings.model_dump() | changes}})
        )
        yield name, walks.score(varied, walks.train(varied, train)).values


def report(problem: Problem, truth: Labels, train: Labels) -> None:
    problem = among(problem, truth)
    left, right = problem.pairs.left, problem.pairs.right
    tested, scope = (train[left] == UNLABELLED) & (train[right] == UNLABELLED), problem.mentions["scope"].gather(left)
    groups = {name: tested & (scope == name).to_numpy() for name in scope.unique().sort()}
    print(f"{'':36}" + "".join(f"{name:>10}" for name in (*groups, "mean", "CPU s")))
    start = time.process_time()
    for name, scores in rankings(problem, train):
        each = [average_precision_score((truth[left] == truth[right])[rows], scores[rows]) for rows in groups.values()]
        figures = "".join(f"{value:10.3f}" for value in (*each, np.mean(each)))
        print(f"{name:36}{figures}{time.process_time() - start:10.0f}", flush=True)
        start = time.process_time()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--scopes", nargs="+", help="only these names")
    options = parser.parse_args()
    problem = posed(options.folder, options.scopes)
    files = (read_truth(options.folder / name, problem.profile) for name in ("truth.csv", "train.csv"))
    report(problem, *(file.labels(problem.mentions) for file in files))


if __name__ == "__main__":
    main()
