"""Multiplies the array factor by the element's and finds every feature of the product."""

import math
from dataclasses import dataclass, replace

import numpy as np

from ..common import Floats
from .extrema import LogCurve, turning_points
from .factors import SEAM, Factor, constant
from .zeros import KNOT_OFFSET, NOTHING, SAME_T, Zeros, merge


@dataclass(frozen=True)
class Profile:
    """The total pattern of a cut against t. Ends of a mirrored cut count among the peaks."""

    curve: LogCurve
    nulls: Zeros
    dips: Floats
    peaks: Floats
    peak_levels: Floats


def nearest_gap(t: Floats, rising: Floats) -> Floats:
    """The distance from each t to the nearest of a rising list."""
    padded = np.concatenate([[-np.inf], rising, [np.inf]])
    after = padded.searchsorted(t)
    return np.minimum(padded[after] - t, t - padded[after - 1])


def _knots(array: Factor, step: float, nulls: Floats, low: float, high: float) -> Floats:
    grid = low + step * (np.arange(math.ceil((high - low) / step)) + KNOT_OFFSET)
    inner = np.unique(np.concatenate([grid, array.dips, array.peaks]))
    inner = inner[(inner > low + 1e-9) & (inner < high - 1e-9)]
    return inner[nearest_gap(inner, nulls) > 1e-9]


def _settle_ends(
    curve: LogCurve, ends: list[float], peaks: Floats, dips: Floats, floor: float, step: float
) -> tuple[Floats, Floats]:
    """Move turns that rounding left beside an end onto it, and add the ends that are peaks."""
    inset = 1e-3 * step
    rows = curve(np.array([*ends, *(end * (1 - inset) for end in ends)])).T.tolist()
    for end, (level, slope, bend), (_, inner_slope, _) in zip(
        ends, rows[: len(ends)], rows[len(ends) :], strict=True
    ):
        # On a terrace the slope and the curvature are both noise, so look a little way in.
        terrace = abs(slope) + abs(bend) * inset < 1e-3 * abs(inner_slope) < 1e-3
        reach = inset if terrace else SAME_T
        peaks, dips = (t[np.abs(t - end) > reach] if len(t) else t for t in (peaks, dips))
        turns_here = not terrace and abs(slope) <= SAME_T * abs(bend)
        is_peak = bend < 0 if turns_here else (inner_slope if terrace else slope) * end > 0
        if level > floor and is_peak:
            peaks = np.concatenate([peaks, [end]])
        elif level > floor and turns_here:
            dips = np.concatenate([dips, [end]])
    return np.sort(peaks), np.sort(dips)


def trace(array: Factor, element: Factor, *, mirrored: bool) -> Profile:
    """All nulls, dips and peaks of element × array."""
    flat_element = math.isinf(element.step)

    def both(t: Floats) -> Floats:
        return array.curve(t) + element.curve(t)

    curve = array.curve if flat_element else both
    nulls = merge([array.zeros, element.zeros])
    if math.isinf(array.step) and (flat_element or np.isinf(array.curve(np.zeros(1))[0, 0])):
        return Profile(curve, array.zeros, NOTHING, NOTHING, NOTHING)

    low, high = (-1.0, 1.0) if mirrored else (SEAM, SEAM + 1)
    outermost = nulls.t[:1].tolist() + nulls.t[-1:].tolist()
    ends = [end for end in (low, high) if end not in outermost]
    step = min(array.step, element.step, 1 / 32)
    if flat_element and array.surveyed:
        peaks, dips = (t[(t >= low) & (t <= high)] for t in (array.peaks, array.dips))
    else:
        concave = array.concave and element.concave
        knots = np.concatenate([ends, [] if concave else _knots(array, step, nulls.t, low, high)])
        peaks, dips = turning_points(curve, knots, nulls.t, concave=concave, floor=array.floor)
    if mirrored and ends:
        peaks, dips = _settle_ends(curve, ends, peaks, dips, array.floor, step)
    return Profile(curve, nulls, dips, peaks, curve(peaks)[0])


def surveyed(factor: Factor) -> Factor:
    """A periodic factor, with every dip and peak of one period solved for."""
    profile = trace(factor, constant(), mirrored=False)
    return replace(factor, dips=profile.dips, peaks=profile.peaks, surveyed=True)
