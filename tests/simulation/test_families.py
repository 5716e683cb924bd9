from dataclasses import replace

import polars as pl
import pytest

from graphres.simulation.families import Conditions, simulate
from graphres.simulation.naming import Customs
from graphres.simulation.population import Demography

FAULTLESS = Conditions(Demography(children=3, child_death=0.02, divorce=0.2), Customs(culture="english"))
FIFTEEN = {"mother", "father", "sister", "brother", "daughter", "son", "spouse", "aunt", "uncle", "niece", "nephew"}
FIFTEEN |= {"grandmother", "grandfather", "granddaughter", "grandson"}


def labelled(sample):
    return sample.mentions.join(sample.truth, on=["report", "id"])


@pytest.fixture(scope="module")
def people():
    return labelled(simulate(1, 4000, FAULTLESS))


def test_families_have_the_stated_sizes(people):
    sizes = people.group_by("scope").agg(pl.col("report", "entity").n_unique())
    assert sizes["report"].is_between(2, 6).all()
    assert sizes["entity"].is_between(15, 150).all()
    assert people.select("entity", "scope").unique()["entity"].is_unique().all()


def test_faultless_informants_agree(people):
    facts = people.select("entity", "first_name", "last_name", "maiden_name", "age", "sex", "living")
    assert facts.unique().height == people["entity"].n_unique() < people.height


def test_my_mothers_mother_is_my_maternal_grandmother(people):
    selves = people.filter(relation="self").select("report", ego="entity")
    told = {(ego, term): who for ego, term, who in people.join(selves, on="report")["ego", "relation", "entity"].rows()}
    chains = [(ego, told.get((who, "mother"))) for (ego, term), who in told.items() if term == "mother"]
    chains = [(ego, elder) for ego, elder in chains if elder]

    assert len(chains) > 3
    assert all(told[ego, "maternal grandmother"] == elder for ego, elder in chains)


@pytest.mark.parametrize("form", ["own", "between"])
def test_relation_tables_use_the_fifteen_types(form):
    sample = simulate(1, 1500, replace(FAULTLESS, relations=form))
    speakers = sample.relations.group_by("report").agg(pl.col("id").n_unique())["id"]

    assert "relation" not in sample.mentions.columns
    assert set(sample.relations["relation"]) == FIFTEEN
    assert ((speakers == 1) if form == "own" else (speakers > 1)).all()


def test_conditions_vary_by_seed():
    headers = [set(simulate(seed, 30).mentions.columns) for seed in range(40)]
    for column in ("name", "middle_name", "maiden_name", "age", "birth_date", "living", "relation"):
        assert {column in header for header in headers} == {True, False}, column
