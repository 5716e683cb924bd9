"""Table II of Kouki et al. 2017: what each kind of evidence adds, for four methods, by cross-validation.

    python benchmarks/table_two.py FOLDER [--folds 5] [--matching greedy] [--methods logistic svm psl collective]

FOLDER has truth.csv, and the files to load with the profile `family`. Every method sees the paper's similarities
alone, and starts from no default model. The matching is greedy, as in the paper, unless another is named.
"""

import argparse
import time
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from statistics import fmean, stdev
from tempfile import TemporaryDirectory

import numpy as np
from scipy.special import expit
from sklearn.linear_model import LogisticRegression
from sklearn.svm import SVC

from graphres.evaluation import assign_folds, cross_validate
from graphres.matching import MATCHINGS
from graphres.methods import METHODS
from graphres.methods.labels.examples import examples_of
from graphres.methods.psl.settings import shipped_rules
from graphres.methods.psl.training import split
from graphres.pipeline.load import load
from graphres.pipeline.score.in_memory import build_problem
from graphres.problem import Labels, Problem, Relations, Scores
from graphres.profiles.files import load_profile, read_settings
from graphres.profiles.kinship import FIRST_DEGREE, SECOND_DEGREE
from graphres.progress import silent
from graphres.readers.truth import read_truth
from graphres.store.connection import Connection

NAMES = tuple(f"{part}_name_{how}" for part in ("first", "middle", "last") for how in ("levenshtein", "jaro_winkler"))
PERSONAL = ("age_ratio", "sex_equal", "living_equal")
FIRST, SECOND = (tuple(f"{relation}_similarity" for relation in degree) for degree in (FIRST_DEGREE, SECOND_DEGREE))
PAIRWISE, COLLECTIVE = ("logistic", "svm"), ("psl", "collective")


@dataclass(frozen=True)
class Experiment:
    """Only the `transitive` relations pass a match on to relatives."""

    title: str
    columns: tuple[str, ...]
    transitive: tuple[str, ...] = ()


EXPERIMENTS = (
    Experiment("Names", NAMES),
    Experiment("+ personal", NAMES + PERSONAL),
    Experiment("+ first degree", NAMES + PERSONAL + FIRST),
    Experiment("+ first degree, transitive", NAMES + PERSONAL + FIRST, FIRST_DEGREE),
    Experiment("+ second degree", NAMES + PERSONAL + FIRST + SECOND),
    Experiment("+ second degree, first transitive", NAMES + PERSONAL + FIRST + SECOND, FIRST_DEGREE),
    Experiment("+ second degree, both transitive", NAMES + PERSONAL + FIRST + SECOND, FIRST_DEGREE + SECOND_DEGREE),
)


