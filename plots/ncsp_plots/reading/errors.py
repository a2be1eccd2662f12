"""How often an inexact method is wrong, and by how much."""

from __future__ import annotations

from dataclasses import dataclass
from statistics import fmean
from typing import Iterable

from .points import Point
from .results import Job

TIE_FREE = ("weights", "generic")
"""In a setting: shortest paths are almost surely unique. Then every edge of U is on the only
shortest path of some pair, so if U has a cycle, no spanning forest is right for all pairs."""


@dataclass(frozen=True)
class Errors:
    """Over some jobs, each of which is one method on one instance."""

    jobs: list[Job]

    @staticmethod
    def of(points: Iterable[Point]) -> Errors:
        jobs = (job for point in points for job in point.jobs)
        return Errors([job for job in jobs if job.usable and job.number("pairs_checked")])

    def total(self, column: str) -> float:
        return sum(job.number(column) for job in self.jobs)

    @property
    def shares(self) -> list[float]:
        """The wrong pairs of each instance, in percent."""
        return [100 * job.number("pairs_wrong") / job.number("pairs_checked") for job in self.jobs]

    @property
    def erring(self) -> list[Job]:
        return [job for job in self.jobs if job.number("pairs_wrong")]

    @property
    def cycles(self) -> float:
        return self.total("union_cycles") / len(self.jobs)

    @property
    def mean_stretch(self) -> float | None:
        known = [job.number("stretch_mean") for job in self.jobs if job.text("stretch_mean")]
        return fmean(known) if known else None

    @property
    def worst_stretch(self) -> float | None:
        return max((job.number("stretch_max") for job in self.jobs), default=0) or None
