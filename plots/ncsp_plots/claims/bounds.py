"""The claims on running time: which cost of which jobs keeps which bound.

A claim is about a method, so this table names methods. N is n + 2k.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Callable, Mapping, NamedTuple, Sequence

from ..reading import costs
from ..reading.points import Metric, Point, size_of
from ..reading.results import Job
from ..reading.sweeps import PATH_LENGTH, UNION_EDGES, Axis, K, N
from ..stats import models
from ..stats.models import LINEAR, N_LOG_K, Model, times_log
from .criteria import LONG_SPAN, LONG_SPAN_OF_K


class Part(NamedTuple):
    """A cost that is held against a bound by itself, so that no larger one can hide it."""

    name: str
    metric: Metric
    model: Model


_Parts = tuple[list[Part], Part]
"""The counts and the time."""


@dataclass(frozen=True)
class Bound:
    id: str
    title: str
    statement: str
    counts: Sequence[Part]
    time: Part
    subject: Callable[[Point], bool]
    spans: Mapping[Axis, float]
    """The sizes that the bound is stated in, and by how much some sweep must vary each."""
    listing: bool = False
    """About the jobs that list paths, and not about solves."""
    judges_time: bool = True
    of_union: bool = False
    """A claim about a given U. One that was found changes its nature along a sweep."""
    ceiling: float | None = None
    """The constant of the bound on its first count, if it is known."""
    tighter: Model | None = None
    """A smaller bound, which is enough to meet: cost ÷ model also rises where the model falls."""
    stand_in: str = ""
    """The method to judge where the subject did not run. It cannot support the bound. It can
    refute it, but not by the steps of its queue, which is another one."""
    recounted: bool = False
    """Older folders lack some of its steps, so they can refute it and cannot support it."""


def solves_by(method: str, problem: str = "") -> Callable[[Point], bool]:
    return lambda p: (p.method, p.problem) == (method, problem) and not p.given_union


def _ours(point: Point) -> bool:
    return point.ours and not point.problem


def _counter(column: str) -> Metric:
    """A count below N stands for N. Reading the input costs that much, so growth up to it is
    within every bound."""

    def count(job: Job) -> list[float]:
        counted = any(map(job.number, costs.COUNTERS))
        return [max(job.number(column), size_of(job).vertices)] if counted else []

    return count


def _whole(model: Model, wider: Model | None = None) -> _Parts:
    """The parts of a whole solve. The steps inside a queue, and so the time, may have a wider
    bound than the operations on it."""
    bounds = dict.fromkeys(costs.COUNTERS, model) | {"queue_steps": wider or model}
    counts = [Part(column, _counter(column), bound) for column, bound in bounds.items()]
    return counts, Part("time", costs.total_time, wider or model)


def _queue_operations(model: Model) -> _Parts:
    """The tuned search's queue may take O(log N) steps for one operation."""
    return _whole(model, times_log(model))


def _phase(cost: costs.Cost, model: Model) -> _Parts:
    return [Part("steps", cost.steps, model)], Part("time", cost.time, model)


_N_AND_K = {N: LONG_SPAN, K: LONG_SPAN_OF_K}

BOUNDS = (
    Bound(
        "total",
        "The whole problem",
        "The whole problem takes O(N log k) time, for any weights (implicit-linear).",
        *_whole(N_LOG_K),
        solves_by("implicit-linear"),
        _N_AND_K,
        stand_in="implicit-plain",
        recounted=True,
    ),
    Bound(
        "total-plain",
        "The recursion on a radix heap",
        "On a radix heap, the published recursion takes O(N log k) time for weights of a fixed "
        "range (implicit-plain).",
        *_whole(N_LOG_K),
        solves_by("implicit-plain"),
        _N_AND_K,
        recounted=True,
    ),
    Bound(
        "total-default",
        "The default method",
        "The default method takes O(N log k) queue operations (implicit).",
        *_queue_operations(N_LOG_K),
        solves_by("implicit"),
        _N_AND_K,
        recounted=True,
    ),
    Bound(
        "unit",
        "Equal weights",
        "With equal weights, the whole problem takes linear time, O(N) (implicit-unit).",
        *_whole(LINEAR),
        solves_by("implicit-unit"),
        {N: LONG_SPAN, K: LONG_SPAN},
    ),
    Bound(
        "lengths",
        "The distance phase",
        "Given the union U, all k lengths take linear time, O(|U| + k) (ImplicitPaths).",
        *_phase(costs.DISTANCE, models.UNION_PLUS_K),
        _ours,
        {UNION_EDGES: LONG_SPAN},
        of_union=True,
        # For an edge of U: 4 to drop zero cycles, 2 to measure faces, 2 to add darts and 3 to
        # join paths; and 1 for a pair.
        ceiling=12,
    ),
    Bound(
        "index",
        "Preparing to list paths",
        "Preparing to list paths takes linear time, O(|U| + k).",
        *_phase(costs.INDEX, models.UNION_PLUS_K),
        _ours,
        {UNION_EDGES: LONG_SPAN},
        listing=True,
    ),
    Bound(
        "listing-marks",
        "Listing a path by marks",
        "By the paper's marks, a path of ℓ edges is listed in O(max(ℓ, ℓ log(k/ℓ))) steps.",
        *_phase(costs.PATH, models.LENGTH_LOG),
        lambda point: _ours(point) and point.variant.listing == "marks",
        {PATH_LENGTH: LONG_SPAN, K: LONG_SPAN},
        listing=True,
        judges_time=False,
        tighter=models.LENGTH,
    ),
    Bound(
        "listing-frontier",
        "Listing a path by the frontier",
        "By the persistent frontier, a path is listed in O(ℓ) steps, which the paper leaves open.",
        *_phase(costs.PATH, models.LENGTH),
        lambda point: _ours(point) and point.variant.listing == "frontier",
        {PATH_LENGTH: LONG_SPAN, K: LONG_SPAN},
        listing=True,
        judges_time=False,
        recounted=True,
    ),
    Bound(
        "two-faces",
        "Two faces",
        "With terminals on two faces, all lengths take O(N log k) queue operations (implicit).",
        *_queue_operations(N_LOG_K),
        solves_by("implicit", "two-faces"),
        _N_AND_K,
    ),
    Bound(
        "cut",
        "A minimum cut",
        "A minimum cut takes O(N log N) queue operations (reif).",
        *_queue_operations(times_log(LINEAR)),
        solves_by("reif", "cut"),
        {N: LONG_SPAN},
    ),
    Bound(
        "polygon",
        "Geodesics in a polygon",
        "In a triangulated polygon, all lengths take O(N log k log N) time (implicit).",
        *_whole(times_log(N_LOG_K)),
        solves_by("implicit", "polygon"),
        _N_AND_K,
    ),
)
