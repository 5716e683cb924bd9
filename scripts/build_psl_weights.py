"""Learn the weights of a profile's shipped PSL rules on simulated data alone, and write them into the rules' file.

    python scripts/build_psl_weights.py family

Learning starts from the weights in the file, so a new rule needs only a rough one.
"""

import argparse
import re
from dataclasses import replace
from itertools import islice
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
from build_default_model import RECIPES, joined, simulated

from graphres.evidence.people.similarities import compare_similarities
from graphres.methods import psl
from graphres.methods.psl.inference import needed_field
from graphres.methods.psl.learning import learn_weights
from graphres.methods.psl.settings import shipped_predicates, shipped_rules
from graphres.problem import Labels, Pairs, Problem
from graphres.profiles.files import load_profile
from graphres.progress import silent
from graphres.store.connection import Connection

_SAMPLES = 40
_CANDIDATES = 100_000
_STEPS = 30


def trimmed(problem: Problem, candidates: int) -> Problem:
    """The candidates among the first reports, as many of them as it takes."""
    last = problem.report[problem.pairs.right]
    kept = last <= np.sort(last)[min(candidates, len(last) - 1)]
    pairs = Pairs(problem.pairs.left[kept], problem.pairs.right[kept])
    problem = replace(problem, pairs=pairs, evidence={name: values[kept] for name, values in problem.evidence.items()})
    return replace(problem, evidence=compare_similarities(problem) | problem.evidence)


def reweigh(name: str, samples: list[tuple[Problem, Labels]]) -> None:
    samples = [(trimmed(p, _CANDIDATES // len(samples)), labels) for p, labels in samples if len(p.pairs)]
    sames = [labels[problem.pairs.left] == labels[problem.pairs.right] for problem, labels in samples]
    # No one sample's conditions should decide the weights.
    usual = np.median([same.sum() for same in sames])
    weight = np.concatenate([np.full(len(same), min(1, usual / max(same.sum(), 1)), np.float32) for same in sames])
    rules = [rule for rule in shipped_rules(name) if not rule.uses("EachColumn")]
    field = needed_field(joined([problem for problem, _ in samples]), rules, shipped_predicates())
    _, learned = learn_weights(field, rules, np.concatenate(sames), weight, _STEPS)
    path = Path(psl.__file__).parent / "shipped" / f"{name}.psl"
    lines = path.read_text(encoding="utf-8").splitlines(keepends=True)
    for rule in learned.rules:
        if rule.weight:
            lines[rule.line - 1] = re.sub(r"^[^:]+", f"{float(f'{rule.weight:.2g}'):g}", lines[rule.line - 1])
    path.write_text("".join(lines), encoding="utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("profile", choices=RECIPES)
    profile = load_profile(parser.parse_args().profile)
    once = profile.model_copy(update={"blocking": profile.blocking.model_copy(update={"again": 0})})
    with TemporaryDirectory() as folder:
        connection = Connection(Path(folder), None, None, None)
        if connection.remote:
            parser.error("unset NEO4J_URI: the samples need a database of their own")
        try:
            samples = list(islice(simulated(connection.graph(silent), once), _SAMPLES))
        finally:
            connection.close()
            connection.server.stop()
    reweigh(profile.name, samples)


if __name__ == "__main__":
    main()
