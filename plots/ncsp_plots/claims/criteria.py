"""When a sweep refutes a bound. docs/claims.md gives the reasons for each limit.

A bound is an upper bound, so cost ÷ bound may fall. What counts is its *rise*: the factor by
which it grows from an earlier size to the last. Every earlier size is tried, since n k^0.25 ÷
(n log k) first falls and then rises.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from statistics import fmean
from typing import Callable, Sequence

from ..stats.intervals import Interval, pooled_variance, reach
from ..stats.models import levels

CONSISTENT = "consistent"
REFUTED = "refuted"
INCONCLUSIVE = "inconclusive"
NOT_MEASURED = "not measured"

SHORTEST_STEP = 7.5
"""A rise is taken over at least this factor in size: about eight."""
FEWEST_SIZES = 3
LONG_SPAN = 50
LONG_SPAN_OF_K = 1000
"""Over less, k^0.25 looks like log k."""

STEPS_LIMIT = 1.25
TIME_LIMIT = 2.0
WEAK_DOUBT = 4
"""Widens the limit of a sweep that is too short, or whose instances are not alike."""
MOST_EXCUSED = 3
"""The most that caches may add to a rise in time."""

SUMMARY = (
    "N is n + 2k. A sweep's rise is the growth of cost ÷ bound from any size at least eight times "
    "smaller to the largest. Each counter of steps may rise by half a log factor or by "
    f"{STEPS_LIMIT:g}, whichever is more. Time may rise by {TIME_LIMIT:g}, times what a search of "
    f"the same graph loses to caches, which counts up to {MOST_EXCUSED}. A bound is refuted if a "
    "whole 95% interval lies above its limit. It is consistent, which is the most that measuring "
    "can say, if long sweeps of each size keep all limits."
)


@dataclass(frozen=True)
class Rule:
    limit: Callable[[float, float], float]
    """The greatest rise from one size to another."""
    scatter: float
    """The deviation of a logarithm between seeds: the least to assume where there is only one."""


def _half_a_log(small: float, large: float) -> float:
    """Midway, as a factor, between the bound and the bound times log(size)."""
    return max(STEPS_LIMIT, math.sqrt(levels(large) / levels(small)))


STEPS = Rule(_half_a_log, 0.02)
TIME = Rule(lambda small, large: TIME_LIMIT, 0.15)


@dataclass(frozen=True)
class Rise:
    start: float
    end: float
    factor: Interval
    limit: float
    verdict: str

    @property
    def severity(self) -> tuple[int, float]:
        order = (CONSISTENT, INCONCLUSIVE, REFUTED)
        return order.index(self.verdict), round(self.factor.value / self.limit, 9)


def worst_rise(
    rule: Rule,
    sizes: Sequence[float],
    logs: Sequence[Sequence[float]],
    doubt: float = 1,
    yardstick_variance: float = 0,
) -> Rise | None:
    """`logs` has log(cost ÷ bound) for each size, in ascending order, and each seed.

    A refutation must beat `doubt` times the limit. None if the sizes are too close together.
    """
    starts = [i for i, size in enumerate(sizes) if size * SHORTEST_STEP <= sizes[-1]]
    variance, freedom = pooled_variance(logs)
    if freedom == 0:
        variance, freedom = max(rule.scatter**2, _roughness([seeds[0] for seeds in logs])), 10**6
    rises = []
    for i in starts:
        spread = variance * (1 / len(logs[i]) + 1 / len(logs[-1])) + 2 * yardstick_variance
        log = fmean(logs[-1]) - fmean(logs[i])
        factor = Interval.around(log, reach(spread, freedom, len(starts)))
        limit = rule.limit(sizes[i], sizes[-1])
        verdict = INCONCLUSIVE
        if factor.low > limit * doubt:
            verdict = REFUTED
        elif factor.value <= limit and factor.high <= limit**2:
            verdict = CONSISTENT
        rises.append(Rise(sizes[i], sizes[-1], factor, limit, verdict))
    return max(rises, key=lambda rise: rise.severity) if rises else None


def _roughness(line: Sequence[float]) -> float:
    """The variance of noise on a smooth line, from its third differences."""
    thirds = [a - 3 * b + 3 * c - d for a, b, c, d in zip(line, line[1:], line[2:], line[3:])]
    return fmean(third**2 for third in thirds) / 20 if thirds else 0
