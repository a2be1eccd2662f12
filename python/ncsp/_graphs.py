"""Lays out the graphs of networkx, scipy, pandas and numpy as the library's arrays.

Nothing is judged here but types and shapes. Only numpy is imported.
"""

from collections import Counter
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _frames
from ._bridge import core, encoded, warn
from ._networkx import GivenEdges, attribute_weights, function_weights

Numbers = NDArray[np.int64] | NDArray[np.float64] | list[bytes]
"""Texts stand for numbers that neither kind of array holds exactly; b"" is a missing one."""

_DENSE = "an adjacency matrix must be sparse, such as scipy.sparse.csr_array(matrix)"


def _nothing() -> NDArray[np.int64]:
    return np.empty(0, np.int64)


@dataclass
class Arrays:
    nodes: Sequence[Hashable]
    ends: NDArray[np.int64]
    weights: Numbers = field(default_factory=_nothing)
    coordinates: Numbers = field(default_factory=_nothing)
    kind: Any = core.Kind.edges
    curves: list[bytes] = field(default_factory=list)
    rotation: NDArray[np.int64] = field(default_factory=_nothing)
    given: GivenEdges | None = None

    def describe(self, table: str, row: int) -> str:
        if table == "positions":
            return f"node {self.nodes[row]}"
        u, v = self.ends.reshape(-1, 2)[row]
        return f"edge {self.nodes[u]} to {self.nodes[v]}"


def rows_of_two(rows: Any, name: str) -> list[Any]:
    """The items of all rows, in one flat list."""
    try:
        rows = _frames.pair_rows(rows) if _frames.is_frame(rows) else list(rows)
        if any(isinstance(row, str | bytes) for row in rows):  # "12" is not ("1", "2").
            raise TypeError
        return [item for first, second in rows for item in (first, second)]
    except (TypeError, ValueError):
        raise ValueError(f"{name} must be a list of (source, target)") from None


def is_default(weight: Any) -> bool:
    return isinstance(weight, str) and weight in ("weight", "capacity")


def _spelt(value: Any) -> bytes:
    if isinstance(value, Fraction):
        return b"%de-18" % round(value * 10**18)
    if isinstance(value, bool | np.bool_):
        return b"%d" % bool(value)
    return b"" if value is None else encoded(value) or b'""'


def _numbers(values: Any) -> Numbers:
    """From a list or an array, without losing a digit."""
    if not isinstance(values, list) and values.dtype == object:
        values = values.ravel().tolist()
    if isinstance(values, list):
        if not set(map(type, values)) <= {int, float, np.int64, np.float64}:
            return list(map(_spelt, values))
        array = np.array(values)
        if array.dtype != np.int64 and not (np.abs(array) < 2**53).all():
            return list(map(_spelt, values))
        values = array
    if np.can_cast(values.dtype, np.int64):
        return np.ascontiguousarray(values, np.int64)
    if values.dtype == np.float64:
        return np.ascontiguousarray(values)
    return list(map(_spelt, values.flat))  # A float32 is spelt 0.1, but widens to 0.10000000149.


def _array(values: Any, complaint: str) -> NDArray[Any]:
    if isinstance(values, np.ma.MaskedArray) and np.ma.getmaskarray(values).any():
        raise ValueError("an array has masked values; fill them or leave them out")
    try:
        array = np.asarray(values)
        # One float or text among whole numbers would make them all floats or texts.
        if isinstance(values, list | tuple) and array.dtype.char in "dU":
            return np.array(values, object)
        return array
    except (TypeError, ValueError):
        raise ValueError(complaint) from None


def _table(rows: Any, widths: tuple[int, ...], complaint: str) -> NDArray[Any]:
    table = _array(rows, complaint)
    if table.shape == (0,):
        return np.empty((0, widths[0]), np.int64)
    if table.ndim != 2 or table.shape[1] not in widths:
        raise ValueError(complaint)
    return table


def _coordinates(pos: Any, nodes: Sequence[Hashable]) -> Numbers:
    if isinstance(nodes, range) and not hasattr(pos, "items"):
        table = _table(pos, (2,), "pos must have a row (x, y) for each node")
        if len(table) != len(nodes):
            raise ValueError(f"pos has {len(table)} rows, for {len(nodes)} nodes")
        return _numbers(table)
    flat = []
    for node in nodes:
        try:
            x, y = pos[node]
        except (LookupError, TypeError, ValueError):
            raise ValueError(f"node {node} has no position (x, y)") from None
        flat += [x, y]
    return _numbers(flat)