class Svm:
    """A radial kernel, with C and gamma chosen, and the scores calibrated, on the development fold."""

    #: Training time grows with the square of the examples, so each class is sampled and weighted.
    _OF_EACH_CLASS = 1500

    def train(self, problem: Problem, labels: Labels) -> tuple[SVC, LogisticRegression]:
        examples, table, tried = examples_of(problem, labels), self._table(problem), []
        same = examples.same
        (rows, weight), (held, held_weight) = (self._sample(part, same) for part in split(examples))
        for penalty in (1, 10):
            for gamma in (1 / table.shape[1], 4 / table.shape[1]):
                machine = SVC(C=penalty, gamma=gamma).fit(table[rows], same[rows], weight / weight.mean())
                margins = machine.decision_function(table[held])[:, None]
                curve = LogisticRegression().fit(margins, same[held], held_weight)
                found = curve.predict(margins)
                f1 = 2 * (held_weight @ (found & same[held])) / (held_weight @ found + held_weight @ same[held])
                tried.append((f1, (machine, curve)))
        return max(tried, key=lambda attempt: attempt[0])[1]

    def score(self, problem: Problem, model: tuple[SVC, LogisticRegression]) -> Scores:
        machine, curve = model
        margins = machine.decision_function(self._table(problem))
        return Scores(expit(curve.decision_function(margins[:, None])).astype(np.float32))

    def _table(self, problem: Problem) -> np.ndarray:
        return np.nan_to_num(np.column_stack(list(problem.evidence.values())), nan=0.5)

    def _sample(self, part: np.ndarray, same: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        random, rows, weights = np.random.default_rng(0), [], []
        for members, most in ((part & same, self._OF_EACH_CLASS), (part & ~same, 6 * self._OF_EACH_CLASS)):
            rows.append(random.permutation(np.flatnonzero(members))[:most])
            weights.append(np.full(len(rows[-1]), members.sum() / len(rows[-1])))
        return np.concatenate(rows), np.concatenate(weights)


def posed(folder: Path) -> tuple[Problem, Labels]:
    files = [path for path in sorted(folder.iterdir()) if path.stem not in ("train", "truth", "normalized")]
    profile = load_profile("family")
    with TemporaryDirectory() as project:
        connection = Connection(Path(project), None, None, None)
        if connection.remote:
            raise SystemExit("Unset NEO4J_URI: the benchmark needs a database of its own.")
        try:
            graph = connection.graph(silent)
            load(lambda: graph, files, read_settings("family"), silent)
            problem = build_problem(graph, profile.model_copy(update={"evidence": ["similarities"]}), silent)
        finally:
            connection.close()
            connection.server.stop()
    return problem, read_truth(folder / "truth.csv", profile).labels(problem.mentions)


def narrowed(problem: Problem, experiment: Experiment, matching: str) -> Problem:
    """Rules on evidence and relations that a problem lacks have no groundings, so one set of rules serves all."""
    relations = problem.relations
    kept = np.isin(relations.type, [relations.names.index(name) for name in experiment.transitive])
    columns = (relations.mention, relations.other, relations.type, relations.confidence)
    settings = {"name": "table two", "extends": None, "matching": matching}
    rules = {"psl": {"rules": "\n".join(map(str, shipped_rules("paper")))}}
    return replace(
        problem,
        profile=problem.profile.model_copy(update=settings | {"methods": rules}),
        relations=Relations(*(column[kept] for column in columns), relations.names),
        evidence={name: values for name, values in problem.evidence.items() if name in experiment.columns},
    )


def lines(problem: Problem, labels: Labels, methods: list[str], folds: int, matching: str) -> Iterator[str]:
    yield "| evidence | method | precision | recall | F1 | CPU seconds |\n| --- | --- | --- | --- | --- | --- |"
    fold_of = assign_folds(labels, problem.scope, folds)
    for experiment in EXPERIMENTS:
        if SECOND[0] in experiment.columns and problem.evidence.keys().isdisjoint(SECOND):
            continue
        for name in methods:
            if experiment.transitive and name in PAIRWISE:
                continue
            method, started = Svm() if name == "svm" else METHODS[name], time.process_time()
            seen = narrowed(problem, experiment, matching)
            qualities = [part.pairwise for part in cross_validate(seen, labels, fold_of, method, MATCHINGS[matching])]
            shares = [[getattr(quality, what) for quality in qualities] for what in ("precision", "recall", "f1")]
            cells = " | ".join(f"{fmean(each):.3f} ({stdev(each):.3f})" for each in shares)
            yield f"| {experiment.title} | {name} | {cells} | {time.process_time() - started:.0f} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--folds", type=int, default=5)
    parser.add_argument("--matching", choices=list(MATCHINGS), default="greedy")
    parser.add_argument("--methods", nargs="+", choices=PAIRWISE + COLLECTIVE, default=list(PAIRWISE + COLLECTIVE))
    options = parser.parse_args()
    for line in lines(*posed(options.folder), options.methods, options.folds, options.matching):
        print(line, flush=True)


if __name__ == "__main__":
    main()
