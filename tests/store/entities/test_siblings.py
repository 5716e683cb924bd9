from itertools import permutations
from random import Random

import pytest

from graphres.store.entities import siblings
from tests.dictation import read_entities
from tests.written_entities import write_as

DERIVED = """
    MATCH (one:Entity)-[r {origin: 'derived'}]->(other:Entity)
    RETURN one.first_name AS one, type(r) AS type, other.first_name AS other, r.degree AS degree, r.kind AS kind,
           r.support AS support
"""


def resolve_as(graph, entity_of):
    groups = {}
    for (report, id), entity in entity_of.items():
        groups.setdefault(entity, []).append(f"{report}/{id}")
    write_as(graph, groups.values())


def derived(project):
    return sorted(project.query(DERIVED).rows())


def births(write, children):
    """`children` has a name, a sex, a father and a mother for each birth. People of one name are one entity."""
    rows = [
        (f"b{number}", role, name, sex)
        for number, (child, child_sex, father, mother) in enumerate(children)
        for role, name, sex in (("child", child, child_sex), ("father", father, "M"), ("mother", mother, "F"))
        if name
    ]
    lines = "\n".join(f"{report},{role},{role},{name},Smit,{sex}" for report, role, name, sex in rows)
    path = write("births.csv", f"report,id,relation,first_name,last_name,sex\n{lines}")
    return path, {(report, role): name for report, role, name, _ in rows}


def test_children_of_one_parent_are_full_half_or_unknown_siblings(project, graph, write):
    children = [("Anna", "F", "Piet", "Els"), ("Bert", "M", "Piet", "Els"), ("Cor", "", "Piet", "Mies")]
    path, entities = births(write, [*children, ("Dina", "F", "", "Mies"), children[0], children[1], children[1]])
    project.load(path, "certificates")
    resolve_as(graph, entities)
    assert derived(project) == [
        ("Anna", "BROTHER", "Bert", "full", "sibling", 2),
        ("Anna", "SIBLING", "Cor", "half", "half sibling", 1),
        ("Bert", "SIBLING", "Cor", "half", "half sibling", 1),
        ("Bert", "SISTER", "Anna", "full", "sibling", 2),
        ("Cor", "BROTHER", "Bert", "half", "half sibling", 1),
        ("Cor", "SISTER", "Anna", "half", "half sibling", 1),
        ("Cor", "SISTER", "Dina", "unknown", "sibling", 1),
        ("Dina", "SIBLING", "Cor", "unknown", "sibling", 1),
    ]


def test_a_mother_whom_the_matching_missed_makes_no_half_siblings(project, graph, write):
    path, entities = births(write, [("Anna", "F", "Piet", "Els"), ("Bert", "M", "Piet", "Els")])
    project.load(path, "certificates")
    resolve_as(graph, entities | {("b1", "mother"): "another Els"})
    assert [row[3] for row in derived(project)] == ["unknown", "unknown"]
    resolve_as(graph, entities)
    assert [row[3] for row in derived(project)] == ["full", "full"]
    resolve_as(graph, {})
    assert derived(project) == []


def test_a_stated_relation_is_not_doubled(project, graph, write):
    text = "report,id,relation,first_name,sex\nr,1,self,Anna,F\nr,2,mother,Els,F\nr,3,brother,Bert,M"
    project.load(write("family.csv", f"{text}\ns,1,self,Els,F\ns,2,son,Cor,M"), "family")
    resolve_as(graph, {("r", "2"): "Els", ("s", "1"): "Els"})
    pairs = sorted((row[0], row[2]) for row in derived(project))
    assert pairs == [("Anna", "Cor"), ("Bert", "Cor"), ("Cor", "Anna"), ("Cor", "Bert")]


def test_the_example_registers_give_the_siblings_of_their_truth(project, graph, seed):
    project.load(seed / "certificates/mentions.csv", "certificates")
    resolve_as(graph, read_entities(seed / "certificates/truth.csv"))
    degrees = [row[3] for row in derived(project)]
    # Hendrik and Lambertus; the four children of Hendrik and Aaltje; and each of those with the son of Maria.
    assert (degrees.count("full"), degrees.count("half"), len(degrees)) == (2 * (1 + 6), 2 * 4, 22)


@pytest.mark.parametrize("most_children", [3, 100])
def test_runs_that_rewrite_a_few_entities_leave_what_brute_force_finds(
    project, graph, write, monkeypatch, most_children
):
    monkeypatch.setattr(siblings, "_MOST_CHILDREN", most_children)
    rng = Random(most_children)
    names = [f"Kind{letter}" for letter in "abcdefghijkl"]
    path, _ = births(write, [(name, "F", f"Pa{name}", f"Ma{name}") for name in names])
    project.load(path, "certificates")
    slots = [(f"b{number}", role) for number in range(len(names)) for role in ("father", "mother")]
    entities = {slot: (slot[1], rng.randrange(4)) for slot in slots}
    for _ in range(6):
        resolve_as(graph, entities)
        expected = []
        for one, other in permutations(range(len(names)), 2):
            parents = [{entities[f"b{child}", role] for role in ("father", "mother")} for child in (one, other)]
            shared = parents[0] & parents[1]
            if any(list(entities.values()).count(parent) <= most_children for parent in shared):
                expected.append((names[one], names[other], "full" if len(shared) == 2 else "half"))
        assert sorted((row[0], row[2], row[3]) for row in derived(project)) == expected
        slot = rng.choice(slots)
        entities[slot] = (slot[1], rng.randrange(4))
