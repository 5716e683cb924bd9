"""A sum of decision trees as plain arrays, so that a model is JSON and scoring needs no learning library."""

from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor
from itertools import pairwise
from os import cpu_count
from typing import Any, Protocol, Self

import numpy as np
from numba import njit
from pydantic import BaseModel, ConfigDict, model_validator

from graphres.problem import Floats

LEAF = -1
_ROWS_AT_ONCE = 16_400  # With a power of two, the features of a row would compete for one place in the cache.
_ROWS_IN_CACHE = 1024
_MOST_NODES_IN_TREE = 30_000


class Column(Protocol):
    def __getitem__(self, rows: Any, /) -> Floats: ...


Columns = Mapping[str, Column]


class Forest(BaseModel):
    """Node i sends a value of `features[feature[i]]` up to `value[i]` to the node after it, and a greater one to
    `greater[i]`. An unknown value goes to `unknown[i]`. A LEAF adds its `value` to the log-odds.
    """

    model_config = ConfigDict(frozen=True, allow_inf_nan=False)

    features: list[str]
    roots: list[int]
    feature: list[int]
    value: list[float]
    greater: list[int]
    unknown: list[int]

    @model_validator(mode="after")
    def _stays_within_its_arrays(self) -> Self:
        nodes = len(self.feature)
        if {len(self.value), len(self.greater), len(self.unknown)} != {nodes}:
            raise ValueError("its lists differ in length")
        for root, end in pairwise([*self.roots, nodes]):
            if not 0 <= root < end <= min(nodes, root + _MOST_NODES_IN_TREE) or not all(
                0 <= self.feature[node] < len(self.features)
                and node < self.greater[node] < end
                and self.unknown[node] in (node + 1, self.greater[node])
                for node in range(root, end)
                if self.feature[node] != LEAF
            ):
                raise ValueError("a tree refers to a node or a feature that is not there")
        return self

    @classmethod
    def mean_of(cls, dumps: list[dict[str, Any]], features: list[str]) -> "Forest":
        """From LightGBM's `dump_model`."""
        nodes: list[list[Any]] = []

        def add(node: dict[str, Any]) -> int:
            number = len(nodes)
            if "leaf_value" in node:
                nodes.append([LEAF, round(node["leaf_value"] / len(dumps), 5), 0, 0])
                return number
            limit = float(f"{np.clip(node['threshold'], -1e30, 1e30):.7g}")
            nodes.append([node["split_feature"], limit, 0, 0])
            lesser, greater = add(node["left_child"]), add(node["right_child"])
            # LightGBM reads an unknown value as 0 if it met none in training.
            to_lesser = node["default_left"] if node["missing_type"] == "NaN" else limit >= 0
            nodes[number][2:] = greater, lesser if to_lesser else greater
            return number

        roots = [add(tree["tree_structure"]) for dump in dumps for tree in dump["tree_info"]]
        feature, value, greater, unknown = ([node[column] for node in nodes] for column in range(4))
        return cls(features=features, roots=roots, feature=feature, value=value, greater=greater, unknown=unknown)

    def log_odds(self, columns: Columns, rows: int) -> Floats:
        """A feature that `columns` lacks is unknown."""
        bounds, feature, greater, unknown = (
            np.array(values, np.int32)
            for values in ([*self.roots, len(self.feature)], self.feature, self.greater, self.unknown)
        )
        value, used = np.array(self.value, np.float32), np.unique(feature[feature != LEAF])
        sums = np.zeros(rows, np.float32)

        def fill(start: int) -> None:
            part = slice(start, min(start + _ROWS_AT_ONCE, rows))
            table = np.full((len(self.features), part.stop - start), np.nan, np.float32)
            for number in used:
                if self.features[number] in columns:
                    table[number] = columns[self.features[number]][part]
            _descend(table, bounds, feature, value, greater, unknown, sums[part])

        with ThreadPoolExecutor(cpu_count()) as pool:
            list(pool.map(fill, range(0, rows, _ROWS_AT_ONCE)))
        return sums


@njit(cache=True, nogil=True)
def _descend(table: Any, bounds: Any, feature: Any, value: Any, greater: Any, unknown: Any, sums: Any) -> None:
    """Put each node's question to all rows. That is more work than following each row down its own branch, but it
    has no jumps, so the processor does many rows at a time.
    """
    for start in range(0, len(sums), _ROWS_IN_CACHE):
        total = sums[start : start + _ROWS_IN_CACHE]
        place = np.empty(len(total), np.int16)
        for tree in range(len(bounds) - 1):
            root = bounds[tree]
            place[:] = 0
            for node in range(root, bounds[tree + 1]):
                if feature[node] == LEAF:
                    continue
                seen, limit = table[feature[node]][start : start + len(total)], value[node]
                here, step, jump = np.int16(node - root), np.int16(1), np.int16(greater[node] - node)
                if unknown[node] == greater[node]:
                    for row in range(len(total)):
                        place[row] += (step if seen[row] <= limit else jump) * (place[row] == here)
                else:
                    for row in range(len(total)):
                        place[row] += (jump if seen[row] > limit else step) * (place[row] == here)
            leaves = value[root:]
            for row in range(len(total)):
                total[row] += leaves[np.uint16(place[row])]
