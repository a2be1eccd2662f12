"""A graph with its pairs inside the library, and the user's nodes and units for it."""

import math
import os
import re
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._bridge import FilePath, core, encoded, interruptible, path_bytes, warn, whole
from ._graphs import is_default, rows_of_two, to_arrays
from ._networkx import GivenEdges
from ._types import Crossings, Graph, PlanarEmbedding, Positions, Weight

_HAS_ITS_OWN = "an Instance has its weights and embedding; give options to load() or prepare()"


def vertex_ids(
    nodes: Sequence[Hashable], terminals: Iterable[Any], places: dict[Hashable, int] | None = None
) -> NDArray[np.int64]:
    """`places` keeps the nodes' numbers for the next call."""
    find: Any = nodes.index
    if not isinstance(nodes, range):
        places = {} if places is None else places
        if not places:
            places.update({node: place for place, node in enumerate(nodes)})
        find = places.__getitem__
    ids = []
    for terminal in terminals:
        try:
            # A range would search itself from end to end for anything but a plain int.
            ids.append(find(_as_int(terminal) if isinstance(nodes, range) else terminal))
        except (KeyError, TypeError, ValueError, OverflowError):
            raise ValueError(f"{terminal!r} is not a node of the graph") from None
    return np.array(ids, np.int64)


def _as_int(value: Any) -> int:
    if int(value) != value:
        raise ValueError(value)
    return int(value)


def _stamp(path: bytes) -> tuple[int, int] | None:
    """Changes when a file does. A pipe, a spec or a file that is gone has none."""
    return (os.stat(path).st_size, os.stat(path).st_mtime_ns) if os.path.isfile(path) else None


@dataclass
class _Reading:
    """How a file was loaded, so that it can be read again for its capacities."""

    path: bytes
    pairs: bytes | None
    k: int | None
    shape: bytes
    seed: int
    coordinates: bytes | None
    weight: bytes
    precision: int
    joins: bool
    stamp: tuple[int, int] | None
    heard: set[str] = field(default_factory=set)

    def read(self, capacities: bool = False, rows: str | None = None) -> "Instance":
        document = interruptible(
            core.load_file, self.path, self.pairs, self.k, self.shape, self.seed, self.coordinates,
            self.weight, self.precision, self.joins, capacities,
            None if rows is None else rows == "arcs")
        warn(notice for notice in document.notices() if notice not in self.heard)
        self.heard.update(document.notices())
        names = document.names()
        if all(re.fullmatch(r"0|-?[1-9][0-9]{0,14}", name) for name in names):
            names = list(map(int, names)) or range(1, document.sizes()[0] + 1)
        return Instance(document, names, self)


