import networkx as nx
import numpy as np
import pytest

from graphres.statistics.connectivity import before_and_after, components_by_block_size, connectivity
from graphres.statistics.distribution import Distribution, distributions


def ends(*pairs):
    return tuple(np.array(pairs, np.int32).reshape(-1, 2).T)


@pytest.mark.parametrize("seed", range(3))
def test_components_and_links_are_those_of_networkx(seed):
    pairs = np.random.default_rng(seed).integers(0, 60, (45, 2)).tolist()
    pairs += [[0, 0], pairs[0][::-1]]
    graph = nx.empty_graph(60)
    graph.add_edges_from((one, other) for one, other in pairs if one != other)
    components = list(nx.connected_components(graph))
    found = connectivity(60, ends(*pairs))
    assert (found.links, found.components) == (graph.number_of_edges(), len(components))
    assert found.nodes_in_largest == max(map(len, components))
    assert found.ratio == pytest.approx((60 - len(components)) / 59, abs=1e-4)


def test_blocks_and_merges_join_the_reports():
    couples = ends((0, 1), (2, 3), (4, 5), (6, 7))
    blocks = ends((0, 0), (2, 0), (1, 1), (3, 1), (5, 1))
    found = before_and_after(couples, blocks, np.array([0, 1, 0, 1, 2, 3, 4, 5]), derived_links=0)
    sizes = {name: (each.nodes, each.links, each.components) for name, each in found.items()}
    assert sizes == {"mentions": (8, 4, 4), "with_blocks": (10, 9, 2), "entities": (6, 3, 3)}
    assert components_by_block_size(8, couples, blocks) == {1: 4, 2: 3, 3: 2}


def test_one_mention_has_neither_blocks_nor_links():
    assert list(before_and_after(ends(), ends(), np.array([0]), 0)) == ["mentions", "entities"]
    assert components_by_block_size(1, ends(), ends()) == {}


def test_a_distribution_without_values_is_left_out():
    found = distributions({"some": [2, 4, 4, 4, 5, 5, 7, 9], "none": []})
    assert found == {"some": Distribution(8, 5, 2, 4.5, 2, 9, {2: 1, 4: 3, 5: 2, 7: 1, 9: 1})}
