"""Imports follow the flow of data in docs/code.md. Those inside functions and for type checkers count too."""

import grimp
import networkx as nx
import pytest

#: A part may import only those on earlier lines. A module belongs to the longest name that holds it.
LAYERS = [
    "errors progress compiled visible",
    "choices files profiles",
    "values problem model review.decision",
    "review.chains simulation",
    "readers cache",
    "store evidence",
    "blocking matching partitions",
    "methods",
    "evaluation statistics explanation report review",
    "writers",
    "pipeline",
    "project",
    "cli",
    "__main__",
]
#: These are functions over arrays, which are tested without a file or a server.
PURE = "blocking evidence matching methods evaluation statistics explanation report review simulation".split()

RANK = {f"graphres.{part}": rank for rank, line in enumerate(LAYERS) for part in line.split()}


def part_of(module):
    return max((part for part in RANK if f"{module}.".startswith(f"{part}.")), key=len, default=module)


def within(module, *packages):
    return module.partition(".")[2].partition(".")[0] in packages


@pytest.fixture(scope="module")
def imports():
    graph = grimp.build_graph("graphres", include_external_packages=True, cache_dir=None)
    found = [(one, other) for one in sorted(graph.modules) for other in graph.find_modules_directly_imported_by(one)]
    assert ("graphres.project.load", "graphres.pipeline.load") in found, "A lazy import was missed."
    return found


@pytest.fixture(scope="module")
def own(imports):
    return [(one, other) for one, other in imports if other.partition(".")[0] == "graphres"]


def cycles(edges):
    graph = nx.DiGraph([(one, other) for one, other in edges if one != other])
    return [nx.find_cycle(graph.subgraph(knot)) for knot in nx.strongly_connected_components(graph) if len(knot) > 1]


def test_no_modules_import_each_other(own):
    assert cycles(own) == []


@pytest.mark.parametrize("depth", [2, 3])
def test_no_packages_import_each_other(own, depth):
    """Among the children of one package, as `store.bulk` and `store.server` are."""
    edges = [[tuple(module.split(".")[:depth]) for module in edge] for edge in own]
    assert cycles((one, other) for one, other in edges if one[:-1] == other[:-1]) == []


def test_imports_go_one_way(own):
    # The package itself only hands out the public names.
    parts = [(one, other, part_of(one), part_of(other)) for one, other in own if one != "graphres"]
    assert {part for _, _, *two in parts for part in two} - RANK.keys() == set(), "Give these a place in LAYERS."
    assert [(one, other) for one, other, high, low in parts if high != low and RANK[high] <= RANK[low]] == []


def test_the_algorithms_know_no_file_and_no_server(own):
    outer = "readers", "cache", "store", "partitions", "files"
    assert [(one, other) for one, other in own if within(one, *PURE) and within(other, *outer)] == []


@pytest.mark.parametrize(("library", "package"), [("neo4j", "store"), ("typer", "cli"), ("textual", "cli")])
def test_one_package_speaks_to_each(imports, library, package):
    assert {one.split(".")[1] for one, other in imports if other == library} == {package}


def test_the_commands_reach_the_graph_only_through_a_project(own):
    assert [(one, other) for one, other in own if within(one, "cli") and within(other, "store")] == []
