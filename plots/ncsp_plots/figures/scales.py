"""Axes with few, round ticks."""

from __future__ import annotations

import math
from typing import Sequence

from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator, NullLocator

from .layout import lines

_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def log_axis(
    axes: Axes, which: str, values: Sequence[float], inches: float, spare_room: float = 0
) -> None:
    """Fits axis "x" or "y" around `values`, with a share `spare_room` more at its far end."""
    logs = [math.log10(value) for value in values if value > 0] or [0]
    low, high = min(logs), max(logs)
    pad = max(0.06 * (high - low), (0.6 - (high - low)) / 2, 0.04)
    low, high = low - pad, high + pad + spare_room * (high - low + 2 * pad)
    ticks = _ticks(low, high, most=int(inches / lines(2.6 if which == "x" else 1.6)))
    axes.set(**{f"{which}scale": "log", f"{which}lim": (10**low, 10**high)})
    axis = axes.xaxis if which == "x" else axes.yaxis
    axis.set_minor_locator(NullLocator())
    plain = all(-3 <= power <= 3 for _, power in ticks)
    axis.set_ticks([d * 10.0**p for d, p in ticks], [_tick_label(d, p, plain) for d, p in ticks])


def linear_axis(
    axes: Axes, which: str, values: Sequence[float], inches: float, spare_room: float = 0.07
) -> None:
    """The same, from zero."""
    high = max([1, *values])
    axes.set(**{f"{which}lim": (-0.05 * high * (which == "y"), high * (1 + spare_room))})
    locator = MaxNLocator(max(2, int(inches / lines(2.2))), steps=[1, 2, 5, 10])
    ticks = [tick for tick in locator.tick_values(0, high) if 0 <= tick <= 1.07 * high]
    axis = axes.xaxis if which == "x" else axes.yaxis
    axis.set_ticks(ticks, [f"{t / 1000:g}k" if t >= 1000 else f"{t:g}" for t in ticks])


def _ticks(low: float, high: float, most: int) -> list[tuple[int, int]]:
    """Digits and powers of ten: the sparsest round ones that give a scale, up to `most`."""
    powers = range(math.floor(low), math.ceil(high) + 1)
    for digits, enough in (((1,), 3), ((1, 3), 4), ((1, 2, 5), 3), ((1, 2, 3, 5), 0)):
        ticks = [(d, p) for p in powers for d in digits if low <= p + math.log10(d) <= high]
        if len(ticks) >= enough or (len(ticks) >= 2 and most < 5):
            break
    return ticks[:: max(1, math.ceil(len(ticks) / max(most, 2)))]


def _tick_label(digit: int, power: int, plain: bool) -> str:
    if plain:
        return f"{digit * 10.0**power:g}"
    return ("" if digit == 1 else f"{digit}×") + "10" + str(power).translate(_SUPERSCRIPTS)
