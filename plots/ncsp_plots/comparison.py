"""Compares two runs, job by job on identical instances.

Repetitions within one process agree better than two processes do, so each job gives one
observation: the logarithm of its time in B over its time in A. Noise is estimated between jobs
alone. A suite makes hundreds of comparisons, so the t intervals are widened to hold together.

A machine's speed drifts, also within a run. So the drift, as the yardsticks show it, is first
taken out of each observation.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from pathlib import Path
from statistics import fmean, median, pstdev
from typing import Iterator, Mapping, Sequence

from .reading.points import WHERE, Point, gather, group_by, without
from .reading.results import Job, ResultsError, disagreements, read_run
from .reading.text import Names, number, plural, printable
from .stats.drift import drift
from .stats.intervals import Interval, pooled_variance, reach

_LEAST_FREEDOM = 2
_LONE_FACTOR = 2
"""One disturbed process can be this much slower, so a single seed shows only a greater change."""
_FEWEST_PEERS = 5
_WHOLE = ("total", "command")
_PARTS = ("union", "lengths", "division")
_LEAST_PART = 0.1
"""A smaller part of a solve is timed in passing, with whatever caches the rest has left."""
_LEAST_SECONDS = 1e-6
"""A shorter phase is mostly the time to read the clock. A whole solve is always compared."""
_MOST_NAMED = 10


@dataclass(frozen=True)
class Change:
    point: Point
    phase: str
    log_ratio: float
    place: int
    """In the order in which B's jobs ran."""
    doubt: float = 0
    """The standard error of its correction for drift, as far as other changes share it."""


@dataclass(frozen=True)
class Finding:
    labels: tuple[str, ...]
    logs: Sequence[float]
    variance: float
    """Of one of `logs`."""
    freedom: int
    doubt: float
    overall: bool
    """About all jobs of a method, and not one point."""


def print_comparison(a: Path, b: Path, threshold: float) -> int:
    if not 0 <= threshold < math.inf:
        raise ResultsError(f"the threshold must be 0 or more, not {threshold}")
    runs = read_run(a), read_run(b)
    before, after = (gather(run.jobs) for run in runs)
    for folder, run in zip((a, b), runs):
        if run.jobs and not any(job.usable for job in run.jobs):
            print(printable(f"Every job of {folder} failed."))
            return 1
    names = Names(before + after)
    pairs = list(_matches(before, after))
    places = {job.text("job"): place for place, job in enumerate(runs[1].jobs)}
    changes = [c for point, old, new in pairs for c in _changes(point, old, new, places)]
    broken = [(point, new) for point, old, new in pairs if old.usable and not new.usable]
    if not changes and not broken:
        raise ResultsError(f"{a} and {b} have no measured job on the same instance in common")
    differing = [(point, new) for point, old, new in pairs if disagreements([old, new])]
    matched = {id(old) for _, old, _ in pairs}
    lost = [(p, job) for p in before for job in p.jobs if job.usable and id(job) not in matched]

    changes, wander, about_drift = _without_drift(changes)
    findings = list(_findings(changes, names))
    rows = list(_judged(findings, wander, threshold))
    _print_table([("group", "instance", "method", "phase", "B ÷ A", "interval", ""), *rows])
    print()
    print(about_drift)
    for point, job in broken:
        print(printable(f"{job.status} in B only: {point.variant} on {names.of(point.setting)}"))
    named = {"missing from B, or on another instance": lost, "other lengths": differing}
    for what, jobs in named.items():
        for point, job in jobs[:_MOST_NAMED]:
            where = f"{names.of(point.setting)}, seed {job.text('seed')}"
            print(printable(f"{what}: {point.variant} on {where}"))
    for old_cpu, new_cpu in sorted({(old.text("cpu"), new.text("cpu")) for _, old, new in pairs}):
        if old_cpu != new_cpu:
            print(printable(f"Warning: the CPUs differ: A ran on {old_cpu}, B on {new_cpu}."))
    if added := sum(len(point.jobs) for point in after) - len(pairs):
        print(f"Left out: {plural(added, 'job')} of B with no twin in A.")
    slower, faster = (sum(row[-1] == word for row in rows) for word in ("slower", "faster"))
    unjudged = sum(finding.freedom < _LEAST_FREEDOM for finding in findings)
    print(
        f"{plural(len(rows), 'comparison')}: {slower} slower and {faster} faster, significantly "
        f"and by more than {100 * threshold:g}%"
        + (f"; {unjudged} with too few runs to tell" if unjudged else "")
        + f". Of A's jobs, B fails {len(broken)} and lacks {len(lost)}."
        + (f" The lengths differ in {plural(len(differing), 'job')}." if differing else "")
    )
    return 1 if slower or broken or lost or differing else 0


def _matches(before: Sequence[Point], after: Sequence[Point]) -> Iterator[tuple[Point, Job, Job]]:
    def key(point: Point, job: Job) -> tuple[object, ...]:
        return point.group, without(point.setting, *WHERE), point.variant, job.text("seed")

    olds = group_by(((p, job) for p in before for job in p.jobs), lambda item: key(*item))
    for point in after:
        for new in point.jobs:
            twins = olds.get(key(point, new), [])
            # A job that ended before loading has no checksum.
            if twins and len({twins[0][1].text("checksum"), new.text("checksum")} - {""}) < 2:
                yield point, twins.pop(0)[1], new


