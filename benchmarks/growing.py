"""Add reports one at a time to a resolved project, and compare the time and the result with a full run.

    python benchmarks/growing.py MENTIONS --profile certificates [--reports 20]

The reports are held out of MENTIONS at even steps. Agreement is the share of the pairs that either run puts in one
entity which both do. It is also given for just the pairs that have a mention of an added report.
"""

import argparse
from pathlib import Path
from statistics import median

import polars as pl
from measuring import cold_project, graphres, pair_count, read


def agreement(both: pl.DataFrame, without: pl.DataFrame) -> str:
    groups = (["entity"], ["entity_right"], ["entity", "entity_right"])
    ours, theirs, shared = (pair_count(both, *by) - pair_count(without, *by) for by in groups)
    return f"{shared / max(ours + theirs - shared, 1):.4%} of {ours + theirs - shared:,} pairs"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("mentions", type=Path)
    parser.add_argument("--profile", required=True)
    parser.add_argument("--reports", type=int, default=20)
    options = parser.parse_args()
    mentions = read(options.mentions)
    names = mentions["report"].unique().sort()
    late = names.gather_every(len(names) // options.reports).head(options.reports).to_list()
    early = ~pl.col("report").is_in(late)
    with cold_project() as project:
        file, grown, full = (project.parent / f"{name}.csv" for name in ("mentions", "grown", "full"))
        mentions.filter(early).write_csv(file)
        graphres(project, "run", file, "--profile", options.profile, "--out", full)
        times = []
        for name in late:
            mentions.filter(report=name).write_csv(file)
            times.append((graphres(project, "load", file).seconds, graphres(project, "resolve").seconds))
        graphres(project, "export", "entities", "--out", grown)
        graphres(project, "resolve", "--full")
        graphres(project, "export", "entities", "--out", full)
        both = read(grown).join(read(full), on=["report", "id"])
    load, resolve = zip(*times, strict=True)
    totals = list(map(sum, times))
    print(f"Adding a report: median {median(totals):.1f} s (load {median(load):.1f}, resolve {median(resolve):.1f}),")
    print(f"the first {totals[0]:.1f} s, the slowest of the others {max(totals[1:], default=0):.1f} s.")
    print(f"Agreement: {agreement(both, both.clear())}; for the added reports {agreement(both, both.filter(early))}.")


if __name__ == "__main__":
    main()
