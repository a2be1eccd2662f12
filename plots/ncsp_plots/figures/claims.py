"""The figure of a claim: what the criteria judged, so that level or falling is consistent."""

from __future__ import annotations

from itertools import zip_longest
from typing import Sequence

from ..claims.bounds import Bound
from ..claims.trends import Trend
from ..claims.verdicts import Claim
from ..reading.points import in_shares
from ..reading.text import Names
from .chart import MOST_SERIES, Chart, Mark, Panel, Series, numbered
from .group import CLAIM_STEM
from .scaling import Measure, over
from .style import series_look

_CAPTION = (
    "Level or falling lines are consistent with the bound. Time is also divided by how much "
    "slower an edge of the linear yardstick has become since the smallest size, where it is in "
    "nanoseconds"
)


def claim_charts(claim: Claim, names: Names) -> list[Chart]:
    """A row of two panels for each size, and further figures for more than five sweeps a row."""
    trends = list(dict.fromkeys(finding.trend for finding in claim.findings))
    if not claim.bound or not trends:
        return []
    deciding = {finding.trend for finding in claim.findings if finding.decides}
    trends = [trend for trend in trends if trend in deciding] or trends
    by_axis = [[trend for trend in trends if trend.axis is axis] for axis in claim.bound.spans]
    pages = zip_longest(*(in_shares(same, MOST_SERIES) for same in by_axis))
    return numbered([_chart(claim.bound, list(filter(None, rows)), names) for rows in pages])


def _chart(bound: Bound, rows: Sequence[Sequence[Trend]], names: Names) -> Chart:
    trends = [trend for row in rows for trend in row]
    shared, labels = names.apart([trend.setting for trend in trends])
    variants = [str(trend.points[0].variant) for trend in trends]
    if len(set(variants)) == 1:
        shared = ", ".join(filter(None, (variants[0], shared)))
        labels = [label or variants[0] for label in labels]
    else:
        labels = [f"{variant}: {label}".strip(": ") for variant, label in zip(variants, labels)]
    labels = [
        f"{label} ({trend.points[0].group})" if labels.count(label) > 1 else label
        for trend, label in zip(trends, labels)
    ]
    looks = {label: series_look(i) for i, label in enumerate(dict.fromkeys(labels))}
    label_of = dict(zip(trends, labels))

    panels = []
    steps, time = over(bound.cost, bound.model)
    for row in rows:
        for measure in (steps, time):
            series = [
                Series(label_of[t], looks[label_of[t]], _marks(t, measure, measure is time))
                for t in row
            ]
            title, label = "steps" if measure is steps else "time", measure.label
            if measure is time and any(t.caches and t.caches.yardstick for t in row):
                title += " ÷ the yardstick's slowdown"
                label = "adjusted " + label.removesuffix(" (ns)")
            panels.append(Panel(title, row[0].axis.label, label, series))
    bare = sum(not trend.caches for trend in trends)
    return Chart(
        "lines",
        f"{CLAIM_STEM}-{bound.id}",
        f"{bound.title}: cost ÷ bound",
        shared,
        _CAPTION + (f". Of these {len(trends)} sweeps, {bare} had no yardstick." if bare else "."),
        panels,
    )


def _marks(trend: Trend, measure: Measure, timed: bool) -> list[Mark]:
    factors = trend.caches.factors if timed and trend.caches else [1.0] * len(trend.points)
    return [
        Mark(trend.axis.of(point.size), cost.times(measure.scale / factor), failure=point.failure)
        for point, factor in zip(trend.points, factors)
        if (cost := point.cost(measure.metric))
    ]
