"""Beamwidths, measured round the whole circle so that a beam may span the axis.

The edges of a beam are a pair of t, either side of its peak. On a mirrored cut an edge is
infinite where the beam runs on across the axis, to end at the image of its other edge.
"""

import math
from bisect import bisect
from functools import lru_cache

import numpy as np

from ..common import Floats, Indices
from ..model.aperture import Aperture
from ..model.cuts import Cut
from .extrema import falling_roots
from .solution import Solution, solve

Edges = tuple[float, float]
_ENDS = np.array([-1.0, 1.0])
# A valley this close to half power, in ln(power), only touches it.
_TOUCH = 1e-13


def _about(cut: Cut, t: Floats, main_t: float) -> Floats:
    """The features, and on a full circle their repeats, within a turn of the main lobe."""
    if cut.mirrored:
        return t
    above = main_t + (t - main_t) % 1
    return np.concatenate([above - 1, above])


def _nearest(t: list[float], main_t: float) -> Edges:
    rising = sorted([-math.inf, *t, math.inf])
    after = bisect(rising, main_t)
    return rising[after - 1], rising[after]


def width_deg(cut: Cut, edges: Edges) -> float | None:
    """None for a beam with neither edge."""
    low, high = edges
    if math.isinf(low) and math.isinf(high):
        return None
    if not cut.mirrored:
        return 360 * (high - low)
    if math.isinf(low) or math.isinf(high):
        return 2 * math.degrees(math.acos(-high if math.isinf(low) else low))
    return math.degrees(math.acos(low) - math.acos(high))


def edges_among(solution: Solution, valleys: Floats, main_t: float) -> Edges:
    """The nearest of `valleys` on either side of the main lobe, or a horizon if that is nearer."""
    cut, horizons = solution.cut, solution.profile.horizons
    edges = _about(cut, np.concatenate([valleys, horizons]), main_t).tolist()
    # A lobe that is cut off at its peak has its edge on the dark side.
    if len(horizons) and np.abs(_about(cut, horizons, main_t) - main_t).min() < 1e-12:
        dark = 1 if np.isinf(solution.profile.curve(np.array([main_t + 1e-6]))[0, 0]) else -1
        edges = [t for t in edges if abs(t - main_t) >= 1e-12] + [main_t + dark * 1e-14]
    return _nearest(edges, main_t)


def half_power_edges(solution: Solution, main_t: float, log_main: float, nulls: Edges) -> Edges:
    """Where the pattern first falls to half the main lobe's power, between its `nulls`."""
    cut, profile = solution.cut, solution.profile
    target = log_main - math.log(2)
    valleys = np.concatenate([profile.dips, _ENDS]) if cut.mirrored else profile.dips
    valleys = _about(cut, valleys, main_t)
    valleys = valleys[(valleys > nulls[0]) & (valleys < nulls[1])]
    levels = profile.curve(valleys)[0].tolist() if len(valleys) else []
    excess = {at: level - target for at, level in zip(valleys.tolist(), levels, strict=True)}
    edges = list(_nearest([*nulls, *(at for at in excess if excess[at] < _TOUCH)], main_t))
    crests = _about(cut, profile.peaks[profile.peak_levels > target], main_t).tolist()
    crests = [at for at in crests if edges[0] < at < edges[1]]
    brackets = np.array([(edges[0], min(crests)), (max(crests), edges[1])])
    # A valley that only touches half power is a double root, which Newton's method would blur.
    sides = [k for k, at in enumerate(edges) if math.isfinite(at) and excess.get(at, -1) < -_TOUCH]

    def stepper(t: Floats, _: Indices) -> tuple[Floats, Floats]:
        rows = profile.curve(t)
        above, slope = rows[0] - target, rows[1]
        # The field is nearly straight on a lobe's flank, where its logarithm is not.
        newton = 2 * np.expm1(above / -2) / slope
        # Halley's correction, capped so that a flat stretch cannot pass for a root.
        bent = newton * (slope / 4 + rows[2] / (2 * slope))
        return (t - main_t) * above, newton / (1 + np.minimum(np.maximum(bent, -0.5), 1.0))

    for side, root in zip(sides, falling_roots(stepper, *brackets[sides].T).tolist(), strict=True):
        edges[side] = root
    return edges[0], edges[1]


@lru_cache(maxsize=8)
def lobe_edges(aperture: Aperture, cut: Cut, peak: int) -> tuple[Edges, Edges]:
    """The half-power edges and the nulls of one of a cut's peaks, by its place in the profile."""
    solution = solve(aperture, cut)
    profile = solution.profile
    t, level = profile.peaks.item(peak), profile.peak_levels.item(peak)
    nulls = edges_among(solution, profile.nulls.t, t)
    return half_power_edges(solution, t, level, nulls), nulls
