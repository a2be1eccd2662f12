"""Finds the sweeps that bear on a bound, and holds each against the criteria."""

from __future__ import annotations

import math
from dataclasses import dataclass
from statistics import fmean
from typing import Iterator, Sequence

from ..reading import sweeps
from ..reading.costs import TUNED_TREE, per_bound, per_column, total_time
from ..reading.points import Point, Setting, group_by, yardstick
from ..stats.intervals import centre, logs, pooled_variance
from . import criteria
from .bounds import Bound, Part
from .criteria import REFUTED, Rise, Rule


@dataclass(frozen=True)
class Caches:
    """How much slower an edge of the yardstick is, at worst, than at a sweep's first point."""

    excuse: float = 1
    variance: float = 0
    """Of the logarithm of one yardstick's time."""


@dataclass(frozen=True, eq=False)
class Trend:
    """One method along one sweep."""

    setting: Setting
    axis: sweeps.Axis
    points: list[Point]
    """In order along the axis."""
    alike: bool
    """Whether the instances keep their nature as they grow."""
    caches: Caches | None
    """None where the graph grows and no yardstick was timed."""

    def span(self, axis: sweeps.Axis) -> float:
        first, last = (axis.of(point.size) for point in (self.points[0], self.points[-1]))
        return last / first if first else 0

    @property
    def strong(self) -> bool:
        """Whether it can support a bound. A weak one can only refute, and by a wide margin."""
        long = len(self.points) >= criteria.FEWEST_SIZES
        return self.alike and long and self.span(self.axis) >= criteria.LONG_SPAN


@dataclass(frozen=True)
class Finding:
    trend: Trend
    rule: Rule
    part: Part
    rise: Rise
    excused: float = 1
    """The yardstick's slowdown, which has been taken out of the rise."""

    @property
    def decides(self) -> bool:
        return self.trend.strong or self.rise.verdict == REFUTED


def sweeps_of(points: Sequence[Point]) -> list[sweeps.Sweep]:
    """Each holds one method, in one group, on several sizes."""
    found = {}
    for members in group_by(points, lambda point: (point.group, point.variant)).values():
        for sweep in sweeps.split(members, sweeps.N) + sweeps.split(members, sweeps.K):
            if len(sweep.points) > 1 and _in_step(sweep):
                found[frozenset(sweep.points)] = sweep
    return list(found.values())


def _in_step(sweep: sweeps.Sweep) -> bool:
    """Where the specs vary in several sizes, each must grow as a power of the others. Instances
    of unrelated sizes are no sweep."""
    keys = sorted(key for key, _ in set(sweep.points[0].setting) - set(sweep.setting))
    if len(keys) < 2:
        return True
    specs = [dict(point.setting) for point in sweep.points]
    rows = sorted([math.log1p(int(spec.get(key, 0))) for key in keys] for spec in specs)
    first, last = rows[0], rows[-1]
    if len(rows) < criteria.FEWEST_SIZES or any(a >= b for a, b in zip(first, last)):
        return False
    shares = ([(x - a) / (b - a) for x, a, b in zip(row, first, last)] for row in rows)
    return all(max(row) - min(row) < 0.1 for row in shares)


def trend_of(bound: Bound, sweep: sweeps.Sweep, yardsticks: Sequence[Point]) -> Trend | None:
    """Along the first of the bound's sizes that the sweep varies enough, if there is one."""
    for axis in bound.spans:
        measured = [p for p in sweep.points if p.sample(bound.time.metric) and axis.of(p.size)]
        points = sorted(measured, key=lambda point: axis.of(point.size))
        if points and axis.of(points[-1].size) >= criteria.SHORTEST_STEP * axis.of(points[0].size):
            alike = points[0].given_union or not bound.of_union
            caches = _caches(points, yardsticks) if alike else None
            return Trend(sweep.setting, axis, points, alike, caches)
    return None


def _caches(points: Sequence[Point], yardsticks: Sequence[Point]) -> Caches | None:
    """A yardstick outgrows each cache at another size than the cost does, so every rise is allowed
    all that the yardstick loses over the sweep, up to a fixed cap."""
    if points[0].size.n == points[-1].size.n:
        return Caches()
    found = (yardstick(yardsticks, point, TUNED_TREE) for point in points)
    samples = [point.sample(per_column(total_time, "m")) if point else {} for point in found]
    if not samples[0] or not samples[-1]:
        return None
    times = [centre(sample) for sample in samples if sample]
    variance = pooled_variance(map(logs, samples))[0] / fmean(len(s) for s in samples if s)
    return Caches(min(max(times) / times[0], criteria.MOST_EXCUSED), variance)


def findings(bound: Bound, trend: Trend) -> Iterator[Finding]:
    found = [_find(bound, trend, criteria.STEPS, part, Caches()) for part in bound.counts]
    if bound.judges_time:
        found.append(_find(bound, trend, criteria.TIME, bound.time, trend.caches))
    return filter(None, found)


def _find(
    bound: Bound, trend: Trend, rule: Rule, part: Part, caches: Caches | None
) -> Finding | None:
    doubt = (1 if caches else criteria.MOST_EXCUSED) * (1 if trend.strong else criteria.WEAK_DOUBT)
    caches = caches or Caches()
    sizes = [trend.axis.of(point.size) for point in trend.points]
    rises = []
    for model in filter(None, (part.model, bound.tighter)):
        excess = [logs(point.sample(per_bound(part.metric, model))) for point in trend.points]
        excess[-1] = [log - math.log(caches.excuse) for log in excess[-1]]
        if all(excess):
            rises.append(criteria.worst_rise(rule, sizes, excess, doubt, caches.variance))
    best = min(filter(None, rises), key=lambda rise: rise.severity, default=None)
    return Finding(trend, rule, part, best, caches.excuse) if best else None
