"""The weights of a networkx graph, and the way back from the library's edges to its own."""

import numbers
import re
from collections.abc import Hashable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from ._bridge import warn

Edge = tuple[Hashable, ...]
"""(u, v), or (u, v, key) in a multigraph."""


def _is_number(value: Any) -> bool:
    """networkx reads the numbers of some files as texts."""
    return isinstance(value, numbers.Number) or (
        isinstance(value, str) and re.fullmatch(r"\s*[-+]?\.?\d[-+.,\deE]*\s*", value) is not None
    )


def attribute_weights(edges: list[Any], weight: Any, missing: float | None) -> list[Any]:
    if not isinstance(weight, Hashable):
        raise ValueError("the weights of a networkx graph are named by an attribute or a function")
    weights = [edge[-1].get(weight) for edge in edges]
    if edges and all(each is None for each in weights):
        samples = {key: value for edge in edges for key, value in edge[-1].items()}
        others = [key for key in samples if _is_number(samples[key]) and key not in ("cw", "ccw")]
        lack = f"no edge has the attribute {weight!r}"
        lack += f", but there are {others}" if others else ""
        if weight != "weight":
            raise ValueError(f"{lack}; name another, or None for 1 on every edge")
        warn([f"{lack}; every edge weighs 1"] if others else [])
        return []
    return [missing if each is None else each for each in weights]


class _AsksForAttribute(Exception):
    pass


class _ByKey(dict[Hashable, Any]):
    """The attributes of parallel edges by their keys, which notices being taken for one edge's."""

    def _check(self, key: Any) -> Any:
        if isinstance(key, str) and not super().__contains__(key):
            raise _AsksForAttribute
        return key

    def __getitem__(self, key: Hashable) -> Any:
        return super().__getitem__(self._check(key))

    def __contains__(self, key: object) -> bool:
        return super().__contains__(self._check(key))

    def get(self, key: Hashable, default: Any = None) -> Any:
        return super().get(self._check(key), default)


def function_weights(graph: Any, edges: list[Any], weight: Any, are_lengths: bool) -> list[Any]:
    """As in networkx's shortest paths: None hides an edge, and parallel edges are weighed at once.

    Capacities add up, so for those each edge is weighed by itself.
    """
    given = [(edge[0], edge[1], edge[-1]) for edge in edges]
    weights = None
    if graph.is_multigraph() and are_lengths:
        bundles = [(u, v, _ByKey(graph[u][v])) for u, v, _ in given]
        try:
            weights, given = [weight(*bundle) for bundle in bundles], bundles
        except _AsksForAttribute:
            warn(["the weight function asks for an attribute, so it is called for each parallel "
                  "edge by itself; networkx would give it the attributes of all, by their keys"])
    if weights is None:
        weights = [weight(*edge) for edge in given]
    if not graph.is_directed():
        uneven = [(u, v) for (u, v, data), there in zip(given, weights)
                  if there == there and _the_other_way(weight, u, v, data, there) != there]
        warn([f"the weight function depends on the direction of {len(uneven)} edges (first {u} to "
              f"{v}); each weighs what it does that way, as graph.edges lists it"
              for u, v in uneven[:1]])
    hidden = [edge for edge, each in zip(given, weights) if each is None]
    if hidden and (len(hidden) == len(given) or not are_lengths):
        raise ValueError(f"edge {hidden[0][0]} to {hidden[0][1]}: the weight function gave None"
                         + (", as for every edge" if are_lengths else ""))
    return weights


def _the_other_way(weight: Any, u: Hashable, v: Hashable, data: Any, there: Any) -> Any:
    """A function that looks its weights up may know each edge one way only."""
    try:
        return weight(v, u, data)
    except LookupError:
        return there


@dataclass
class GivenEdges:
    """A graph's edges, in the order in which the library got them."""

    edges: list[Edge]
    weights: list[Any]
    are_arcs: bool

    @cached_property
    def _merged(self) -> list[list[int]]:
        """The arcs between two nodes are one edge of the library, which runs as the first does."""
        groups: dict[frozenset[Hashable], list[int]] = {}
        for number, edge in enumerate(self.edges):
            groups.setdefault(frozenset(edge[:2]), []).append(number)
        return list(groups.values())

    def taken(self, number: int, forward: bool) -> Edge:
        """The edge as the graph has it: of arcs the lightest, and if possible one that way."""
        if not self.are_arcs:
            u, v, *key = self.edges[number]
            return (u, v, *key) if forward else (v, u, *key)
        arcs = self._merged[number]
        tail = self.edges[arcs[0]][0 if forward else 1]
        return self.edges[min(arcs, key=lambda arc: (
            float(self.weights[arc]) if self.weights else 1, self.edges[arc][0] != tail))]
