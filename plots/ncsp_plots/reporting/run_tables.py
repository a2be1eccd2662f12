"""What the report says of the run itself: how it was made, and what went wrong."""

from __future__ import annotations

from collections import Counter
from typing import Sequence

from ..reading.points import Point
from ..reading.results import Run, disagreements
from ..reading.table import Table
from ..reading.text import Names, plural, whole


def warnings(run: Run, names: Names) -> list[str]:
    found = [str(notice) for notice in run.about.get("notices", [])]
    planned, finished = (run.section("jobs").get(key) for key in ("planned", "finished"))
    if planned != finished:
        found.append(f"The run is incomplete: {finished} of {planned} jobs have finished.")
    surprises = Counter(
        job.status for job in run.jobs if job.status != "ok" and not job.number("expected")
    )
    if surprises:
        ends = ", ".join(f"{amount} {status}" for status, amount in sorted(surprises.items()))
        found.append(f"Some jobs failed unexpectedly: {ends}. See the missing points.")
    if differing := disagreements(run.jobs):
        one, other = (job.text("job") for job in differing[0])
        found.append(
            f"Some length is wrong: exact methods disagree in {plural(len(differing), 'job')}, "
            f"such as {one} and {other}."
        )
    for kind, several in (("CPU", names.cpus), ("build", names.builds)):
        if len(several) > 1:
            key = "; ".join(f"{kind} {i} is {one or 'unknown'}" for i, one in enumerate(several, 1))
            found.append(f"The jobs ran on different {kind}s, whose results are kept apart: {key}.")
    return found


def about_table(run: Run) -> Table:
    build = run.section("build")
    keys = ("version", "commit", "compiler", "build_type", "flags")
    rows = [[key.replace("_", " "), str(build[key])] for key in keys if key in build]
    for machine in run.about.get("machines", []):
        if isinstance(machine, dict):
            parts = [machine.get("cpu"), machine.get("system")]
            if isinstance(cores := machine.get("cores"), int):
                parts.append(plural(cores, "core"))
            if isinstance(memory := machine.get("memory_bytes"), int):
                parts.append(f"{memory / 2**30:.1f} GiB")
            rows.append(["machine", ", ".join(str(part) for part in parts if part)])
    if "started" in run.about:
        rows.append(["started", str(run.about["started"])])
    statuses = Counter(job.status for job in run.jobs).most_common()
    rows.append(["jobs", ", ".join(f"{whole(n)} {status}" for status, n in statuses) or "none"])
    return Table("The run", "The build and the hardware behind every figure.", ["", "value"], rows)


def failure_table(points: Sequence[Point], names: Names) -> Table:
    failed = {j.text("job"): (p, j) for p in points for j in p.jobs if not j.usable}
    rows = [
        [point.group, names.of(point.setting), str(point.variant), job.text("seed"), job.status]
        + ["yes" if job.number("expected") else "no", job.text("message")]
        for point, job in failed.values()
    ]
    header = ["group", "instance", "method", "seed", "status", "expected", "message"]
    return Table("Missing points", "Jobs that gave no usable measurement.", header, rows)