class Instance:
    """A graph and its pairs, from `load`, `generate` or `prepare`. It passes for a graph.

    >>> grid = generate("grid:n=9,k=2")
    >>> list(grid.nodes), len(grid.pairs), grid.to_networkx().number_of_edges()
    ([1, 2, 3, 4, 5, 6, 7, 8, 9], 2, 12)
    """

    def __init__(
        self, document: Any, nodes: Sequence[Hashable], reading: _Reading | None = None
    ) -> None:
        self._document = document
        self._reading = reading
        self._networks: dict[tuple[str | None, str | None], Instance] = {}
        self._no_lengths: str | None = None
        """Why its numbers are only capacities, if they are."""
        self._given: GivenEdges | None = None
        self._places: dict[Hashable, int] = {}
        self._prepared_by: list[Any] = []
        """The weight that `prepare` was given, if it made this."""
        self._edge_count: int = document.sizes()[1]
        self._decimals: int = document.sizes()[2]
        self.nodes = nodes

    def __repr__(self) -> str:
        return f"<ncsp.Instance of {len(self.nodes)} nodes and {self._edge_count} edges>"

    @property
    def pairs(self) -> list[tuple[Hashable, Hashable]]:
        """Each (source, target)."""
        terminals = self._nodes_of(self._document.terminals())
        return list(zip(terminals[::2], terminals[1::2]))

    def to_networkx(self) -> Any:
        """A MultiGraph whose edges have a weight, and whose nodes have x and y if there are any."""
        import networkx

        self._require_lengths()
        graph = networkx.MultiGraph()
        graph.add_nodes_from(self.nodes)
        for node, point in zip(self.nodes, self._document.positions().tolist()):
            graph.nodes[node].update(x=point.real, y=point.imag)
        u, v, weights = self._edge_rows().T
        weighted = zip(self._nodes_of(u), self._nodes_of(v), self._in_units(weights).tolist())
        graph.add_weighted_edges_from(weighted)
        return graph

    def _require_lengths(self) -> None:
        if self._no_lengths:
            raise ValueError(self._no_lengths)

    def _refuse_options(self, pos: Any, embedding: Any, crossings: Any, precision: Any) -> None:
        if any(each is not None for each in (pos, embedding, crossings)) or precision != 6:
            raise ValueError(_HAS_ITS_OWN)

    def _as_network(self, capacity: Any, rows: str | None) -> "Instance":
        """The same input with its numbers as capacities, from the column `capacity` if given."""
        if self._prepared_by:
            raise ValueError("prepare() reads lengths; for capacities, pass the graph itself")
        if not isinstance(capacity, str | None):
            raise ValueError(_HAS_ITS_OWN)
        if (capacity, rows) not in self._networks:
            self._networks[capacity, rows] = self._read_as_network(capacity, rows)
        return self._networks[capacity, rows]

    def _read_as_network(self, capacity: str | None, rows: str | None) -> "Instance":
        reading = self._reading
        is_usual = capacity is None or is_default(capacity)
        differs = self._document.lost_capacities() or rows is not None or not is_usual
        if not differs and self._document.format() not in ("edge-list", "graphml"):
            return self
        if reading is None or reading.stamp is None or reading.stamp != _stamp(reading.path):
            if differs:
                raise ValueError("this instance was read for lengths, and for these capacities "
                                 "there must be a file that has not changed since load()")
            return self
        if capacity is not None:
            try:
                return replace(reading, weight=encoded(capacity)).read(True, rows)
            except ValueError as error:
                if not is_usual or not re.search("is called|no weight col|a header", str(error)):
                    raise
        return reading.read(True, rows)

    def _edge_rows(self) -> NDArray[np.int64]:
        return self._document.edge_rows().reshape(-1, 3)

    def _nodes_of(self, ids: NDArray[np.int64]) -> list[Hashable]:
        return [self.nodes[each] for each in ids.tolist()]

    def _in_units(self, scaled: NDArray[np.int64]) -> NDArray[Any]:
        """A negative length stands for no path."""
        if self._decimals == 0 and (scaled >= 0).all():
            return scaled
        return np.where(scaled < 0, np.inf, scaled / 10**self._decimals)

    def _exactly(self, scaled: int) -> Decimal:
        if scaled < 0:
            return Decimal("Infinity")
        units, rest = divmod(scaled, 10**self._decimals)
        return Decimal(f"{units}.{rest:0{self._decimals}}".rstrip("0"))


def _joins(crossings: str | None) -> bool:
    if crossings not in (None, "join"):
        raise ValueError(f"crossings must be 'join' or None, not {crossings!r}")
    return crossings == "join"


def _with_terminals(graph: Instance, terminals: list[Any] | None, demands: Any) -> Instance:
    ids = None if terminals is None else vertex_ids(graph.nodes, terminals, graph._places)
    document = interruptible(graph._document.check_pairs, ids, demands,
                             describe=lambda _, row: f"edge {row + 1}")
    notices = document.notices()
    if not notices and graph._document.embedding_is_chosen(demands):
        notices = ["the input gave no plane embedding, so ncsp chose one"]
    warn(notices, lambda _, row: f"edge {row + 1}")
    instance = Instance(document, graph.nodes)
    instance._given = graph._given
    return instance


