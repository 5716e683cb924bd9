"""A sum of decision trees as plain arrays, so that a model is JSON and scoring needs no learning library."""

from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor
from functools import cached_property
from os import cpu_count
from typing import Any, Protocol, Self

import numpy as np
from pydantic import BaseModel, ConfigDict, model_validator

from graphres.methods.collective.vectorized import LEAF, VectorizedForest, is_worth_vectorizing
from graphres.problem import Floats, Ints

_ROWS_AT_ONCE = 16_384
#: Whoever scores the candidates in parts has threads of their own.
_ROWS_ON_ONE_THREAD = 300_000
_MOST_NODES_IN_TREE = 30_000
_ASTRAY = "a tree refers to a node or a feature that is not there"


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
        try:
            bounds, feature, greater, unknown = self._numbers()
        except OverflowError:
            raise ValueError(_ASTRAY) from None
        sizes, node = bounds[1:].astype(np.int64) - bounds[:-1], np.arange(nodes)
        if bounds[0] or not ((sizes > 0) & (sizes <= _MOST_NODES_IN_TREE)).all():
            raise ValueError(_ASTRAY)
        sound = (feature >= 0) & (feature < len(self.features))
        sound &= (node < greater) & (greater < np.repeat(bounds[1:], sizes))
        sound &= (unknown == node + 1) | (unknown == greater)
        if not (sound | (feature == LEAF)).all():
            raise ValueError(_ASTRAY)
        return self

    def _numbers(self) -> list[Ints]:
        lists = [*self.roots, len(self.feature)], self.feature, self.greater, self.unknown
        return [np.array(values, np.int32) for values in lists]

    @cached_property
    def _vectorized(self) -> VectorizedForest:
        bounds, feature, greater, unknown = self._numbers()
        return VectorizedForest(bounds, feature, np.array(self.value, np.float32), greater, unknown == greater)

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
        return self._in_vectors(columns, rows) if is_worth_vectorizing(rows) else self._by_descent(columns, rows)

    def _by_descent(self, columns: Columns, rows: int) -> Floats:
        """Take all rows down all trees, a level at a time."""
        bounds, feature, greater, unknown = self._numbers()
        value, table = np.array(self.value, np.float32), np.full((len(self.features), rows), np.nan, np.float32)
        for number, name in enumerate(self.features):
            if name in columns:
                table[number] = columns[name][:rows]
        node = np.repeat(bounds[:-1], rows)
        going = np.flatnonzero(feature[node] != LEAF)
        while len(going):
            here = node[going]
            seen = table[feature[here], going % rows]
            onward = np.where(seen <= value[here], here + 1, np.where(np.isnan(seen), unknown[here], greater[here]))
            node[going] = onward
            going = going[feature[onward] != LEAF]
        # Tree by tree in 32 bits, so that the sums are those of `_in_vectors`.
        return sum(value[node].reshape(len(self.roots), rows), np.zeros(rows, np.float32))

    def _in_vectors(self, columns: Columns, rows: int) -> Floats:
        forest, sums = self._vectorized, np.zeros(rows, np.float32)
        names = [self.features[number] for number in forest.features]

        def fill(start: int, end: int) -> None:
            table = np.full((len(names), min(_ROWS_AT_ONCE, end - start)), np.nan, np.float32)
            for first in range(start, end, _ROWS_AT_ONCE):
                part = slice(first, min(first + _ROWS_AT_ONCE, end))
                for number, name in enumerate(names):
                    if name in columns:
                        table[number, : part.stop - first] = columns[name][part]
                forest.add(table, sums[part])

        if rows <= _ROWS_ON_ONE_THREAD:
            fill(0, rows)
        else:
            starts = range(0, rows, _ROWS_ON_ONE_THREAD // 2)
            with ThreadPoolExecutor(cpu_count()) as pool:
                list(pool.map(fill, starts, [*starts[1:], rows]))
        return sums
