"""Multiplies the array factor by the element's and finds every feature of the product."""

import math
from dataclasses import dataclass, field, replace

import numpy as np

from ..common import Floats
from .ends import settle_ends
from .extrema import LogCurve, turning_points
from .factors import SEAM, UNITY, Factor, Lit
from .zeros import KNOT_OFFSET, NOTHING, SAME_T, Zeros, exact_zeros, merge


@dataclass(frozen=True)
class Profile:
    """The total pattern of a cut against t. Ends of a mirrored cut count among the peaks.

    `horizons` bound the stretch in which a one-sided element radiates nothing.
    """

    curve: LogCurve
    nulls: Zeros
    dips: Floats
    peaks: Floats
    peak_levels: Floats
    horizons: Floats = field(default_factory=NOTHING.copy)


def nearest_gap(t: Floats, rising: Floats) -> Floats:
    """The distance from each t to the nearest of a rising list."""
    padded = np.concatenate([[-np.inf], rising, [np.inf]])
    after = padded.searchsorted(t)
    return np.minimum(padded[after] - t, t - padded[after - 1])


def _knots(features: Floats, step: float, nulls: Floats, low: float, high: float) -> Floats:
    grid = low + step * (np.arange(math.ceil((high - low) / step)) + KNOT_OFFSET)
    inner = np.unique(np.concatenate([grid, features]))
    inner = inner[(inner > low + 1e-9) & (inner < high - 1e-9)]
    return inner[nearest_gap(inner, nulls) > 1e-9]


def _open_ends(low: float, high: float, nulls: Floats) -> list[tuple[float, int]]:
    """The ends that are not nulls, each with the way that leads out."""
    outermost = nulls[:1].tolist() + nulls[-1:].tolist()
    return [(end, out) for end, out in ((low, -1), (high, 1)) if end not in outermost]


def _trace_lit(
    curve: LogCurve, array: Factor, nulls: Zeros, lit: Lit, step: float, mirrored: bool
) -> Profile:
    """The features in front of a one-sided element."""

    def from_start(t: Floats, start: float) -> Floats:
        return t if mirrored else t - np.floor(t - start)

    horizons = np.array([0.0] if mirrored else [lit.low, lit.high])
    t = from_start(nulls.t, lit.low - 0.25)
    for horizon in horizons.tolist():
        t = np.where(np.abs(t - horizon) <= np.maximum(nulls.slack, SAME_T), horizon, t)
    in_front = (t >= lit.low) & (t <= lit.high)
    walls = np.unique(np.concatenate([t[in_front], horizons if lit.fades else NOTHING]))
    ends = _open_ends(lit.low, lit.high, walls)
    features = from_start(np.concatenate([array.dips, array.peaks]), lit.low - 0.25)
    knots = np.append([end for end, _ in ends], _knots(features, step, walls, lit.low, lit.high))
    turns = turning_points(curve, knots, walls, concave=False, floor=array.floor)
    if ends:
        turns = settle_ends(curve, ends, turns, array.floor, step)
    # A dip on the horizon is only where the pattern is cut off.
    turns = turns[0], turns[1][~np.isin(turns[1], horizons)]
    peaks, dips = (np.sort(from_start(t, SEAM)) for t in turns)
    return Profile(curve, nulls.take(in_front), dips, peaks, curve(peaks)[0], horizons)


def trace(array: Factor, element: Factor, *, mirrored: bool) -> Profile:
    """All nulls, dips and peaks of element × array."""
    flat_element = math.isinf(element.step)

    def both(t: Floats) -> Floats:
        return array.curve(t) + element.curve(t)

    curve = array.curve if element is UNITY else both
    if (flat_element and math.isinf(array.step)) or array.silent or element.silent:
        return Profile(curve, exact_zeros(NOTHING), NOTHING, NOTHING, NOTHING)
    nulls, step = merge([array.zeros, element.zeros]), min(array.step, element.step, 1 / 32)
    if element.lit:
        return _trace_lit(curve, array, nulls, element.lit, step, mirrored)

    low, high = (-1.0, 1.0) if mirrored else (SEAM, SEAM + 1)
    ends = _open_ends(low, high, nulls.t)
    if flat_element and array.surveyed:
        peaks, dips = (t[(t >= low) & (t <= high)] for t in (array.peaks, array.dips))
    else:
        concave, knots = array.concave and element.concave, np.array([end for end, _ in ends])
        if not concave:
            features = np.concatenate([array.dips, array.peaks])
            knots = np.concatenate([knots, _knots(features, step, nulls.t, low, high)])
        peaks, dips = turning_points(curve, knots, nulls.t, concave=concave, floor=array.floor)
    if mirrored and ends:
        peaks, dips = settle_ends(curve, ends, (peaks, dips), array.floor, step)
    return Profile(curve, nulls, dips, peaks, curve(peaks)[0])


def surveyed(factor: Factor) -> Factor:
    """A periodic factor, with every dip and peak of one period solved for."""
    profile = trace(factor, UNITY, mirrored=False)
    return replace(factor, dips=profile.dips, peaks=profile.peaks, surveyed=True)
