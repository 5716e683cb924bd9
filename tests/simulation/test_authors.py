import polars as pl

from graphres.simulation.authors import simulate
from graphres.values.names import parse_names


def test_a_seed_gives_one_sample_in_which_no_paper_lists_an_author_twice():
    sample = simulate(4, 500)
    assert sample.mentions.equals(simulate(4, 500).mentions)
    assert not sample.mentions.equals(simulate(5, 500).mentions)
    assert 500 <= sample.mentions.height < 1000
    assert sample.truth.select("report", "entity").is_unique().all()


def test_conditions_range_from_distinct_names_to_very_ambiguous_ones():
    people, columns = [], set()
    for seed in range(18):
        sample = simulate(seed, 400)
        names = parse_names(sample.mentions, cited=True).with_columns(sample.truth["entity"])
        people.append(
            names.group_by("last", pl.col("given").str.head(1)).agg(pl.col("entity").n_unique())["entity"].max()
        )
        columns.add(frozenset(sample.mentions.columns))
    assert min(people) <= 2
    assert max(people) >= 15
    for name in ("title", "venue", "scope"):
        assert {name in each for each in columns} == {True, False}
