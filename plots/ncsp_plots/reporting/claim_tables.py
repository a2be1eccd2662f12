"""The verdicts, and the sweeps behind them, as tables."""

from __future__ import annotations

from typing import Sequence

from ..claims import criteria
from ..claims.verdicts import Claim
from ..reading.table import Table
from ..reading.text import NOTHING, Names, interval, number, whole


def verdict_table(claims: Sequence[Claim]) -> Table:
    rows = [[c.id, c.verdict, c.statement, " ".join(c.reasons)] for c in claims]
    return Table("The claims", criteria.SUMMARY, ["id", "verdict", "claim", "evidence"], rows)


def evidence_table(claims: Sequence[Claim], names: Names) -> Table:
    rows = []
    for claim in claims:
        for finding in claim.findings:
            trend, rise = finding.trend, finding.rise
            rows.append(
                [claim.id, names.of(trend.setting), str(trend.points[0].variant)]
                + [finding.part.name, finding.part.model.name]
                + [number(finding.excused) if finding.excused > 1 else NOTHING]
                + [f"{trend.axis.symbol}: {whole(rise.start)} to {whole(rise.end)}"]
                + [interval(rise.factor), f"{rise.limit:.3g}"]
                + [rise.verdict if finding.decides else "too short"]
            )
    header = ["claim", "instances", "method", "on", "bound", "caches excuse", "sizes", "rise"]
    note = (
        "For each sweep, the rise of cost ÷ bound that comes closest to refuting the claim. A rise "
        "in time has been divided by what the caches excuse."
    )
    return Table("Every sweep", note, [*header, "limit", "verdict"], rows)
