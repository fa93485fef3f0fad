"""`analyze`: every null, maximum and figure of merit, solved for rather than sampled."""

from operator import attrgetter

import numpy as np

from .arrays import Array
from .common import DB_PER_LOG_POWER, spherical_deg
from .cuts import Cut, angle_at, array_axis, choose_cut, coordinate
from .results import Analysis, Maximum, Minimum, Null, NullSource
from .solver.lobes import lobe_kinds
from .solver.power import line_mean_power, sphere_mean_power
from .solver.profile import nearest_gap
from .solver.solution import Solution, solve
from .solver.sphere import SphereField
from .solver.widths import half_power_edges_deg, null_width_deg
from .solver.zeros import SAME_T

_BY_ANGLE = attrgetter("angle_deg")


def _nulls(solution: Solution) -> tuple[Null, ...]:
    zeros, element = solution.profile.nulls, solution.element_factor.zeros
    element_orders = element.order.max(initial=0) * (nearest_gap(zeros.t, element.t) <= SAME_T)
    angles = angle_at(solution.cut, zeros.t).tolist()
    nulls = []
    for angle, order, own in zip(
        angles, zeros.order.tolist(), element_orders.tolist(), strict=True
    ):
        source: NullSource = "array" if not own else "element" if order == own else "both"
        nulls.append(Null(angle, source, order))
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


def _maxima(array: Array, solution: Solution) -> tuple[Maximum, ...]:
    profile = solution.profile
    levels = DB_PER_LOG_POWER * (profile.peak_levels - solution.log_peak)
    levels[levels > -1e-11] = 0
    angles = angle_at(solution.cut, profile.peaks)
    maxima = map(Maximum, angles.tolist(), levels.tolist(), lobe_kinds(array, solution))
    return tuple(sorted(maxima, key=_BY_ANGLE))


def _directivity(array: Array, solution: Solution) -> float:
    axis = array_axis(array)
    if axis is None:
        return 1 / sphere_mean_power(SphereField(array), solution.log_peak)
    offsets_wl = array.positions_wl @ axis
    return 1 / line_mean_power(
        solution.array_factor.curve,
        solution.log_peak,
        array.element,
        float(axis[2]),
        float(np.ptp(offsets_wl)),
        len(offsets_wl),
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
    main = next((lobe for lobe in maxima if lobe.kind == "main"), None)
    half_power_deg: tuple[float, ...] = ()
    hpbw_deg = fnbw_deg = sll_db = None
    if main is None:
        silent = np.isinf(solution.log_level(np.array([45.0]))[0])
        reason = "the whole cut is a null" if silent else "the cut is constant"
        missing = dict.fromkeys(("hpbw_deg", "fnbw_deg", "sll_db"), reason)
    else:
        missing = {}
        log_main = solution.log_peak + main.level_db / DB_PER_LOG_POWER
        edges = half_power_edges_deg(solution, main.angle_deg, log_main)
        if edges is None:
            missing["hpbw_deg"] = "never falls to half power"
        else:
            hpbw_deg = float(edges[1] - edges[0])
            low, high = sorted(angle_at(solution.cut, coordinate(solution.cut, edges)).tolist())
            half_power_deg = (low, high) if high - low > 1e-7 else (low,)
        fnbw_deg = null_width_deg(solution, main.angle_deg)
        if fnbw_deg is None:
            missing["fnbw_deg"] = "no nulls"
        sides = [lobe.level_db for lobe in maxima if lobe.kind == "side"]
        if sides:
            sll_db = max(sides) - main.level_db
        else:
            missing["sll_db"] = "no side lobes"
    return Analysis(
        array,
        solution.cut,
        _nulls(solution),
        _minima(solution),
        maxima,
        half_power_deg,
        hpbw_deg,
        fnbw_deg,
        sll_db,
        _directivity(array, solution),
        *spherical_deg(solution.peak_direction),
        missing,
    )
