"""A sum of decision trees as plain arrays, so that a model is JSON and scoring needs no learning library."""

from concurrent.futures import ThreadPoolExecutor
from os import cpu_count
from typing import Any, Self

import numpy as np
from numba import njit
from pydantic import BaseModel, ConfigDict, model_validator

from graphres.problem import Evidence, Floats

LEAF = -1
_ROWS_AT_ONCE = 16_384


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
        inner = [node for node, feature in enumerate(self.feature) if feature != LEAF]
        if not all(0 <= root < nodes for root in self.roots) or not all(
            0 <= self.feature[node] < len(self.features)
            and node < self.greater[node] < nodes
            and node < self.unknown[node] < nodes
            for node in inner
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

    def log_odds(self, columns: Evidence, rows: int) -> Floats:
        """A feature that `columns` lacks is unknown."""
        roots, feature, greater, unknown = (
            np.array(values, np.int32) for values in (self.roots, self.feature, self.greater, self.unknown)
        )
        value, used = np.array(self.value), np.unique(feature[feature != LEAF])
        sums = np.zeros(rows, np.float32)

        def fill(start: int) -> None:
            part = slice(start, min(start + _ROWS_AT_ONCE, rows))
            table = np.full((len(self.features), part.stop - start), np.nan, np.float32)
            for number in used:
                if self.features[number] in columns:
                    table[number] = columns[self.features[number]][part]
            _descend(np.ascontiguousarray(table.T), roots, feature, value, greater, unknown, sums[part])

        with ThreadPoolExecutor(cpu_count()) as pool:
            list(pool.map(fill, range(0, rows, _ROWS_AT_ONCE)))
        return sums


@njit(cache=True, nogil=True)
def _descend(table: Any, roots: Any, feature: Any, value: Any, greater: Any, unknown: Any, sums: Any) -> None:
    # One tree for a few hundred rows at a time keeps both in the processor's cache.
    for start in range(0, len(table), 256):
        for root in roots:
            for row in range(start, min(start + 256, len(table))):
                node = root
                while feature[node] != LEAF:
                    seen = table[row, feature[node]]
                    node = node + 1 if seen <= value[node] else greater[node] if seen > value[node] else unknown[node]
                sums[row] += value[node]
