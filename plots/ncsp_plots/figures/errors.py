"""Figures of the errors of inexact methods, such as the LCA forest."""

from __future__ import annotations

import math
from dataclasses import replace
from statistics import fmean
from typing import Callable, Sequence

from ..reading import sweeps, text
from ..reading.errors import TIE_FREE, Errors
from ..reading.points import Point, Setting, group_by, in_shares, without
from ..reading.sweeps import Sweep
from ..stats.intervals import Interval
from .chart import Chart, Mark, Panel, Series, in_pages
from .group import Group
from .style import series_look

_MOST_BARS = 40
_MOST_ROWS = 5
_ROW_KEYS = ("weights", "shape")

_MEASURES: dict[str, Callable[[Errors], float | None]] = {
    "wrong pairs (%)": lambda errors: fmean(errors.shares),
    "wrong instances (%)": lambda errors: 100 * len(errors.erring) / len(errors.jobs),
    "worst stretch": lambda errors: errors.worst_stretch,
    "mean cycles of U": lambda errors: errors.cycles,
}
_CAPTION = (
    "An instance is wrong if one of its lengths is. "
    "The wrong pairs and the cycles are means over the instances, of which a point has {}. The "
    "stretch is length ÷ true length, for the worst pair of all of them. Without ties, a cycle in "
    "U makes every spanning forest wrong. With ties, another choice of U may avoid an error."
)


def error_rows(points: Sequence[Point]) -> list[list[Sweep]]:
    """The sweeps of k, in rows that share a method, weights and a shape."""
    rows: list[list[Sweep]] = []
    for kin in group_by(points, lambda p: (p.variant, dict(p.setting).get("weights"))).values():
        found = sweeps.along(kin, sweeps.K, fixed=sweeps.N)
        rows += group_by(found, lambda sweep: dict(sweep.setting).get("shape")).values()
    return rows


def error_study(groups: Sequence[Group]) -> Group | None:
    """The group that says most about errors: it sweeps k, and has the most instances."""
    studies = [group for group in groups if group.inexact]
    studies.sort(key=lambda group: (not error_rows(group.inexact), -len(group.inexact)))
    return studies[0] if studies else None


def error_charts(group: Group) -> list[Chart]:
    """Lines where k is swept, and bars for the other instances."""
    rows = error_rows(group.inexact)
    swept = {point for row in rows for point in sweeps.points_of(row)}
    others = group_by((p for p in group.inexact if p not in swept), lambda point: point.variant)
    lines = in_pages(error_chart(group, rows), _MOST_ROWS * len(_MEASURES)) if rows else []
    shares = (share for same in others.values() for share in in_shares(same, _MOST_BARS))
    return lines + [_bar_chart(group, share) for share in shares]


def error_chart(group: Group, rows: Sequence[Sequence[Sweep]]) -> Chart:
    """Requires: there are some of `error_rows`."""
    found = [sweep for row in rows for sweep in row]
    subtitle, labels = group.names.apart([without(sweep.setting, *_ROW_KEYS) for sweep in found])
    label_of = {id(sweep): label or "all" for sweep, label in zip(found, labels)}
    looks = {label: series_look(i) for i, label in enumerate(dict.fromkeys(label_of.values()))}
    points = sweeps.points_of(found)
    measures = dict(_MEASURES)
    if not Errors.of(points).worst_stretch:
        del measures["worst stretch"]
    panels = []
    for row in rows:
        title = f"{row[0].points[0].variant}: {_row_name(group, row[0].setting)}".strip(": ")
        for name, measure in measures.items():
            series = [
                Series(label := label_of[id(sweep)], looks[label], _marks(sweep, measure))
                for sweep in row
            ]
            panels.append(Panel(title, sweeps.K.label, name, series, name != "worst stretch"))
    fewest, most = (pick(len(point.jobs) for point in points) for pick in (min, max))
    caption = _CAPTION.format(most if fewest == most else f"{fewest} to {most}")
    name, title = f"{group.stem}-wrong-share", "Wrong lengths, against k"
    return Chart("lines", name, title, subtitle, caption, panels, columns=len(measures))


def _row_name(group: Group, setting: Setting) -> str:
    ties = "no ties" if TIE_FREE in setting else "ties possible"
    words = group.names.of(tuple(item for item in setting if item[0] in _ROW_KEYS))
    return f"{words}, {ties}".strip(", ")


def _marks(sweep: Sweep, measure: Callable[[Errors], float | None]) -> list[Mark]:
    marks = []
    for point in sorted(sweep.points, key=lambda point: point.size.k):
        errors = Errors.of([point])
        value = measure(errors) if errors.jobs else None
        note = text.plural(len(errors.jobs), "instance")
        mark = Mark(point.size.k, None, False, point.failure, note)
        if value == math.inf:
            mark = replace(mark, failure="infinite")
        elif value is not None:
            mark = replace(mark, value=Interval.exactly(value))
        marks.append(mark)
    return marks


def _bar_chart(group: Group, points: Sequence[Point]) -> Chart:
    points = sweeps.points_of(sweeps.split(points, sweeps.K))
    subtitle, labels = group.names.apart([point.setting for point in points])
    marks = [_wrong_share(row, point) for row, point in enumerate(points)]
    variant = points[0].variant
    series = Series(str(variant), group.looks.of(variant), marks)
    return Chart(
        "bars",
        f"{group.stem}-wrong-share",
        f"Pairs that {variant} gets wrong",
        subtitle,
        "The share of the checked pairs whose length is not the shortest. A bar is the mean over "
        "the seeds, and its line their range.",
        [Panel("", "instance", "wrong lengths (% of pairs)", [series])],
        [label or "all" for label in labels],
    )


def _wrong_share(row: int, point: Point) -> Mark:
    errors = Errors.of([point])
    shares = errors.shares
    share = Interval(fmean(shares), min(shares), max(shares)) if shares else None
    wrong, checked = (text.whole(errors.total(c)) for c in ("pairs_wrong", "pairs_checked"))
    return Mark(row, share, failure=point.failure, note=f"{wrong} of {checked} checked")
