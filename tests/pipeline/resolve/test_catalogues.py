import polars as pl
import pytest

from graphres.evaluation import Truth, pairwise
from graphres.simulation.catalogues import Conditions, simulate
from tests.problems import groups_of


def load_example(project, seed, profile="catalogue"):
    project.load([seed / "catalogue" / name for name in ("archive.csv", "rentals.csv")], profile)


@pytest.mark.parametrize("matching", [None, "max-weight"])
def test_the_example_resolves_to_its_truth_and_shows_its_alignment(project, seed, matching):
    load_example(project, seed)
    notices = project.resolve(matching=matching).notices
    assert groups_of(project.entities()) == groups_of(pl.read_csv(seed / "catalogue/truth.csv", infer_schema=False))
    assert "name = title (title), cast = starring (people)" in notices[0]
    assert "rental_price (number)" in notices[1]


def test_a_profile_aligns_two_columns_by_giving_them_one_name(project, seed, write):
    load_example(project, seed, write("own.toml", 'extends = "catalogue"\n[columns]\nrental_price = "runtime"'))
    compared, alone = project.resolve().notices
    assert "runtime (number)" in compared
    assert "length (number)" in alone


def test_three_simulated_catalogues_resolve_without_labels(project, tmp_path):
    sample = simulate(7001, 900, Conditions(("papers",), shares=(0.4, 0.3, 0.3), columns=("authors", "year", "venue")))
    project.load(sample.write(tmp_path), "catalogue")
    project.resolve()
    found = project.entities().join(sample.truth, on=["report", "id"])
    entities, labels = (found[name].rank("dense").cast(pl.Int32).to_numpy() for name in ("entity", "entity_right"))
    titles = found.join(sample.mentions, on=["report", "id"], maintain_order="left", suffix="_listed")
    by_title = titles.select(pl.coalesce("title", "label", "name_listed").str.to_lowercase().rank("dense"))
    baseline = pairwise(by_title.to_series().cast(pl.Int32).to_numpy(), Truth(labels))
    assert pairwise(entities, Truth(labels)).f1 > max(baseline.f1, 0.9)
    assert found.select("report", "entity").is_unique().all()


def test_one_catalogue_is_cleaned_of_its_duplicates(project, seed, tmp_path):
    films = pl.read_csv(seed / "catalogue/archive.csv", infer_schema=False)
    again = films.filter(pl.col("id").is_in(["7", "11"])).with_columns(pl.col("title").str.to_uppercase())
    twice = again.with_columns(id=pl.col("id") + "b"), again[:1].with_columns(id=pl.lit("7c"), runtime=None)
    pl.concat([films, *twice]).write_csv(tmp_path / "a.csv")
    project.load(tmp_path / "a.csv", "catalogue")
    project.resolve(allow_duplicates=True)
    assert groups_of(project.entities()) == {"a/7 a/7b a/7c", "a/11 a/11b"}
