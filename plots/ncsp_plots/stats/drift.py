"""Separates a machine's drift from the changes in the programs that ran on it.

Each observation is taken as its method's own change plus the drift at that moment. The jobs that
ran just before and after it show that drift, once their methods' changes are known, and the two
are estimated in turn (backfitting). Yardsticks are held to be unchanged, which fixes the level.
"""

from __future__ import annotations

from itertools import islice
from statistics import fmean, median
from typing import Hashable, Sequence

_EACH_SIDE = 2
_ROUNDS = 30


def drift(
    logs: Sequence[float], methods: Sequence[Hashable | None], points: Sequence[Hashable]
) -> list[float]:
    """The drift at each of `logs`, which are in the order of time. None marks a yardstick.

    Observations of one point are not each other's neighbours, so that a slow point stays slow.
    Requires: there is a yardstick, and another method.
    """

    def nearest(own: int, places: range) -> list[int]:
        return list(islice((i for i in places if points[i] != points[own]), _EACH_SIDE))

    neighbours = [
        nearest(i, range(i - 1, -1, -1)) + nearest(i, range(i + 1, len(logs))) or [i]
        for i in range(len(logs))
    ]
    places: dict[Hashable, list[int]] = {}
    for place, method in enumerate(methods):
        places.setdefault(method, []).append(place)
    change = {method: fmean(logs[i] for i in own) for method, own in places.items()}
    for _ in range(_ROUNDS):
        rest = [log - change[method] for log, method in zip(logs, methods)]
        drifts = [median(rest[i] for i in near) for near in neighbours]
        for method, own in places.items():
            # Half a step, since two methods that take turns would swap their errors for ever.
            change[method] += fmean(rest[i] - drifts[i] for i in own) / 2
    return [value + change[None] for value in drifts]
