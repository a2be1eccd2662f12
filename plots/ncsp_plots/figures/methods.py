"""Figures that set the methods side by side: who is wrong, who wins, and where the time goes."""

from __future__ import annotations

from statistics import fmean
from typing import Sequence

from ..reading import sweeps, text
from ..reading.costs import seconds, total_time
from ..reading.points import Point, group_by, ratio
from ..stats.intervals import Interval, centre
from .chart import Chart, Mark, Panel, Series
from .group import Group
from .style import GREY, Look, series_look

PHASES = {
    "faces": "face tracing",
    "placement": "pair placement",
    "union": "the union U",
    "lengths": "ImplicitPaths",
    "total": "the whole solve",
}
_ROLES = {"implicit": "tuned (implicit)", "implicit-plain": "published (implicit-plain)"}


def error_chart(group: Group, points: Sequence[Point]) -> Chart:
    """Requires: `points` are lca-forest's, and there are some."""
    points = [point for sweep in sweeps.split(points, sweeps.K) for point in sweep.points]
    subtitle, labels = group.names.apart([point.setting for point in points])
    marks = [_wrong_share(row, point) for row, point in enumerate(points)]
    series = Series("lca-forest", group.looks.of(points[0].variant), marks)
    return Chart(
        "bars",
        f"{group.stem}-wrong-share",
        "Pairs that the LCA forest gets wrong",
        subtitle,
        "The share of the checked pairs whose lca-forest length is not the shortest. A bar is the "
        "mean over the seeds, and its line their range. It is right whenever U is a forest.",
        [Panel("", "instance", "wrong lengths (% of pairs)", [series])],
        labels,
    )


def _wrong_share(row: int, point: Point) -> Mark:
    jobs = [job for job in point.jobs if job.usable and job.number("pairs_checked")]
    wrong = [job.number("pairs_wrong") for job in jobs]
    checked = [job.number("pairs_checked") for job in jobs]
    shares = [100 * w / c for w, c in zip(wrong, checked)]
    share = Interval(fmean(shares), min(shares), max(shares)) if shares else None
    note = f"{text.whole(sum(wrong))} of {text.whole(sum(checked))} checked"
    return Mark(row, share, failure=point.failure, note=note)


def contestants(points: Sequence[Point]) -> list[Point]:
    """The methods that are always right, on one thread."""
    serial = [point for point in points if point.variant.threads == 1 and not point.other_build]
    return [point for point in serial if point.method != "lca-forest"]


def fastest_first(race: Sequence[Point]) -> list[Point]:
    finished = [point for point in race if point.sample(total_time) and not point.failure]
    return sorted(finished, key=lambda point: centre(point.sample(total_time)))


def winner_chart(group: Group, points: Sequence[Point]) -> Chart:
    """Requires: `points` is not empty."""
    found = sweeps.split(points, sweeps.K)
    subtitle, titles = group.names.apart([sweep.setting for sweep in found])
    panels = []
    for sweep, title in zip(found, titles):
        races = group_by(sweep.points, lambda point: point.setting).values()
        by_winner = group_by((_winner(group, race) for race in races), lambda s: (s.label, s.look))
        series = [Series(*key, [s.marks[0] for s in same]) for key, same in by_winner.items()]
        panels.append(Panel(title, sweeps.K.label, "lead (times)", series))
    methods = ", ".join(str(variant) for variant in group.variants(points))
    return Chart(
        "winners",
        f"{group.stem}-winners",
        "The fastest method, and its lead over the runner-up",
        subtitle,
        f"Total time on one thread, among {methods}. The number is the runner-up's time over the "
        "winner's; ≈ marks a lead whose interval includes 1.",
        panels,
    )


def _winner(group: Group, race: Sequence[Point]) -> Series:
    k = max(point.size.k for point in race)
    failure = "; ".join(f"{point.variant}: {point.failure}" for point in race if point.failure)
    if not (ranked := fastest_first(race)):
        return Series("no result", Look(GREY, "x"), [Mark(k, None, failure=failure)])
    first, *others = ranked
    mark = Mark(k, None, first.estimate, failure)
    if others:
        second = others[0]
        lead = ratio(second, first, total_time)
        mark = Mark(k, lead, first.estimate or second.estimate, failure, f"over {second.variant}")
    return Series(str(first.variant), group.looks.of(first.variant), [mark])


def instance_chart(group: Group, points: Sequence[Point]) -> Chart:
    """Requires: `points` is not empty."""
    variants = group.variants(points)
    instances = group_by(points, lambda point: point.setting)
    subtitle, titles = group.names.apart(list(instances))
    panels = []
    for members, title in zip(instances.values(), titles):
        series = []
        for index, label in enumerate(("ours", "others")):
            marks = [
                Mark(variants.index(p.variant), group.in_units(p), p.estimate, p.failure)
                for p in members
                if p.ours == (label == "ours")
            ]
            if marks:
                series.append(Series(label, series_look(index), marks))
        panels.append(Panel(title, "method", group.unit.name, series))
    return Chart(
        "dots",
        f"{group.stem}-methods",
        f"Total time of each method, in {group.unit.name}",
        subtitle,
        f"Further left is faster. {group.unit.meaning}",
        panels,
        [str(variant) for variant in variants],
    )


def phased(group: Group) -> list[Point]:
    """The published and the tuned method, where they find U on one thread."""
    roles = [point for point in group.points if str(point.variant) in _ROLES]
    return [point for point in roles if point.sample(seconds("union"))]


def phase_chart(group: Group, points: Sequence[Point]) -> Chart:
    """Requires: `points` are `phased`, and there are some."""
    phases = [phase for phase in PHASES if any(p.sample(seconds(phase)) for p in points)]
    instances = group_by(points, lambda point: point.setting)
    subtitle, titles = group.names.apart(list(instances))
    panels = []
    for members, title in zip(instances.values(), titles):
        series = []
        for point in sorted(members, key=lambda point: group.looks.order(point.variant)):
            times = (group.in_units(point, seconds(phase)) for phase in phases)
            marks = [Mark(row, time, failure=point.failure) for row, time in enumerate(times)]
            series.append(Series(_ROLES[point.method], group.looks.of(point.variant), marks))
        panels.append(Panel(title, "phase", group.unit.name, series))
    return Chart(
        "dots",
        f"{group.stem}-phases",
        f"Where the time goes, in {group.unit.name}",
        subtitle,
        "The whole solve is finding U and then ImplicitPaths, the paper's algorithm, whose time "
        "includes any contracting of U's chains. Tracing the faces and placing the pairs come "
        f"before it, while loading. {group.unit.meaning}",
        panels,
        [PHASES[phase] for phase in phases],
    )