def _changes(point: Point, old: Job, new: Job, places: Mapping[str, int]) -> Iterator[Change]:
    def times(phase: str) -> list[float]:
        return [median(job.seconds.get(phase, [0])) for job in (old, new)]

    for phase in new.seconds if old.usable and new.usable else ():
        was, now = times(phase)
        wholes = times("total") if phase in _PARTS else [0, 0]
        if was < _LEAST_PART * wholes[0] or now < _LEAST_PART * wholes[1]:
            continue
        if min(was, now) > 0 and (phase in _WHOLE or max(was, now) >= _LEAST_SECONDS):
            yield Change(point, phase, math.log(now / was), places[new.text("job")])


def _without_drift(changes: Sequence[Change]) -> tuple[list[Change], float, str]:
    """The changes of all but the yardsticks, the drift's standard deviation, and a sentence."""
    totals = sorted((c for c in changes if c.phase in _WHOLE), key=lambda c: c.place)
    gauges = [change.log_ratio for change in totals if change.point.is_yardstick]
    others = [change for change in changes if not change.point.is_yardstick]
    if not gauges or not others:
        return list(changes), 0, "The ratios are not corrected for drift, for want of a yardstick."
    gauged = {change.point.group for change in totals if change.point.is_yardstick}
    totals = [change for change in totals if change.point.group in gauged]
    series = [None if c.point.is_yardstick else (c.point.problem, c.point.variant) for c in totals]
    drifts = drift([c.log_ratio for c in totals], series, [c.point for c in totals])
    local = {change.place: log for change, log in zip(totals, drifts)}
    # What all jobs of a method share does not average out: the error of the yardsticks' mean, and
    # in a group without a yardstick, all that the drift wanders.
    level, wander = fmean(gauges), pstdev(drifts)
    error = pstdev(c.log_ratio - local[c.place] for c in totals) / math.sqrt(len(gauges))
    corrected = [
        replace(c, log_ratio=c.log_ratio - local[c.place], doubt=error) if c.place in local
        else replace(c, log_ratio=c.log_ratio - level, doubt=math.hypot(error, wander))
        for c in others
    ]
    return corrected, wander, (
        f"The yardsticks take {math.exp(level):.2f} times as long in B, over "
        f"{plural(len(gauges), 'job')}. The ratios are corrected for that, as the machine's drift."
    )


def _findings(changes: Sequence[Change], names: Names) -> Iterator[Finding]:
    """For each method and phase: one for each point, and one over all its jobs. Those in groups
    without a yardstick are kept apart, so that their doubt does not blur the others."""
    series = group_by(changes, lambda c: (c.point.problem, str(c.point.variant), c.phase, c.doubt))
    for (problem, method, phase, doubt), members in series.items():
        by_point = group_by(members, lambda change: change.point)
        logs = {point: [c.log_ratio for c in seeds] for point, seeds in by_point.items()}
        within = pooled_variance(logs.values())
        for point, own in logs.items():
            variance, freedom = within
            if freedom < len(logs):
                # Most points have one seed. Real changes in the others only widen the interval.
                others = [change.log_ratio for change in members if change.point is not point]
                variance, freedom = pooled_variance([own, others])
            labels = (point.group, names.of(point.setting), method, phase)
            variance = max(variance, pooled_variance([own])[0])
            yield Finding(labels, own, variance, freedom, doubt, False)
        if len(logs) > 1:
            every = [change.log_ratio for change in members]
            labels = (f"all {problem}".strip(), plural(len(every), "job"), method, phase)
            yield Finding(labels, every, *pooled_variance([every]), doubt, True)


def _judged(
    findings: Sequence[Finding], wander: float, threshold: float
) -> Iterator[tuple[str, ...]]:
    """The risk of a false alarm is shared equally among the kinds of finding, so that the many
    points do not blunt the few findings on a method's total."""

    def kind(finding: Finding) -> tuple[bool, bool]:
        return finding.overall, finding.overall and finding.labels[-1] in _WHOLE

    kinds = group_by(findings, kind)
    # A busy machine slows some methods more than the yardstick, and no number of jobs averages
    # that away. The scatter between the methods measures it, and one slow method does not move it.
    least = min((finding.doubt for finding in findings), default=0)
    means = [fmean(f.logs) for f in kinds.get((True, True), []) if f.doubt == least]
    middle = median(means or [0])
    scatter = 1.48 * median(abs(m - middle) for m in means) if len(means) >= _FEWEST_PEERS else 0
    for finding in findings:
        comparisons = len(kinds) * len(kinds[kind(finding)])
        yield *finding.labels, *_judge(finding, comparisons, scatter, wander, threshold)


def _judge(
    finding: Finding, comparisons: int, scatter: float, wander: float, threshold: float
) -> tuple[str, str, str]:
    """The ratio, its interval and the verdict."""
    log, jobs = fmean(finding.logs), len(finding.logs)
    if finding.freedom < _LEAST_FREEDOM:
        return number(math.exp(log)), "too few runs", ""
    variance = finding.variance / jobs + finding.doubt**2 + scatter**2
    half = reach(variance, finding.freedom, comparisons)
    if not finding.overall:
        # A point's seeds run close together, and may all feel a slow spell more than their
        # neighbours do.
        half += wander
    if jobs == 1:
        half = max(half, math.log(_LONE_FACTOR))
    verdict = ""
    if abs(log) > max(half, math.log1p(threshold), 1e-9):
        verdict = "slower" if log > 0 else "faster"
    found = Interval.around(log, half)
    ends = f"[{number(found.low)}, {number(found.high)}]" if half < math.log(1000) else "too wide"
    return number(found.value), ends, verdict


def _print_table(rows: Sequence[Sequence[str]]) -> None:
    widths = [max(map(len, column)) for column in zip(*rows)]
    for row in rows:
        print(printable("  ".join(map(str.ljust, row, widths)).rstrip()))
