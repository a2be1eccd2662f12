"""The figure of a claim: what the criteria judged, so that level or falling is consistent."""

from __future__ import annotations

from itertools import zip_longest
from typing import Mapping, Sequence

from ..claims.bounds import Bound, Part
from ..claims.criteria import STEPS
from ..claims.trends import Trend
from ..claims.verdicts import Claim
from ..reading.costs import per_bound
from ..reading.points import group_by, in_shares
from ..reading.text import Names
from .chart import MOST_SERIES, Chart, Mark, Panel, Series, numbered
from .group import CLAIM_STEM
from .style import series_look


def claim_charts(claim: Claim, names: Names) -> list[Chart]:
    """A row of two panels for each size, and further figures for more than five sweeps a row."""
    shown = [finding for finding in claim.findings if finding.decides] or claim.findings
    if not claim.bound or not shown:
        return []
    counts = {}
    for trend, found in group_by(shown, lambda finding: finding.trend).items():
        steps = [finding for finding in found if finding.rule is STEPS]
        worst = max(steps, key=lambda finding: finding.rise.severity, default=None)
        counts[trend] = worst.part if worst else claim.bound.counts[0]
    by_axis = [[trend for trend in counts if trend.axis is axis] for axis in claim.bound.spans]
    pages = zip_longest(*(in_shares(same, MOST_SERIES) for same in by_axis))
    return numbered([_chart(claim.bound, [*filter(None, rows)], counts, names) for rows in pages])


def _chart(
    bound: Bound, rows: Sequence[Sequence[Trend]], counts: Mapping[Trend, Part], names: Names
) -> Chart:
    trends = [trend for row in rows for trend in row]
    shared, labels = _labels(trends, names)
    caption = f"Steps, and the measured time ÷ ({bound.time.model.name}), with no adjustment. "
    if len(bound.counts) > 1:
        labels = [f"{label}: {counts[trend].name}" for trend, label in zip(trends, labels)]
        caption += "The steps are those of the counter nearest its limit, which the legend names. "
    caption += "Level or falling lines keep the bound. Times rise where the caches are outgrown"
    if not bound.judges_time:
        caption += ", since paths are listed in random order. Only the steps are judged"
    legend = {trend: (labels[i], series_look(i)) for i, trend in enumerate(trends)}
    panels = []
    for row in rows:
        steps = [Series(*legend[trend], _marks(trend, counts[trend], 1)) for trend in row]
        times = [Series(*legend[trend], _marks(trend, bound.time, 1e9)) for trend in row]
        panels.append(Panel("", row[0].axis.label, "steps ÷ bound", steps))
        panels.append(Panel("", row[0].axis.label, "time ÷ bound (ns)", times))
    title = f"{bound.title}: cost ÷ bound"
    return Chart("lines", f"{CLAIM_STEM}-{bound.id}", title, shared, caption + ".", panels)


def _labels(trends: Sequence[Trend], names: Names) -> tuple[str, list[str]]:
    """What the sweeps share, and what tells each from the others."""
    shared, labels = names.apart([trend.setting for trend in trends])
    variants = [str(trend.points[0].variant) for trend in trends]
    if len(set(variants)) == 1:
        shared = ", ".join(filter(None, (variants[0], shared)))
        labels = [label or variants[0] for label in labels]
    else:
        labels = [f"{variant}: {label}".strip(": ") for variant, label in zip(variants, labels)]
    return shared, [
        f"{label} ({trend.points[0].group})" if labels.count(label) > 1 else label
        for trend, label in zip(trends, labels)
    ]


def _marks(trend: Trend, part: Part, scale: float) -> list[Mark]:
    return [
        Mark(trend.axis.of(point.size), cost.times(scale), failure=point.failure)
        for point in trend.points
        if (cost := point.cost(per_bound(part.metric, part.model)))
    ]
