import subprocess
import sys

import networkx as nx
import pytest
from typer.testing import CliRunner

from graphres import InputError
from graphres.cli import application
from graphres.store.views.subgraph import Edge, Network, Node, mention_key
from graphres.writers.networks import write_graphml


@pytest.fixture
def family(project, seed):
    project.load(seed / "family" / "interviews.csv", "family")
    project.resolve()
    return project


def names(graph, label="Entity"):
    return sorted(node["name"] for node in graph.nodes.values() if node["labels"] == label)


def test_networkx_and_graphml_have_the_entities_or_a_part_of_them(family, shared_connection, tmp_path):
    entities = family.entities()
    whole = family.to_networkx()
    assert set(whole) == set(entities["entity"])
    stored = family.query("MATCH (a:Entity)-[r]->(b:Entity) RETURN a.id, type(r), b.id").rows()
    assert sorted((a, type_, b) for a, b, type_ in whole.edges(data="type")) == sorted(stored)
    assert not [name for node in whole.nodes.values() for name in node if name.startswith("graphres_")]

    walter = entities.filter(report="thomas", id="10")["entity"].item()
    for steps in range(3):
        near = nx.ego_graph(whole, walter, steps, undirected=True)
        part = family.to_networkx("Walter Hale", steps=steps)
        assert (set(part), part.size()) == (set(near), near.size())
    with pytest.raises(InputError, match="0 or more"):
        family.to_networkx(walter, steps=-1)

    family.decide("same", ("margaret", "3"), ("thomas", "4"), by="ann")
    family.resolve()
    full = family.to_networkx(mentions=True)
    refers = {mention: entity for mention, entity, type_ in full.edges(data="type") if type_ == "REFERS_TO"}
    assert refers == {f"{report}/{id}": entity for report, id, entity, *_ in family.entities().rows()}
    assert {"MOTHER", "SAME", "DECIDED"} < {type_ for _, _, type_ in full.edges(data="type")}

    def export(*arguments):
        return CliRunner().invoke(application, ["export", *map(str, arguments), "--project", shared_connection.folder])

    assert export("graphml", "--mentions", "--out", tmp_path / "all.graphml").exit_code == 0
    read = nx.read_graphml(tmp_path / "all.graphml", force_multigraph=True)
    assert dict(read.nodes.items()) == dict(full.nodes.items())
    assert sorted(read.edges(data="type")) == sorted(full.edges(data="type"))
    assert export("graphml", "--entity", walter, "--steps", 0, "--out", tmp_path / "one.graphml").exit_code == 0
    assert names(nx.read_graphml(tmp_path / "one.graphml")) == ["Walter Hale"]
    assert export("graphml").exit_code == export("entities", "--mentions").exit_code == 2


def test_co_authors_are_one_step_away(project, write):
    table = "report,id,name\np1,1,Ana Ruiz\np1,2,Bo Tan\np2,1,Cy Okafor"
    project.load(write("papers.csv", table), "authors")
    project.resolve()
    assert names(project.to_networkx("Ana Ruiz")) == ["Ana Ruiz", "Bo Tan"]


def test_py2neo_maps_objects_and_gives_a_subgraph(family):
    from py2neo.ogm import Repository

    from graphres.store.objects import Entity, Mention, Report

    repository = Repository.wrap(family.to_py2neo())
    margaret = repository.match(Entity).where(name="Margaret Hale").first()
    assert sorted(mention.report for mention in margaret.mentions) == ["eleanor", "katherine", "margaret", "thomas"]
    assert [mother.name for mother in margaret.mothers] == ["Eleanor Brennan"]
    assert margaret.node["maiden_name"] == "Brennan"
    assert len(repository.get(Report, "eleanor").mentions) == 8
    peggy = repository.match(Mention).where(report="katherine", id="5").first()
    assert [entity.id for entity in peggy.refers_to] == [margaret.id]
    assert [report.name for report in peggy.listed_in] == ["katherine"]
    repository.graph.service.connector.close()

    part = family.subgraph("Daniel Osei", steps=0, mentions=True)
    assert sorted(node["name"] for node in part.nodes) == ["Dan Osei", "Daniel Osei", "Daniel Osei"]
    assert sorted(type(edge).__name__ for edge in part.relationships) == ["REFERS_TO", "REFERS_TO", "SAME"]


def test_py2neo_and_networkx_are_imported_only_when_used():
    code = "import sys, graphres.cli; from graphres import Project; print({'py2neo', 'networkx'} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout == "set()\n"


def test_graphml_keeps_awkward_text_and_replaces_what_xml_cannot_hold(tmp_path):
    awkward = "<a href='x'>&amp; \"q\" ]]> \t\r\n\r Ærø 李 \U0001f600 "
    keys = [mention_key(*key) for key in (("a/b", "c"), ("a", "b/c"), ("a%2Fb", "c"), ("é <&>", "\x01\n"))]
    assert keys == ["a%2Fb/c", "a/b%2Fc", "a%252Fb/c", "é <&>/%01%0A"]
    nodes = [Node(key, "Mention", {"name": awkward, 'odd "<column>': "1", "labels": "own"}) for key in keys]
    nodes.append(Node("e1", "Entity", {"name": "a\x00b\x1bc\uffff", "born": 1850}))
    edges = [Edge(key, type_, "e1", {"score": 0.5}) for key in keys for type_ in ("SAME", "REFERS_TO")]
    assert write_graphml(Network(nodes, edges), tmp_path / "a.graphml") == 3
    read = nx.read_graphml(tmp_path / "a.graphml")
    for key in keys:
        assert read.nodes[key] == {"name": awkward, 'odd "<column>': "1", "labels": "Mention", "labels_": "own"}
    assert read.nodes["e1"] == {"name": "a\ufffdb\ufffdc\ufffd", "born": 1850, "labels": "Entity"}
    assert len({key for _, _, key in read.edges(keys=True)}) == 8
