"""Compare graphres's PSL engine with the reference implementation, on the paper's rules and starting weights.

    pip install pslpython        # needs Java
    python benchmarks/psl_reference.py FOLDER [--keep DIR]

FOLDER has mentions.csv, relations.csv (normalized) and evidence.csv. Each engine runs in a process of its own, and
is timed from arrays in memory to inferred values. One function scores both answers, on the full grounding.
"""

import argparse
import re
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import polars as pl

from graphres.methods.psl.inference import ground, infer
from graphres.methods.psl.rules import Conjunction, predicate_key
from graphres.methods.psl.settings import shipped_predicates, shipped_rules
from graphres.problem import Pairs, Problem, Relations
from graphres.profiles.schema import Profile


def read_problem(folder: Path) -> Problem:
    mentions = pl.read_csv(folder / "mentions.csv", infer_schema=False).sort("report", "id")
    numbers = mentions.select("report", "id", number=pl.int_range(pl.len(), dtype=pl.Int32))

    def numbered(name: str, other_report: str, other: str) -> pl.DataFrame:
        table = pl.read_csv(folder / name, infer_schema=False).join(numbers.rename({"number": "a"}), ["report", "id"])
        return table.join(numbers.rename({"number": "b"}), left_on=[other_report, other], right_on=["report", "id"])

    related = numbered("relations.csv", "report", "other").sort("a", "relation", "b")
    names, types = np.unique(related["relation"].to_list(), return_inverse=True)
    certain = np.ones(len(related), np.float32)
    relations = Relations(related["a"].to_numpy(), related["b"].to_numpy(), types, certain, tuple(names.tolist()))
    table = numbered("evidence.csv", "other_report", "other_id")
    table = table.with_columns(a=pl.min_horizontal("a", "b"), b=pl.max_horizontal("a", "b")).sort("a", "b")
    columns = table.drop("report", "id", "other_report", "other_id", "a", "b").cast(pl.Float32)
    evidence = {column.name: column.to_numpy() for column in columns}
    evidence["first_name_similarity"] = np.fmax(evidence["first_name_levenshtein"], evidence["first_name_jaro_winkler"])
    pairs = Pairs(table["a"].to_numpy(), table["b"].to_numpy())
    return Problem(Profile.model_construct(name="family"), mentions, relations, pairs, evidence)


def observations(problem: Problem) -> dict[str, list]:
    """The observed atoms as the reference wants them: columns of arguments, then of truth values."""
    left, right, relations = problem.pairs.left, problem.pairs.right, problem.relations
    if any(np.isnan(values).any() for values in problem.evidence.values()):
        sys.exit("evidence.csv has empty cells. The reference would read them as 0, and so solve another problem.")
    found = {
        name: [np.r_[left, right], np.r_[right, left], np.tile(values, 2)] for name, values in problem.evidence.items()
    }
    for number, name in enumerate(relations.names):
        found[name] = [x[relations.type == number] for x in (relations.mention, relations.other, relations.confidence)]
    reports = np.unique(problem.report)
    found["FromReport"] = [np.arange(len(problem.report)), problem.report, np.ones(len(problem.report))]
    found["WithoutDuplicates"] = [reports, np.ones(len(reports))]
    everyone = pl.DataFrame({"scope": problem.scope, "report": problem.report}).with_row_index("a").cast(pl.Int32)
    apart = everyone.join(everyone.rename({"a": "b"}), "scope").filter(pl.col("report") != pl.col("report_right"))
    apart = apart.join(pl.DataFrame({"a": np.r_[left, right], "b": np.r_[right, left]}), ["a", "b"], how="anti")
    found["Same"] = [apart["a"].to_numpy(), apart["b"].to_numpy(), np.zeros(len(apart))]
    return {predicate_key(name): columns for name, columns in found.items()}


def run_reference(problem: Problem) -> np.ndarray:
    from pslpython.model import Model
    from pslpython.predicate import Predicate
    from pslpython.rule import Rule

    model, observed = Model("family"), observations(problem)
    for name, (*arguments, truth) in observed.items():
        model.add_predicate(predicate := Predicate(name, size=len(arguments)))
        if len(truth):
            predicate.add_observed_data(list(zip(*(x.astype(str) for x in arguments), truth.tolist(), strict=True)))
    pairs = list(zip(map(str, problem.pairs.left), map(str, problem.pairs.right), strict=True))
    same = model.get_predicate("same").add_target_data(pairs + [pair[::-1] for pair in pairs])
    for rule in shipped_rules("paper"):
        if isinstance(rule.formula, Conjunction) and all(atom.predicate in observed for atom in rule.formula.atoms):
            model.add_rule(Rule(re.sub(r"\w+ != \w+", r"(\g<0>)", str(rule))))
    # The reference has a variable for each direction of a pair.
    model.add_rule(Rule("Same(A, B) = Same(B, A) ."))
    inferred = model.infer(psl_options={"runtime.log.level": "INFO"})[same]
    value = {(str(a), str(b)): truth for a, b, truth in inferred.itertuples(index=False)}
    return np.array([(value[a, b] + value[b, a]) / 2 for a, b in pairs])


def run_graphres(problem: Problem) -> np.ndarray:
    return infer(problem, shipped_rules("paper"), shipped_predicates())


ENGINES = {"reference": run_reference, "graphres": run_graphres}


def measure(engine: str, problem: Problem, out: Path) -> None:
    started, cpu = time.perf_counter(), time.process_time()
    values = ENGINES[engine](problem)
    seconds, cpu = time.perf_counter() - started, time.process_time() - cpu
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e6 / 1024)
    np.savez(out, values=values, seconds=seconds, cpu=cpu, megabytes=peak)


def compare(folder: Path, answers: Path) -> None:
    # graphres runs twice, because a first run after installation also compiles the solver.
    for engine in ["graphres", "graphres"] + ["reference"] * (not (answers / "reference.npz").exists()):
        command = [sys.executable, __file__, str(folder), "--keep", str(answers), "--only", engine]
        subprocess.run(command, check=True, stdout=sys.stderr)
    program = ground(read_problem(folder), shipped_rules("paper"), shipped_predicates())
    theirs, ours = results = [dict(np.load(answers / f"{engine}.npz")) for engine in ENGINES]
    print(f"{'':10}{'objective':>14}{'seconds':>10}{'CPU seconds':>13}{'peak MB':>10}")
    for engine, result in zip(ENGINES, results, strict=True):
        result["objective"] = program.objective(result["values"])
        print(f"{engine:10}" + "{objective:14.2f}{seconds:10.2f}{cpu:13.2f}{megabytes:10.0f}".format(**result))
    gap, speed = ours["objective"] / theirs["objective"] - 1, theirs["seconds"] / ours["seconds"]
    cpu = theirs["cpu"] / ours["cpu"]
    print(f"graphres: objective {gap:+.4%}, {speed:.0f} times as fast, with {cpu:.0f} times less CPU time")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--keep", type=Path, help="keep the answers here, and reuse the reference's if it is there")
    parser.add_argument("--only", choices=ENGINES, help="run one engine, and write its answer to --keep")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        answers = options.keep or Path(scratch)
        answers.mkdir(parents=True, exist_ok=True)
        if options.only:
            measure(options.only, read_problem(options.folder), answers / f"{options.only}.npz")
        else:
            compare(options.folder, answers)


if __name__ == "__main__":
    main()
