"""Reads the columns of a pandas DataFrame by their names, under the rules for tables in files."""

import numbers
from collections.abc import Hashable
from typing import Any

from ._bridge import core, encoded, warn

_NOT_WEIGHTS = ("key", "geometry")
_ID_NAMES = ("id", "node", "vertex", "node_id", "osmid", "name", "label")


def is_frame(value: object) -> bool:
    return hasattr(value, "itertuples")


def _named(frame: Any, of_axes: bool = False) -> list[Hashable] | None:
    places = core.named_columns(list(map(encoded, frame.columns)), of_axes)
    return None if places is None else [frame.columns[place] for place in places]


def _flat(frame: Any) -> Any:
    """OSMnx keeps the ends of its edges in the index."""
    if frame.columns.has_duplicates:
        raise ValueError(f"the columns {list(frame.columns)} repeat a name")
    return frame.reset_index() if frame.index.nlevels > 1 and not _named(frame) else frame


def pair_rows(frame: Any) -> list[Any]:
    frame = _flat(frame)
    return list(frame[_named(frame) or frame.columns].itertuples(index=False))


def edge_columns(frame: Any, weight: Any) -> tuple[list[Hashable], Any, Any]:
    """Both ends of each edge in one list; the weights, or None; and the geometries, or None."""
    frame = _flat(frame)
    is_name = isinstance(weight, str)
    labels = [each for each in frame.columns if not (is_name and each == weight)]
    ends = _named(frame) or labels[:2]
    others = [each for each in labels if each not in (*ends, *_NOT_WEIGHTS)]
    if len(ends) < 2 or (not _named(frame) and len(frame.columns) > 3):
        raise ValueError(f"of the columns {list(frame.columns)}, call two 'source' and 'target'")
    if is_name and weight not in frame.columns:
        if weight not in ("weight", "capacity") or len(others) > 1:
            raise ValueError(f"the edges have no column called {weight!r}, but there are {others}; "
                             "name one, or None for 1 on every edge")
        weight = others[0] if others else None
        warn([f"the columns {[*ends, weight]} are taken as u, v and weight"] if others else [])
        is_name = weight is not None
    elif not _named(frame) and labels != list(frame.columns[:len(labels)]):
        warn([f"the columns {ends} are taken as u and v"])
    if frame[ends].isna().to_numpy().any():
        raise ValueError(f"an edge has no node in {ends}")
    nodes = [node for row in zip(*(frame[end].tolist() for end in ends)) for node in row]
    return nodes, frame[weight].to_numpy() if is_name else weight, frame.get("geometry")


def positions(frame: Any) -> dict[Hashable, Any]:
    """By a column of ids, or else by the index."""
    axes = _named(frame, of_axes=True)
    ids = [each for each in frame.columns if str(each).lower() in _ID_NAMES]
    nodes = frame[ids[0]].tolist() if ids else frame.index.tolist()
    if axes is None and "geometry" in frame.columns:
        return dict(zip(nodes, ((point.x, point.y) for point in frame["geometry"])))
    axes = axes or [each for each in frame.columns if each not in ids[:1]]
    if len(axes) != 2:
        raise ValueError(f"of the columns {list(frame.columns)} of pos, call two 'x' and 'y'")
    if len(set(nodes)) < len(nodes):
        raise ValueError("pos has a node twice")
    return dict(zip(nodes, zip(*(frame[axis].to_numpy() for axis in axes))))


def are_small_numbers(nodes: list[Hashable]) -> bool:
    """Then the nodes are 0 to the greatest, as in an array."""
    limit = 10 * len(nodes) + 1000
    return all(isinstance(node, numbers.Real) and 0 <= float(node) < limit
               and float(node).is_integer() for node in nodes)
