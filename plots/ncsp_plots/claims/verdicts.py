"""Gives each claim its verdict, and the reasons in words."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import Iterator, Sequence

from ..reading.costs import per_bound
from ..reading.points import Point, listings, solves
from ..reading.results import Job, disagreements
from ..reading.text import Names, interval, number, plural, whole
from . import criteria
from .bounds import BOUNDS, Bound, solves_by
from .criteria import CONSISTENT, INCONCLUSIVE, NOT_MEASURED, REFUTED
from .trends import Finding, findings, sweeps_of, trend_of

_FORESTS = ("lca-forest", "lca-forest-plain")
"""The methods that the claim of that name is about."""


@dataclass(frozen=True)
class Claim:
    id: str
    statement: str
    verdict: str
    reasons: list[str]
    bound: Bound | None = None
    findings: list[Finding] = field(default_factory=list)


def judge(points: Sequence[Point]) -> list[Claim]:
    names = Names(points)
    points = [point for point in points if not point.other_build]
    serial = [p for p in points if p.variant.threads == 1 and not p.variant.whole_process]
    return [_exact(points), _forest(points), *(_bound(bound, serial, names) for bound in BOUNDS)]


def _tally(jobs: Sequence[Job]) -> str:
    wrong, checked = (sum(j.number(c) for j in jobs) for c in ("pairs_wrong", "pairs_checked"))
    pairs = plural(checked, "checked pair")
    return f"{whole(wrong)} of {pairs} wrong in {plural(len(jobs), 'job')}"


def _erred(job: Job) -> bool:
    return job.status == "wrong" or job.number("pairs_wrong") > 0


def _checked(points: Sequence[Point]) -> list[Job]:
    return [job for p in points for job in p.jobs if job.number("pairs_checked") or _erred(job)]


def _exact(points: Sequence[Point]) -> Claim:
    statement = "The lengths are exact, also when the union U of the paths has cycles."
    jobs = _checked([point for point in points if point.ours])
    if not jobs:
        return Claim("exact", statement, NOT_MEASURED, ["None of our answers was checked."])
    cyclic = sum(job.number("union_cycles") > 0 for job in jobs)
    reasons = [f"{_tally(jobs)}; U had cycles in {whole(cyclic)} of them."]
    if any(job.text("confirmed") for job in jobs):
        confirmed = [job for job in jobs if job.number("confirmed")]
        lengths = whole(sum(job.number("k") for job in confirmed))
        reasons.append(
            f"In {whole(len(confirmed))} of these jobs an independent method confirmed all k "
            f"lengths, {lengths} in all."
        )
    if wrong := sum(map(_erred, jobs)):
        reasons.append(f"{plural(wrong, 'job')} gave a wrong answer.")
    if differing := disagreements(job for point in points for job in point.jobs):
        reasons.append(f"Exact methods disagree in {plural(len(differing), 'job')}.")
    verdict = REFUTED if wrong else CONSISTENT if cyclic else INCONCLUSIVE
    return Claim("exact", statement, verdict, reasons)


def _forest(points: Sequence[Point]) -> Claim:
    statement = "The earlier LCA forest is right if U is a forest, and can be wrong if it is not."
    jobs = _checked([point for point in points if point.method in _FORESTS])
    if not jobs:
        return Claim("lca-forest", statement, NOT_MEASURED, ["None of its answers was checked."])
    cyclic = [job for job in jobs if job.number("union_cycles")]
    forests = [job for job in jobs if not job.number("union_cycles")]
    verdict = CONSISTENT if any(map(_erred, cyclic)) else INCONCLUSIVE
    if any(map(_erred, forests)):
        verdict = REFUTED
    reason = f"With cycles, {_tally(cyclic)}. On forests, {_tally(forests)}."
    return Claim("lca-forest", statement, verdict, [reason])


def _bound(bound: Bound, points: Sequence[Point], names: Names) -> Claim:
    yardsticks = [point for point in points if point.is_yardstick]
    accepted = [point for point in points if point.failure != "refused"]
    accepted = listings(accepted) if bound.listing else solves(accepted)
    subjects = list(filter(bound.subject, accepted))
    gaps = []
    if not sweeps_of(subjects) and bound.stand_in:
        subjects = list(filter(solves_by(bound.stand_in), accepted))
        bound = replace(bound, counts=[p for p in bound.counts if p.name != "queue_steps"])
        gaps.append(f"Only {bound.stand_in} was swept: it can refute this, and not support it.")
    swept = sweeps_of(subjects)
    trends = filter(None, (trend_of(bound, sweep, yardsticks) for sweep in swept))
    found = [finding for trend in trends for finding in findings(bound, trend)]
    jobs = [job for point in subjects for job in point.jobs if job.usable]
    over_ceiling, about_ceiling = _against_ceiling(bound, jobs)
    if not swept and not over_ceiling:
        return Claim(bound.id, bound.statement, NOT_MEASURED, ["No sweep ran its method."])

    bearing = {p for sweep in swept for p in sweep.points if p.given_union or not bound.of_union}
    if failed := sum(not job.usable for point in bearing for job in point.jobs):
        gaps.append(f"{plural(failed, 'job')} gave no measurement.")
    if bound.recounted and not all(job.counts_every_step for job in jobs):
        gaps.append("The folder is from before every step was counted.")
    gaps += _unswept(bound, found)

    found = [f for f in found if f.trend.alike or f.rise.verdict == REFUTED]
    deciding = [finding for finding in found if finding.decides]
    verdicts = {finding.rise.verdict for finding in deciding}
    verdict = CONSISTENT if verdicts == {CONSISTENT} and not gaps else INCONCLUSIVE
    if REFUTED in verdicts or over_ceiling:
        verdict, gaps = REFUTED, []
    reasons = [*gaps, *_worst(deciding, names), *about_ceiling]
    return Claim(bound.id, bound.statement, verdict, reasons, bound, found)


def _against_ceiling(bound: Bound, jobs: Sequence[Job]) -> tuple[bool, list[str]]:
    _, metric, model = bound.counts[0]
    steps = [value for job in jobs for value in per_bound(metric, model)(job)]
    if not bound.ceiling or not steps:
        return False, []
    return max(steps) > bound.ceiling, [
        f"Steps are at most {number(max(steps))} times {model.name} in "
        f"{plural(len(steps), 'job')}, where the analysis allows {bound.ceiling:g}."
    ]


def _unswept(bound: Bound, found: Sequence[Finding]) -> Iterator[str]:
    counted = [f.trend for f in found if f.rule is criteria.STEPS and f.trend.strong]
    for axis, span in bound.spans.items():
        if not any(trend.span(axis) >= span for trend in counted):
            kind = "of given unions " if bound.of_union else ""
            growing = f"{axis.symbol} growing {whole(span)} times"
            yield f"No sweep {kind}counts steps on three sizes or more, with {growing}."


def _worst(found: Sequence[Finding], names: Names) -> Iterator[str]:
    for rule, measure in ((criteria.STEPS, "Steps"), (criteria.TIME, "Time")):
        if not (same := [finding for finding in found if finding.rule is rule]):
            continue
        worst = max(same, key=lambda finding: finding.rise.severity)
        rise, trend = worst.rise, worst.trend
        how = f" in {worst.part.name}"
        if rule is criteria.TIME:
            how = f" beyond the {number(worst.excused)} that caches excuse" * (worst.excused > 1)
            how += " without a yardstick" * (not trend.caches)
        swept = plural(len({finding.trend for finding in same}), "sweep")
        yield (
            f"{measure} ÷ bound, worst of {swept}: a rise of {interval(rise.factor)}{how}, where "
            f"the limit is {rise.limit:.3g} ({names.of(trend.setting)}; {trend.axis.symbol} from "
            f"{whole(rise.start)} to {whole(rise.end)})."
        )
