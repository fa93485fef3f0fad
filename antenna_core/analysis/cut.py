"""`analyze`: every null, maximum and figure of merit, solved for rather than sampled."""

import math
from operator import attrgetter

import numpy as np

from ..common import DB_PER_LOG_POWER, spherical_deg
from ..model.arrays import Array
from ..model.cuts import Cut, angle_at, array_axis, choose_cut
from ..solver.power import line_mean_power, sphere_mean_power
from ..solver.solution import Solution, solve
from ..solver.sphere import SphereField
from ..solver.widths import half_power_edges, null_edges, width_deg
from ..solver.zeros import SAME_T
from .lobes import lobe_kinds
from .results import Analysis, Maximum, Minimum, Null, NullSource

_BY_ANGLE = attrgetter("angle_deg")


def _nulls(solution: Solution) -> tuple[Null, ...]:
    zeros, element = solution.profile.nulls, solution.element_factor.zeros
    orders = zeros.order.tolist()
    sources: list[NullSource] = ["array"] * len(orders)
    for t, own in zip(element.t.tolist(), element.order.tolist(), strict=True):
        for k in range(*zeros.t.searchsorted([t - SAME_T, t + SAME_T]).tolist()):
            sources[k] = "element" if orders[k] == own else "both"
    nulls = map(Null, angle_at(solution.cut, zeros.t).tolist(), sources, orders)
    return tuple(sorted(nulls, key=_BY_ANGLE))


def _minima(solution: Solution) -> tuple[Minimum, ...]:
    dips = solution.profile.dips
    if not len(dips):
        return ()
    noise = solution.array_factor.floor + solution.element_factor.curve(dips)[0]
    depths = np.maximum(solution.profile.curve(dips)[0], noise)
    levels = DB_PER_LOG_POWER * (depths - solution.log_peak)
    minima = map(Minimum, angle_at(solution.cut, dips).tolist(), levels.tolist())
    return tuple(sorted(minima, key=_BY_ANGLE))


def _maxima(array: Array, solution: Solution) -> list[Maximum]:
    """In the order of the profile's peaks."""
    profile = solution.profile
    levels = DB_PER_LOG_POWER * (profile.peak_levels - solution.log_peak)
    levels[levels > -1e-11] = 0
    angles = angle_at(solution.cut, profile.peaks).tolist()
    return list(map(Maximum, angles, levels.tolist(), lobe_kinds(array, solution, angles)))


def _directivity(array: Array, solution: Solution) -> float:
    axis = array_axis(array)
    if axis is None:
        return 1 / sphere_mean_power(SphereField(array), solution.log_peak)
    return 1 / line_mean_power(
        solution.array_factor.curve,
        solution.log_peak,
        array.element,
        float(axis[2]),
        array.extent_wl,
        len(array.positions_wl),
    )


def analyze(array: Array, *, cut: str = "elevation", cut_phi_deg: float | None = None) -> Analysis:
    """Solve a cut of the total pattern, and the directivity over the whole sphere.

    A line has one cut, with angles from its axis. For other arrays `cut` is "azimuth" (the
    xy plane) or "elevation" (through z at `cut_phi_deg`, by default the steered azimuth).

    >>> from antenna_core import LinearArray
    >>> result = analyze(LinearArray(n=10, d_wl=0.25, scan_deg=0))
    >>> round(result.hpbw_deg, 4), round(result.nulls[0].angle_deg, 4)
    (69.4185, 53.1301)
    """
    return analyze_cut(array, choose_cut(array, cut, cut_phi_deg))


def analyze_cut(array: Array, cut: Cut) -> Analysis:
    solution = solve(array, cut)
    maxima = _maxima(array, solution)
    main = next((k for k, lobe in enumerate(maxima) if lobe.kind == "main"), None)
    half_power_deg: tuple[float, ...] = ()
    hpbw_deg = fnbw_deg = sll_db = None
    if main is None:
        silent = np.isinf(solution.log_level(np.array([45.0]))[0])
        reason = "the whole cut is a null" if silent else "the cut is constant"
        missing = dict.fromkeys(("hpbw_deg", "fnbw_deg", "sll_db"), reason)
    else:
        missing = {}
        main_t = solution.profile.peaks.item(main)
        log_main = solution.profile.peak_levels.item(main)
        nulls = null_edges(solution, main_t)
        edges = half_power_edges(solution, main_t, log_main, nulls)
        hpbw_deg, fnbw_deg = width_deg(cut, edges), width_deg(cut, nulls)
        if hpbw_deg is None:
            missing["hpbw_deg"] = "never falls to half power"
        else:
            crossings = np.array([t for t in edges if math.isfinite(t)])
            angles = sorted(angle_at(cut, crossings).tolist())
            half_power_deg = tuple(angles if angles[-1] - angles[0] > 1e-7 else angles[:1])
        if fnbw_deg is None:
            missing["fnbw_deg"] = "no nulls"
        sides = [lobe.level_db for lobe in maxima if lobe.kind == "side"]
        if sides:
            sll_db = max(sides) - maxima[main].level_db
        else:
            missing["sll_db"] = "no side lobes"
    return Analysis(
        array,
        solution.cut,
        _nulls(solution),
        _minima(solution),
        tuple(sorted(maxima, key=_BY_ANGLE)),
        half_power_deg,
        hpbw_deg,
        fnbw_deg,
        sll_db,
        _directivity(array, solution),
        *spherical_deg(solution.peak_direction),
        missing,
    )
