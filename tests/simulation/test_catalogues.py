from random import Random

import polars as pl
import pytest

from graphres.simulation.catalogues import Conditions, simulate


def test_a_seed_gives_one_sample():
    assert simulate(4, 100).mentions.equals(simulate(4, 100).mentions)
    assert not simulate(4, 100).mentions.equals(simulate(5, 100).mentions)


@pytest.mark.parametrize("seed", range(20))
def test_no_catalogue_lists_a_thing_twice(seed):
    sample = simulate(seed, 60)
    assert sample.mentions.height == pytest.approx(60, abs=2)
    assert sample.truth.select("report", "entity").is_unique().all()
    assert sample.mentions.select("report", "id").equals(sample.truth.select("report", "id"))


@pytest.mark.parametrize(("overlap", "matches"), [(0, 0), (0.4, 40), (1, 100)])
def test_the_sizes_and_the_overlap_are_as_asked(overlap, matches):
    truth = simulate(1, 400, Conditions(shares=(0.75, 0.25), overlap=overlap)).truth
    assert sorted(truth["report"].value_counts()["count"]) == [100, 300]
    assert truth["entity"].is_duplicated().sum() == 2 * matches


def test_noise_makes_the_titles_of_one_paper_differ():
    def differing(noise):
        sample = simulate(1, 400, Conditions(("papers",), overlap=1, noise=noise, columns=("year",)))
        title = pl.coalesce(pl.col("^(title|name|label)$")).str.to_lowercase().str.replace_all(r"&#\d+;|[^a-z ]", "")
        titles = (
            sample.mentions.join(sample.truth, on=["report", "id"]).group_by("entity").agg(title.n_unique().alias("n"))
        )
        return (titles["n"] > 1).mean()

    assert differing(2) > differing(0) + 0.2


def test_the_drawn_conditions_cover_every_subject_and_overlap():
    drawn = [Conditions.draw(Random(seed)) for seed in range(100)]
    assert {subject for each in drawn for subject in each.subjects} == {
        "films",
        "products",
        "papers",
        "people",
        "episodes",
    }
    assert {len(each.shares) for each in drawn} == {2, 3, 4}
    assert min(each.overlap for each in drawn) < 0.1
    assert max(each.overlap for each in drawn) == 1
