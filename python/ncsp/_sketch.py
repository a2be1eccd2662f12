"""Where edges and routes run, as lines for matplotlib and GeoJSON."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from ._bridge import interruptible
from ._instance import Instance

Polyline = NDArray[np.complex128]
"""Points as x + iy. The pen is lifted at a NaN."""


class Sketch:
    """Where a graph's edges run: in its own coordinates, or else in a drawing without crossings."""

    def __init__(self, instance: Instance) -> None:
        self.points, self._bends = interruptible(instance._document.layout)
        self.ends = instance._edge_rows()[:, :2]

    def edges(self, edges: NDArray[np.int64] | None = None) -> Polyline:
        """These edges, or all."""
        edges = np.arange(len(self.ends)) if edges is None else edges
        bent = np.isin(edges, list(self._bends))
        straight = self.points[self.ends[edges[~bent]]]
        pieces = [np.column_stack([straight, np.full(len(straight), np.nan)]).ravel()]
        pieces += [np.append(self.walk(self.ends[e], [e]), np.nan) for e in edges[bent]]
        return np.concatenate(pieces)

    def walk(self, vertices: NDArray[np.int64], edges: Iterable[int]) -> Polyline:
        line = list(self.points[vertices[:1]])
        for tail, head, edge in zip(vertices, vertices[1:], edges):
            bends = self._bends.get(edge, ())
            line += [*(bends if tail == self.ends[edge, 0] else bends[::-1]), self.points[head]]
        return np.array(line, complex)


def lanes_of(lines: list[Polyline], order: list[tuple[int, bool]]) -> list[NDArray[np.float64]]:
    """For each segment of each line: how many lanes to its left it runs, among all that share it.

    `order` has each line, and whether it is reversed; so directed, earlier ones lie further left.
    """
    users: dict[tuple[complex, ...], list[tuple[int, int, int]]] = {}
    for number, is_reversed in order:
        points, way = lines[number].tolist(), -1 if is_reversed else 1
        for place, ends in enumerate(zip(points, points[1:])):
            users.setdefault(ends[::way], []).append((number, place, way))
    lanes = [np.zeros(max(len(line) - 1, 0)) for line in lines]
    for segment, along in users.items():
        count = len(along) + (len(users.get(segment[::-1], ())) if segment[0] != segment[1] else 0)
        for rank, (number, place, way) in enumerate(along):
            lanes[number][place] = way * ((count - 1) / 2 - rank)
    return lanes


def shifted(line: Polyline, offsets: NDArray[np.float64]) -> Polyline:
    """Moves each segment to its left. A corner goes where its two segments then meet."""
    if not offsets.any():
        return line
    steps = np.diff(line)
    left = 1j * steps / np.maximum(np.abs(steps), 1e-300)
    (a, b), (p, q) = (left[:-1], left[1:]), (offsets[:-1], offsets[1:])
    sine = (a.conj() * b).imag
    is_sharp = np.abs(sine) > 0.3
    meeting = 1j * (q * a - p * b) / np.where(is_sharp, sine, 1)
    corners = np.where(is_sharp, meeting, (p * a + q * b) / 2)
    moves: Polyline = np.concatenate([offsets[:1] * left[:1], corners, offsets[-1:] * left[-1:]])
    return line + moves
