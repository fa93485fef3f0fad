"""Multiplies the array factor by the element's and finds every feature of the product."""

import math
from dataclasses import dataclass

import numpy as np

from ..common import Floats
from .extrema import LogCurve, turning_points
from .factors import SEAM, Factor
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
    after = np.searchsorted(padded, t)
    return np.minimum(padded[after] - t, t - padded[after - 1])


def _knots(array: Factor, element: Factor, nulls: Floats, low: float, high: float) -> Floats:
    step = min(array.step, element.step, 1 / 32)
    grid = low + step * (np.arange(math.ceil((high - low) / step)) + KNOT_OFFSET)
    inner = np.unique(np.concatenate([grid, array.dips, array.peaks]))
    inner = inner[(inner > low + 1e-9) & (inner < high - 1e-9)]
    return inner[nearest_gap(inner, nulls) > 1e-9]


def _settle_ends(
    curve: LogCurve, ends: Floats, peaks: Floats, dips: Floats, floor: float
) -> tuple[Floats, Floats]:
    """Move turns that rounding left beside an end onto it, and add the ends that are peaks."""
    level, slope, bend = curve(ends)
    for end, end_level, end_slope, end_bend in zip(ends, level, slope, bend, strict=True):
        peaks = peaks[np.abs(peaks - end) > SAME_T]
        dips = dips[np.abs(dips - end) > SAME_T]
        turns_here = abs(end_slope) <= SAME_T * abs(end_bend)
        if end_level > floor and (end_bend < 0 if turns_here else end_slope * end > 0):
            peaks = np.append(peaks, end)
        elif end_level > floor and turns_here:
            dips = np.append(dips, end)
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
    ends = np.array([low, high])
    ends = ends[nearest_gap(ends, nulls.t) > 0]
    concave = array.concave and element.concave
    knots = ends if concave else np.concatenate([ends, _knots(array, element, nulls.t, low, high)])
    peaks, dips = turning_points(curve, knots, nulls.t, concave=concave, floor=array.floor)
    if mirrored and len(ends):
        peaks, dips = _settle_ends(curve, ends, peaks, dips, array.floor)
    return Profile(curve, nulls, dips, peaks, curve(peaks)[0])
