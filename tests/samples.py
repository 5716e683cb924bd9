"""A fixed simulated sample for each profile."""

from pathlib import Path
from tempfile import TemporaryDirectory

import polars as pl

from graphres.simulation import authors, catalogues, certificates, families, lists, trees

SIMULATORS = {
    "people": lists.simulate,
    "family": families.simulate,
    "certificates": certificates.simulate,
    "tree": trees.simulate,
    "authors": authors.simulate,
    "catalogue": catalogues.simulate,
}
#: The default models are trained on seeds from 0 up, and never reach this one.
SEED = 1_001


def load_sample(project, profile, mentions):
    """Gives the truth."""
    sample = SIMULATORS[profile](SEED, mentions)
    with TemporaryDirectory() as folder:
        project.load(sample.write(Path(folder)), profile)
    return sample.truth


def pairwise_f1(entities, truth):
    both = entities.join(truth, on=["report", "id"], suffix="_true")
    assert both.height == truth.height

    def pairs(*by):
        return both.group_by(by).len().select((pl.col("len") * (pl.col("len") - 1) // 2).sum()).item()

    return 2 * pairs("entity", "entity_true") / (pairs("entity") + pairs("entity_true"))