def _counts_repeats(table: NDArray[Any]) -> bool:
    """Whether the third column counts the rows with the same ends from 0, as keys do."""
    if table.shape[1] != 3 or not len(table) or table[0, 2] != 0:
        return False
    seen: Counter[tuple[Any, Any]] = Counter()
    for u, v, key in table.tolist():
        if key != seen[u, v]:
            return False
        seen[u, v] += 1
    return True


def _check_reading(edges: Any, table: NDArray[Any], weight: Any) -> None:
    """Columns go by position. Says so where something else may be meant."""
    if isinstance(weight, str) and not is_default(weight) and table.shape[1] == 2:
        raise ValueError(f"the edges have no third column called {weight!r}")
    if len(table) == table.shape[1] and (
        np.array_equal(table, table.T) or not table.diagonal().any()
        or (isinstance(edges, np.ndarray) and len(table) == 3)
    ):
        warn([f"the rows are taken as edges; {_DENSE}"])
    elif weight is not None and _counts_repeats(table):
        warn(["the third column is taken as weights, though it looks like a multigraph's keys; if "
              "it is, pass the graph itself"])


def _weights_apart(weight: Any, count: int, has_column: bool) -> Numbers:
    complaint = f"expected {count} weights, either in a third column or apart"
    column = _array(weight, complaint)
    if column.shape != (count,) or has_column:
        raise ValueError(complaint)
    return _numbers(weight if isinstance(weight, list) else column)


def _from_frame(frame: Any, weight: Any, pos: Any) -> Arrays:
    if len(frame) and frame.index.equals(frame.columns) and frame.index.dtype == object:
        raise ValueError(f"the rows of a DataFrame must be edges; {_DENSE}")
    ends, weights, geometries = _frames.edge_columns(frame, weight)
    placed = list(pos) if hasattr(pos, "items") else []
    if (pos is not None and not placed) or (pos is None and _frames.are_small_numbers(ends)):
        arrays = _from_rows(np.array(ends).reshape(-1, 2), None, pos, is_doubtful=False)
    else:
        number = {node: place for place, node in enumerate(dict.fromkeys(placed + ends))}
        arrays = Arrays(list(number), np.array([number[node] for node in ends], np.int64))
    if weights is not None:
        arrays.weights = _weights_apart(weights, len(frame), False)
    if geometries is not None:
        arrays.curves = list(map(_curve, geometries))
    return arrays


def _from_rows(edges: Any, weight: Any, pos: Any, is_doubtful: bool = True) -> Arrays:
    edges = list(edges) if hasattr(edges, "_adjdict") else edges  # networkx's view of edges
    table = _table(edges, (2, 3), "the graph must be a networkx graph, a scipy sparse matrix, or "
                                  f"an array with rows (u, v) or (u, v, weight); {_DENSE}")
    not_whole = "in an array of edges the nodes must be whole numbers; networkx takes any others"
    ids = _table(table[:, :2].tolist(), (2,), not_whole) if table.dtype == object else table[:, :2]
    if ids.dtype.kind not in "iuf" or (ids.dtype.kind == "f" and (ids != np.floor(ids)).any()):
        raise ValueError(not_whole)
    if is_doubtful:
        _check_reading(edges, table, weight)
    least, most = (ids.min(), ids.max()) if ids.size else (0, -1)
    try:
        count = len(pos)
    except TypeError:
        count = int(min(most, 2**31 - 1)) + 1
    if least < 0 or most >= count:
        stray = least if least < 0 else most
        raise ValueError(f"node {stray} is out of range: the nodes are 0 to {count - 1}")
    arrays = Arrays(range(count), np.ascontiguousarray(ids, np.int64))
    if weight is not None and not isinstance(weight, str):
        arrays.weights = _weights_apart(weight, len(table), table.shape[1] == 3)
    elif weight is not None and table.shape[1] == 3:
        arrays.weights = _numbers(table[:, 2])
    return arrays


def _from_sparse(matrix: Any, weight: Any) -> Arrays:
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError(f"the matrix must be square, not {matrix.shape}")
    if weight is not None and not isinstance(weight, str):
        raise ValueError("the weights of a matrix are its entries")
    entries = matrix.tocoo(copy=True)
    entries.sum_duplicates()
    ends = np.column_stack([entries.row, entries.col]).astype(np.int64)
    # Blocks are padded with zeros, and setting an entry to 0 leaves it stored.
    if len(zeros := ends[(entries.data == 0) & (entries.row != entries.col)]):
        warn([f"{len(zeros)} stored zeros count as edges (first {zeros[0, 0]} to {zeros[0, 1]}); "
              "eliminate_zeros() drops them from a CSR matrix"])
    weights = _nothing() if weight is None else _numbers(entries.data)
    return Arrays(range(matrix.shape[0]), ends, weights, kind=core.Kind.matrix)


