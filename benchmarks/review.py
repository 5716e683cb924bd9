"""Whether the questions of `graphres review` remove more errors than random ones, with the truth as the reviewer.

    python benchmarks/review.py DATA nih [--chosen 100] [--random 300] [--seeds 3] [--train METHOD ...]

An error is a wrong pair or a missed pair. Random questions are drawn from the pairs that `export pairs` would list,
and one that earlier answers settle is drawn again. After the answers, all is scored and matched anew, as by `resolve`.
"""

import argparse
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from graphres.matching import MATCHINGS, entities_of
from graphres.methods import METHODS
from graphres.methods.pseudo_labels.from_decisions import labels_from_decisions
from graphres.model import Model
from graphres.pipeline.load import load
from graphres.pipeline.score.in_memory import build_problem
from graphres.problem import UNLABELLED, Labels, Problem, Scores
from graphres.profiles.files import load_profile, read_settings
from graphres.progress import silent
from graphres.readers.truth import read_truth
from graphres.review.chains import Chains
from graphres.review.decision import Decision, Key, now
from graphres.review.questions import Questions
from graphres.store.connection import Connection
from graphres.store.decisions.in_force import decisions_among

PROFILES = {"nih": "family", "interviews": "family", "abt-buy": "catalogue", "dblp-acm": "catalogue"}
WORTH_RANKING = 0.001
#: The methods that work on the same candidates and evidence as collective.
TRAINED = ("collective", "logistic", "clustering", "walks")


class Reviewer:
    """Answers by the labels, as far as `graphres decide` would accept it."""

    def __init__(self, problem: Problem, labels: Labels) -> None:
        self._problem, self._labels, self._chains = problem, labels, Chains()
        self.answers: list[Decision] = []

    def answer(self, question: int) -> bool:
        rows = [int(self._problem.pairs.left[question]), int(self._problem.pairs.right[question])]
        one, other = map(Key._make, self._problem.mentions.select("report", "id")[rows].rows())
        ours, theirs = self._labels[rows]
        decision = Decision("same" if ours == theirs else "different", one, other, "truth", now())
        if UNLABELLED in (ours, theirs) or self._chains.between(one, other) or self._chains.duplicates(decision):
            return False
        self._chains.add(decision)
        self.answers.append(decision)
        return True

    @property
    def decided(self) -> Problem:
        return replace(self._problem, decisions=decisions_among(self.answers, self._problem.mentions))


def chosen(problem: Problem, scores: Scores, labels: Labels, count: int) -> Problem:
    questions, reviewer = Questions(problem, scores, MATCHINGS[problem.profile.matching]), Reviewer(problem, labels)
    while len(reviewer.answers) < count and (question := questions.next()) is not None:
        if reviewer.answer(question):
            questions.follow(reviewer.decided.decisions)
        else:
            questions.skip(question)
    return reviewer.decided


def at_random(problem: Problem, scores: Scores, labels: Labels, count: int, seed: int) -> Problem:
    reviewer = Reviewer(problem, labels)
    for question in np.random.default_rng(seed).permutation(np.flatnonzero(scores.values >= WORTH_RANKING)):
        if reviewer.answer(question) and len(reviewer.answers) == count:
            break
    return reviewer.decided


def errors(problem: Problem, labels: Labels, method: str = "collective", model: Model | None = None) -> int:
    links = MATCHINGS[problem.profile.matching](problem, METHODS[method].score(problem, model))
    known = labels != UNLABELLED
    found, true = entities_of(len(labels), links.left, links.right)[known].astype(np.int64), labels[known]
    return _pairs(found) + _pairs(true) - 2 * _pairs(found << 32 | true)


def _pairs(groups: np.ndarray) -> int:
    sizes = np.unique(groups, return_counts=True)[1]
    return int((sizes * (sizes - 1) // 2).sum())


def posed(folder: Path, profile: str) -> Problem:
    files = sorted(path for path in folder.glob("*.csv") if path.stem not in ("truth", "train", "normalized"))
    with TemporaryDirectory() as work:
        connection = Connection(Path(work, "project"), None, None, None)
        if connection.remote:
            raise SystemExit("Unset NEO4J_URI: the benchmark needs a database of its own.")
        try:
            graph = connection.graph(silent)
            load(lambda: graph, files, read_settings(profile), silent)
            return build_problem(graph, load_profile(profile), silent)
        finally:
            connection.close()
            connection.server.stop()


def report(problem: Problem, labels: Labels, options: argparse.Namespace) -> Iterator[str]:
    scores, before = METHODS["collective"].score(problem, None), errors(problem, labels)
    yield f"Errors without answers: {before}"
    taught = chosen(problem, scores, labels, options.chosen)
    yield f"Removed by {len(taught.decisions)} chosen answers: {before - errors(taught, labels)}"
    draws = (at_random(problem, scores, labels, options.random, seed) for seed in range(options.seeds))
    removed = [before - errors(drawn, labels) for drawn in draws]
    yield f"Removed by {options.random} random answers: {np.mean(removed):.1f}, the mean of {removed}"
    for method in options.train:
        model = METHODS[method].train(taught, labels_from_decisions(method, taught))
        for name, tried in (("with", taught), ("without", problem)):
            default, trained = (errors(tried, labels, method, each) for each in (None, model))
            yield f"Errors of {method} {name} the chosen answers: {default}, and {trained} when trained on them"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path)
    parser.add_argument("set")
    parser.add_argument("--profile", help="for a set other than " + ", ".join(PROFILES))
    parser.add_argument("--chosen", type=int, default=100)
    parser.add_argument("--random", type=int, default=300)
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--train", nargs="+", default=[], choices=TRAINED)
    options = parser.parse_args()
    if not (profile := options.profile or PROFILES.get(options.set)):
        parser.error("name the set's profile with --profile")
    problem = posed(options.data / options.set, profile)
    labels = read_truth(options.data / options.set / "truth.csv", problem.profile).labels(problem.mentions)
    for line in report(problem, labels, options):
        print(line, flush=True)


if __name__ == "__main__":
    main()
