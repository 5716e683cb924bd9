"""Run graphres and Splink on the same certificates, one after the other, and print F1, time and memory.

    python benchmarks/beside_splink.py FOLDER [--splink-python PROGRAM]

FOLDER has mentions.csv and truth.csv. Neither program sees the truth. graphres is timed from files to entities on a
cold project, and Splink from files to its first clustering. Splink's F1 is that of its best threshold.
"""

import argparse
import sys
import time
from pathlib import Path

from measuring import cold_project, graphres, measure, pairwise, read


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--splink-python", default=sys.executable, help="a Python that has Splink")
    options = parser.parse_args()
    mentions, truth = options.folder / "mentions.csv", read(options.folder / "truth.csv")
    with cold_project() as project:
        work, start = project.parent, time.time()
        theirs = measure([options.splink_python, Path(__file__).with_name("splink_certificates.py"), mentions, work])
        seconds = float(theirs.output.split()[-1]) - start
        figures = {path.stem: pairwise(read(path), truth) for path in sorted(work.glob("splink *.csv"))}
        best = max(figures, key=lambda name: figures[name]["f1"])
        print(f"{best}: {figures[best]}\n{seconds:.1f} s; Python {theirs.python:,} MB\n", flush=True)
        ours = graphres(project, "run", mentions, "--profile", "certificates", "--out", work / "found.csv")
        print(f"graphres: {pairwise(read(work / 'found.csv'), truth)}\n{ours}")
    print(f"\ngraphres takes {ours.seconds / seconds:.2f} times as long as Splink.")


if __name__ == "__main__":
    main()
