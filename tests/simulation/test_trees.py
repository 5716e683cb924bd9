import networkx as nx
import polars as pl
import pytest

from graphres.simulation.rolls import RollConditions
from graphres.simulation.trees import TreeConditions, simulate


@pytest.mark.parametrize("overlap", [0.02, 0.5, 1])
def test_the_overlap_is_as_asked(overlap):
    truth = simulate(0, 1000, TreeConditions(overlap=overlap)).truth
    assert truth["entity"].is_duplicated().sum() == 1000 * overlap


def test_two_trees_tell_one_pedigree():
    sample = simulate(0, 1000, TreeConditions())
    others = sample.truth.rename({"id": "other", "entity": "parent"})
    links = sample.relations.filter(pl.col("relation") != "wife")
    links = links.join(sample.truth, on=["report", "id"]).join(others, on=["report", "other"])
    distinct = links.select("entity", "relation", "parent").unique()

    assert links.height > distinct.height > 500
    assert distinct.select("entity", "relation").is_unique().all()
    assert nx.is_directed_acyclic_graph(nx.DiGraph(distinct.select("entity", "parent").rows()))


def test_people_age_between_rolls_and_some_come_and_go():
    sample = simulate(0, 1500, RollConditions(years=(1850, 1860)))
    people = sample.mentions.join(sample.truth, on=["report", "id"]).with_columns(pl.col("age").cast(int))
    ages = people.pivot("date", index="entity", values="age")

    assert set((ages["1860"] - ages["1850"]).drop_nulls()) == {10}
    assert 0.1 < ages["1850"].is_null().mean() < 0.4
    assert 0.1 < ages["1860"].is_null().mean() < 0.4
    assert set(sample.relations["relation"]) == {"wife", "son", "daughter"}
