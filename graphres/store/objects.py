"""The project's graph as py2neo objects. Only this module imports py2neo, which is no longer maintained."""

import py2neo
from py2neo.ogm import Model, Property, RelatedFrom, RelatedTo

from graphres.store.driver.graph import Graph
from graphres.store.views.subgraph import Network


class Report(Model):  # type: ignore[misc]
    __primarykey__ = "graphres_id"

    graphres_id = Property()
    name = Property()

    mentions = RelatedTo("Mention", "LISTS")


class _Person(Model):  # type: ignore[misc]
    """What mentions and entities share. `node["column"]` gives any other property."""

    __primarykey__ = "graphres_id"

    graphres_id = Property()
    id = Property()
    name = Property()
    sex = Property()
    living = Property()

    @property
    def node(self) -> py2neo.Node:
        return self.__node__


class Mention(_Person):
    report = Property()

    listed_in = RelatedFrom("Report", "LISTS")
    refers_to = RelatedTo("Entity", "REFERS_TO")
    mothers = RelatedTo("Mention", "MOTHER")
    fathers = RelatedTo("Mention", "FATHER")
    spouses = RelatedTo("Mention", "SPOUSE")
    daughters = RelatedTo("Mention", "DAUGHTER")
    sons = RelatedTo("Mention", "SON")
    sisters = RelatedTo("Mention", "SISTER")
    brothers = RelatedTo("Mention", "BROTHER")


class Entity(_Person):
    born = Property()
    died = Property()
    conflicts = Property()

    mentions = RelatedFrom("Mention", "REFERS_TO")
    mothers = RelatedTo("Entity", "MOTHER")
    fathers = RelatedTo("Entity", "FATHER")
    spouses = RelatedTo("Entity", "SPOUSE")
    daughters = RelatedTo("Entity", "DAUGHTER")
    sons = RelatedTo("Entity", "SON")
    sisters = RelatedTo("Entity", "SISTER")
    brothers = RelatedTo("Entity", "BROTHER")


def connect(graph: Graph, database: str | None) -> py2neo.Graph:
    address = graph.address
    return py2neo.Graph(address.bolt, name=database, auth=(address.username, address.password))


def subgraph(network: Network) -> py2neo.Subgraph:
    """A copy that is bound to no database, so that changing it changes nothing in the project."""
    nodes = {}
    for key, label, properties in network.nodes:
        nodes[key] = py2neo.Node(label)
        nodes[key].update(properties)
    edges = [
        py2neo.Relationship(nodes[start], type_, nodes[end], **properties)
        for start, type_, end, properties in network.edges
    ]
    return py2neo.Subgraph(nodes.values(), edges)