def _curve(geometry: Any) -> bytes:
    """In well-known text."""
    shape = getattr(geometry, "__geo_interface__", None)
    if shape and shape["type"] == "LineString" and len(shape["coordinates"]):
        points = (f"{float(x)!r} {float(y)!r}" for x, y, *_ in shape["coordinates"])
        return encoded(f"LINESTRING ({', '.join(points)})")
    return b"" if geometry is None or isinstance(geometry, float) else encoded(geometry)


def _is_embedding(graph: Any) -> bool:
    return hasattr(graph, "neighbors_cw_order")


def _from_networkx(graph: Any, weight: Any, pos: Any, missing: float | None) -> Arrays:
    nodes = list(graph)
    number = {node: place for place, node in enumerate(nodes)}
    edges = list(graph.edges(data=True, **{"keys": True} if graph.is_multigraph() else {}))
    kind = core.Kind.arcs if graph.is_directed() else core.Kind.edges
    if _is_embedding(graph):
        # An attribute of one half-edge holds for both.
        edges = [(u, v, graph.get_edge_data(v, u, {}) | data) for u, v, data in edges]
        kind = core.Kind.matrix
    weights = []
    if callable(weight):
        weights = function_weights(graph, edges, weight, missing is None)
        edges = [edge for edge, each in zip(edges, weights) if each is not None]
        weights = [each for each in weights if each is not None]
    elif weight is not None:
        weights = attribute_weights(edges, weight, missing)
    ends = np.array([number[end] for edge in edges for end in edge[:2]], np.int64)
    arrays = Arrays(nodes, ends, _numbers(weights), kind=kind)
    arrays.given = GivenEdges([edge[:-1] for edge in edges], weights, graph.is_directed())
    if pos is None and (own := {
        node: (data["x"], data["y"])
        for node, data in graph.nodes(data=True) if "x" in data and "y" in data
    }):
        arrays.coordinates = _coordinates(own, nodes)
    if (pos is not None or len(arrays.coordinates)) and any("geometry" in e[-1] for e in edges):
        arrays.curves = [_curve(edge[-1].get("geometry")) for edge in edges]
    return arrays


def _rotation(embedding: Any, nodes: Sequence[Hashable]) -> NDArray[np.int64]:
    if not _is_embedding(embedding):
        raise ValueError("the embedding must be a networkx PlanarEmbedding")
    try:
        embedding.check_structure()
    except Exception as error:
        raise ValueError(f"the PlanarEmbedding is not valid: {error}") from None
    number = {node: place for place, node in enumerate(nodes)}
    return np.array([
        (number[u], number[v])
        for u in embedding if u in number
        for v in embedding.neighbors_cw_order(u) if v in number
    ], np.int64)


def to_arrays(
    graph: Any, weight: Any, pos: Any, embedding: Any, missing: float | None, rows: str | None
) -> Arrays:
    """`missing` is the weight of an edge that lacks the attribute, if that is allowed."""
    pos = _frames.positions(pos) if _frames.is_frame(pos) else pos
    if hasattr(graph, "is_multigraph"):
        arrays = _from_networkx(graph, weight, pos, missing)
    elif hasattr(graph, "tocoo"):
        arrays = _from_sparse(graph, weight)
    else:
        is_frame = _frames.is_frame(graph)
        arrays = _from_frame(graph, weight, pos) if is_frame else _from_rows(graph, weight, pos)
        arrays.kind = core.Kind.arcs if rows == "arcs" else core.Kind.edges
    if rows is not None and (rows == "edges") != (arrays.kind == core.Kind.edges):
        raise ValueError(f"rows={rows!r} is for an array or a table; this graph says what it has")
    if pos is not None:
        arrays.coordinates = _coordinates(pos, arrays.nodes)
    if embedding is not None or _is_embedding(graph):
        arrays.rotation = _rotation(graph if embedding is None else embedding, arrays.nodes)
        u, v = arrays.ends.reshape(-1, 2).T
        if not arrays.rotation.size and (u != v).any():  # The library would see no rotation.
            raise ValueError(f"the embedding has no {arrays.describe('graph', (u != v).argmax())}")
    return arrays
