from pathlib import Path

import polars as pl
import pytest

from graphres.profiles.files import load_profile
from graphres.readers import read_files
from graphres.readers.reports import assemble


@pytest.mark.parametrize("name", ["family", "certificates", "tree"])
def test_an_example_loads_and_its_truth_covers_it(name):
    folder, profile = Path(__file__).parents[2] / "seed" / name, load_profile(name)
    source = read_files([path for path in sorted(folder.iterdir()) if path.name != "truth.csv"], profile)
    truth = pl.read_csv(folder / "truth.csv", infer_schema=False)

    assert not source.notices
    assert assemble(source, profile).mentions.select("report", "id").rows() == sorted(truth["report", "id"].rows())
    assert truth.select("report", "entity").is_unique().all()