def checked(
    graph: Any, pairs: Any, demands: Any, weight: Any, pos: Any, embedding: Any = None,
    precision: int = 6, crossings: str | None = None, rows: str | None = None,
) -> Instance:
    """Any kind of graph with these pairs, or with its own for None, checked for `demands`."""
    terminals = None if pairs is None else rows_of_two(pairs, "pairs")
    if isinstance(graph, Instance):
        graph._refuse_options(pos, embedding, crossings, precision)
        graph._require_lengths()
        if not is_default(weight) and not any(
            weight is each or (isinstance(weight, str) and weight == str(each))
            for each in graph._prepared_by
        ):
            raise ValueError(_HAS_ITS_OWN)
        if terminals is None and not len(graph._document.terminals()):
            warn(["the instance has no pairs; give some, or k= to load()"])
        return _with_terminals(graph, terminals, demands)

    if terminals is None:
        raise ValueError("pairs must be a list of (source, target)")
    is_network = demands is core.NETWORK
    given = to_arrays(graph, weight, pos, embedding, math.inf if is_network else None, rows)
    nodes, joins = given.nodes, _joins(crossings)
    names = [] if isinstance(nodes, range) else list(map(encoded, nodes))
    if joins and len(set(names)) < len(names):
        raise ValueError("to join crossings, no two nodes may print alike")
    # A crossing can be a terminal only once it has been made a node.
    pairs_wait = joins and {each for each in terminals if isinstance(each, str)}.difference(nodes)
    options = (
        vertex_ids(nodes, [] if pairs_wait else terminals),
        core.ANY_GRAPH if pairs_wait and not is_network else demands,
        whole(precision, "precision", 0, 18), joins,
    )
    document = interruptible(
        core.load_arrays, len(nodes), names, given.kind, given.ends, given.weights,
        given.coordinates, given.curves, given.rotation, *options, describe=given.describe)
    warn(document.notices(), given.describe)
    if joins:  # It adds nodes, which are known by their names, and merges those that coincide.
        by_name = {encoded(node).decode(): node for node in nodes}
        nodes = [by_name.get(name, name) for name in document.names()]
    instance = Instance(document, nodes)
    instance._given = given.given
    return _with_terminals(instance, terminals, demands) if pairs_wait else instance


def prepare(
    graph: Graph, weight: Weight = "weight", pos: Positions | None = None, *,
    embedding: PlanarEmbedding | None = None, precision: int = 6, crossings: Crossings = None,
) -> Instance:
    """Converts and embeds a graph once, for many calls of `solve` and `boundary`.

    The arguments are those of `solve`. Later changes to the graph are not seen. Without positions
    or an embedding, `solve` still chooses an embedding for each set of pairs.

    >>> square = prepare([(0, 1), (1, 2), (2, 3), (3, 0)], pos=[(0, 0), (1, 0), (1, 1), (0, 1)])
    >>> [ncsp.solve(square, [(0, node)]).lengths.item() for node in (1, 2, 3)]
    [1, 2, 1]
    """
    instance = checked(graph, [], core.ANY_GRAPH, weight, pos, embedding, precision, crossings)
    instance._prepared_by = [weight if isinstance(weight, str | None) else "weight"]
    return instance


def load(
    path: FilePath, pairs: FilePath | None = None, *, k: int | None = None, shape: str = "random",
    seed: int = 1, coordinates: FilePath | None = None, weight: str | None = None,
    precision: int = 6, crossings: Crossings = None,
) -> Instance:
    """Reads a graph in any format that the command reads.

    The options are the command's: `pairs` and `coordinates` are files, `k` asks for that many
    pairs on the boundary, and `weight` names a column or attribute. Nodes are ints if all their
    names are whole numbers, and strings otherwise. `minimum_cut` and `vitality` may read the file
    again, for its capacities.

    >>> _ = (folder / "line.ncsp").write_text("p ncsp 2 1 1\\ne 1 2 0.5\\nt 2 1\\n")
    >>> load(folder / "line.ncsp").pairs
    [(2, 1)]
    """
    file = path_bytes(path, "path")
    reading = _Reading(
        file,
        None if pairs is None else path_bytes(pairs, "pairs"),
        None if k is None else whole(k, "k"),
        encoded(shape),
        whole(seed, "seed", 0, 2**64 - 1),
        None if coordinates is None else path_bytes(coordinates, "coordinates"),
        encoded("" if weight is None else weight),
        whole(precision, "precision", 0, 18),
        _joins(crossings),
        _stamp(file),
    )
    try:
        return reading.read()
    except ValueError as error:
        # Such as an infinite weight, or two columns of which one is called capacity.
        if reading.stamp is None or "capacit" not in str(error).replace(os.fsdecode(file), ""):
            raise
        network = reading.read(capacities=True)
        network._no_lengths = str(error)
        return network


def generate(spec: str) -> Instance:
    """The instance that a spec names, the same on every platform. Its nodes are 1 to n.

    >>> generate("delaunay:n=100,k=4,shape=nested,seed=2").nodes
    range(1, 101)
    """
    if not core.is_spec(encoded(spec)) and not re.fullmatch(r"[\w-]+:[^/]*=[^/]*", str(spec)):
        raise ValueError(f"{spec!r} is not a spec such as 'grid:n=1e4,k=16'")
    return load(spec)
