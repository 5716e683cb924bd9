"""What every simulator promises."""

import os
import subprocess
import sys

import polars as pl
import pytest

from graphres.profiles.files import load_profile
from graphres.readers import read_files
from graphres.readers.reports import assemble
from graphres.simulation import certificates, families, trees

SIMULATORS = {"family": families, "certificates": certificates, "tree": trees}


@pytest.mark.parametrize("seed", range(10))
@pytest.mark.parametrize("profile", SIMULATORS)
def test_a_sample_loads_and_its_truth_covers_it(profile, seed, tmp_path):
    sample = SIMULATORS[profile].simulate(seed, 600)
    settings = load_profile(profile)
    reports = assemble(read_files(sample.write(tmp_path), settings), settings)
    truth = pl.read_csv(tmp_path / "truth.csv", infer_schema=False)

    assert 600 <= truth.height < 1100
    assert sorted(reports.mentions.select("report", "id").rows()) == sorted(truth.select("report", "id").rows())
    assert reports.relations.height > 0
    assert truth.select("report", "entity").is_unique().all()
    assert truth["entity"].is_duplicated().any()


@pytest.mark.parametrize("mentions", [1, 7, 40])
@pytest.mark.parametrize("profile", SIMULATORS)
def test_tiny_samples_can_be_made(profile, mentions):
    for seed in range(4):
        assert SIMULATORS[profile].simulate(seed, mentions).mentions.height >= mentions


def test_a_seed_gives_the_same_tables_in_another_process(tmp_path):
    script = """
import sys
from pathlib import Path
from graphres.simulation import certificates, families, trees
for number, simulator in enumerate((certificates, families, trees)):
    for seed in range(4):
        simulator.simulate(seed, 300).write(Path(sys.argv[1], f"{number}-{seed}"))
"""
    runs = []
    for salt in "12":
        subprocess.run(
            [sys.executable, "-c", script, tmp_path / salt], env=os.environ | {"PYTHONHASHSEED": salt}, check=True
        )
        runs.append({path.relative_to(tmp_path / salt): path.read_text() for path in (tmp_path / salt).glob("*/*")})

    assert runs[0] == runs[1]
    assert len({text for path, text in runs[0].items() if path.name == "mentions.csv"}) == 12


def test_ids_say_nothing_of_who_is_who():
    sample = trees.simulate(0, 2000, trees.TreeConditions(overlap=1))
    truth = sample.truth.with_columns(pl.col("id").cast(int))
    pairs = truth.join(truth, on="entity").filter(pl.col("report") < pl.col("report_right"))

    assert pairs.height == 1000
    # The correlation of 1000 independent pairs has a standard deviation of 0.032.
    assert abs(pairs.select(pl.corr("id", "id_right")).item()) < 0.12
