"""Finds the sweeps that bear on a bound, and holds each against the criteria."""

from __future__ import annotations

import math
from dataclasses import dataclass
from statistics import fmean
from typing import Iterator, Sequence

from ..reading import sweeps
from ..reading.costs import per_bound, per_column, total_time
from ..reading.points import Metric, Point, Setting, group_by, yardstick
from ..stats.intervals import centre, logs, pooled_variance
from . import criteria
from .bounds import Bound
from .criteria import CONSISTENT, REFUTED, Rise, Rule


@dataclass(frozen=True)
class Caches:
    """How much slower an edge is, at each point of a sweep, than at its first."""

    yardstick: str
    factors: Sequence[float]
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
    rise: Rise
    yardstick: str = ""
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
            if len(sweep.points) > 1:
                found[frozenset(sweep.points)] = sweep
    return list(found.values())


def trend_of(bound: Bound, sweep: sweeps.Sweep, yardsticks: Sequence[Point]) -> Trend | None:
    """Along the first of the bound's sizes that the sweep varies enough, if there is one."""
    for axis in bound.spans:
        measured = [p for p in sweep.points if p.sample(bound.cost.time) and axis.of(p.size)]
        points = sorted(measured, key=lambda point: axis.of(point.size))
        if points and axis.of(points[-1].size) >= criteria.SHORTEST_STEP * axis.of(points[0].size):
            alike = points[0].given_union or not bound.of_union
            caches = _caches(points, yardsticks, bound.yardstick) if alike else None
            return Trend(sweep.setting, axis, points, alike, caches)
    return None


def _caches(points: Sequence[Point], yardsticks: Sequence[Point], method: str) -> Caches | None:
    """Caches only ever slow a larger graph down, so a yardstick that speeds up excuses nothing."""
    if points[0].size.n == points[-1].size.n:
        return Caches("", [1.0] * len(points))
    found = (yardstick(yardsticks, point, method) for point in points)
    samples = [point.sample(per_column(total_time, "m")) if point else {} for point in found]
    if not samples[0] or not samples[-1]:
        return None
    times = [centre(sample) if sample else 0.0 for sample in samples]
    slowest = [max(times[:end + 1]) for end in range(len(times))]
    variance = pooled_variance(map(logs, samples))[0] / fmean(len(s) for s in samples if s)
    return Caches(method, [time / slowest[0] for time in slowest], variance)


def findings(bound: Bound, trend: Trend, yardsticks: Sequence[Point]) -> Iterator[Finding]:
    if steps := _find(bound, trend, criteria.STEPS, bound.cost.steps):
        yield steps
    doubt = 1 if trend.caches else criteria.CACHE_DOUBT
    time = _find(bound, trend, criteria.TIME, bound.cost.time, trend.caches, doubt)
    if not time:
        return
    if not trend.caches and time.rise.verdict != CONSISTENT and bound.yardstick == "tuned-tree":
        # A Boost tree takes more than linear time: it excuses too much, so it can only refute.
        if trend.alike and (boost := _caches(trend.points, yardsticks, "tree")):
            again = _find(bound, trend, criteria.TIME, bound.cost.time, boost)
            time = again if again and again.rise.verdict == REFUTED else time
    yield time


def _find(
    bound: Bound,
    trend: Trend,
    rule: Rule,
    metric: Metric,
    caches: Caches | None = None,
    doubt: float = 1,
) -> Finding | None:
    doubt *= 1 if trend.strong else criteria.WEAK_DOUBT
    sizes = [trend.axis.of(point.size) for point in trend.points]
    rises = []
    for model in filter(None, (bound.model, bound.tighter)):
        excess = [logs(point.sample(per_bound(metric, model))) for point in trend.points]
        # A yardstick outgrows each cache at another size than the cost does, so every rise is
        # allowed all that the yardstick loses over the sweep.
        excess[-1] = [log - math.log(caches.factors[-1] if caches else 1) for log in excess[-1]]
        if all(excess):
            variance = caches.variance if caches else 0
            rises.append(criteria.worst_rise(rule, sizes, excess, doubt, variance))
    best = min(filter(None, rises), key=lambda rise: rise.severity, default=None)
    if best and caches:
        return Finding(trend, rule, best, caches.yardstick, caches.factors[-1])
    return Finding(trend, rule, best) if best else None
