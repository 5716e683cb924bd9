"""Run data of growing size, or of an awkward shape, on a cold project, and print F1, time and memory.

    python benchmarks/scale.py certificates 100000 1000000 5300000     simulated mentions
    python benchmarks/scale.py copies 1 10 --data FOLDER               a labelled set of families, several times over
    python benchmarks/scale.py surname 100000                          simulated certificates with one surname
    python benchmarks/scale.py family 2000                             simulated interviews as one family
    python benchmarks/scale.py clan 2000                               four siblings who list the same huge family

With --keep, the simulated files stay in that folder for the next run.
"""

import argparse
import sys
from pathlib import Path

import polars as pl
from measuring import cold_project, graphres, measure, pairwise, read

from graphres.simulation import families
from graphres.simulation.certificates import write_certificates


def make(kind: str, size: int, folder: Path, data: Path) -> None:
    if kind == "copies":
        for name in ("mentions.csv", "relations.csv", "truth.csv"):
            table = read(data / name)
            own = [column for column in ("report", "scope", "entity") if column in table]
            pl.concat(table.with_columns(pl.col(own) + f" {copy}") for copy in range(size)).write_csv(folder / name)
    elif kind == "family":
        families.simulate(1, size).write(folder)
        read(folder / "mentions.csv").with_columns(scope=pl.lit("one family")).write_csv(folder / "mentions.csv")
    elif kind == "clan":
        write_clan(folder, size)
    else:
        write_certificates(folder, size, seed=1)
    if kind == "surname":
        read(folder / "mentions.csv").with_columns(last_name=pl.lit("Jansen")).write_csv(folder / "mentions.csv")


def write_clan(folder: Path, size: int) -> None:
    """Every relative is a close one, so that imputed relations grow as the square of a report."""
    terms = ["sister", "brother", "maternal aunt", "paternal uncle", "niece", "nephew", "maternal cousin"]
    names = families.simulate(1, 4 * size).mentions.select("first_name", "last_name").drop_nulls()
    people = names.unique(maintain_order=True).head(size // 4).with_row_index("id")
    people = people.with_columns(age=20 + pl.col("id") * 7 % 60, relation=pl.Series(terms * size).head(people.height))
    own = pl.when(pl.col("id") == pl.col("report") * len(terms)).then(pl.lit("self")).otherwise("relation")
    table = people.join(pl.DataFrame({"report": range(4)}), how="cross").with_columns(
        relation=own, scope=pl.lit("clan")
    )
    table.write_csv(folder / "mentions.csv")
    table.select("report", "id", entity="id").write_csv(folder / "truth.csv")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("kind", choices=("certificates", "copies", "surname", "family", "clan"))
    parser.add_argument("sizes", type=int, nargs="+")
    parser.add_argument("--data", type=Path)
    parser.add_argument("--keep", type=Path)
    options = parser.parse_args()
    profile, times = "family" if options.kind in ("copies", "family", "clan") else "certificates", []
    for size in options.sizes:
        with cold_project() as project:
            folder, found = (options.keep or project.parent) / f"{options.kind}-{size}", project.parent / "found.csv"
            if not (folder / "truth.csv").exists():
                folder.mkdir(parents=True, exist_ok=True)
                make(options.kind, size, folder, options.data)
            files = [path for path in sorted(folder.iterdir()) if path.name != "truth.csv"]
            run = graphres(project, "run", *files, "--profile", profile, "--out", found)
            disk = sum(path.stat().st_size for path in project.rglob("*") if path.is_file()) // 10**6
            entities = read(found)
            print(
                f"{options.kind} {size:,}: {pairwise(entities, read(folder / 'truth.csv'))}; {disk:,} MB on disk\n{run}"
            )
            quick = {"status": ["status"], "show": ["show", entities["entity"][0]]}
            helping = min(measure([sys.executable, "-m", "graphres", "--help"]).seconds for _ in range(3))
            least = {"--help": helping} | {
                name: min(graphres(project, *words).seconds for _ in range(3)) for name, words in quick.items()
            }
            print(
                ", ".join(f"{name} {seconds:.2f} s" for name, seconds in least.items()), "(best of three)\n", flush=True
            )
            times.append(run.seconds)
    if len(times) > 1:
        print(f"The last took {times[-1] / times[0]:.1f} times as long as the first.")


if __name__ == "__main__":
    main()
