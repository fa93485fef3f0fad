"""`analyze`: every null, maximum and figure of merit, solved for rather than sampled."""

import math
from operator import attrgetter

import numpy as np

from ..common import DB_PER_LOG_POWER, Floats, spherical_deg
from ..model.aperture import Aperture
from ..model.arrays import Array, aperture_of
from ..model.cuts import Cut, angle_at, choose_cut
from ..model.pipeline import in_effect
from ..solver.cut_trace import ground_factor, trace_cut
from ..solver.element_curve import element_factor
from ..solver.power import mean_power
from ..solver.profile import nearest_gap
from ..solver.solution import Solution, log_peak_of, solve
from ..solver.widths import edges_among, lobe_edges, width_deg
from ..solver.zeros import SAME_T, Zeros
from .beam import NOTICED_DEG
from .lobes import TIE, cut_kinds
from .principals import peak_direction
from .results import Analysis, Maximum, Minimum, Null, NullSource

_BY_ANGLE = attrgetter("angle_deg")


def _nulls(aperture: Aperture, solution: Solution) -> tuple[Null, ...]:
    zeros, cut = solution.profile.nulls, solution.cut
    orders = zeros.order.tolist()
    sources: list[NullSource] = ["array"] * len(orders)
    causes: dict[NullSource, Zeros] = {"element": element_factor(aperture.element, cut).zeros}
    if aperture.ground:
        causes["ground"] = ground_factor(aperture, cut).zeros
    for cause, its in causes.items():
        for t, own in zip(its.t.tolist(), its.order.tolist(), strict=True):
            for k in range(*zeros.t.searchsorted([t - SAME_T, t + SAME_T]).tolist()):
                sources[k] = cause if orders[k] == own else "both"
    nulls = map(Null, angle_at(solution.cut, zeros.t).tolist(), sources, orders)
    return tuple(sorted(nulls, key=_BY_ANGLE))


def nulls_by_factor(aperture: Aperture, cut: Cut) -> dict[str, Floats]:
    """The angles of the "total" pattern's nulls, and of each factor's where anything radiates."""
    traced = trace_cut(aperture, cut)
    total_t = traced.profile.nulls.t
    is_silent = traced.array_factor.silent or traced.element_factor.silent
    factors = {
        "element": element_factor(aperture.element, cut),
        "ground": ground_factor(aperture, cut),
        "array": traced.array_factor,
    }
    found = {
        name: each.zeros.t[
            is_silent | (nearest_gap(each.zeros.t, total_t) <= np.maximum(each.zeros.slack, SAME_T))
        ]
        for name, each in factors.items()
    }
    return {name: angle_at(cut, t) for name, t in {**found, "total": total_t}.items()}


def _minima(solution: Solution) -> tuple[Minimum, ...]:
    dips = solution.profile.dips
    if not len(dips):
        return ()
    noise = solution.array_factor.floor + solution.element_factor.curve(dips)[0]
    depths = np.maximum(solution.profile.curve(dips)[0], noise)
    levels = DB_PER_LOG_POWER * (depths - solution.log_peak)
    minima = map(Minimum, angle_at(solution.cut, dips).tolist(), levels.tolist())
    return tuple(sorted(minima, key=_BY_ANGLE))


def _maxima(aperture: Aperture, solution: Solution) -> list[Maximum]:
    """In the order of the profile's peaks."""
    profile = solution.profile
    levels = DB_PER_LOG_POWER * (profile.peak_levels - solution.log_peak)
    levels[levels > -1e-11] = 0
    angles = angle_at(solution.cut, profile.peaks).tolist()
    return list(map(Maximum, angles, levels.tolist(), cut_kinds(aperture, solution.cut)))


def maxima_of(array: Array, cut: Cut) -> list[Maximum]:
    """A cut's maxima in rising angle, without the cost of a whole analysis."""
    aperture = aperture_of(array)
    return sorted(_maxima(aperture, solve(aperture, cut)), key=_BY_ANGLE)


def _widths(
    aperture: Aperture, solution: Solution, main: int
) -> tuple[tuple[float, ...], list[float | None]]:
    """The half-power angles; and the widths between them, between nulls and between valleys."""
    cut, profile = solution.cut, solution.profile
    half, nulls = lobe_edges(aperture, cut, main)
    main_t, valleys = profile.peaks.item(main), nulls
    if len(dips := profile.dips):
        kinds = cut_kinds(aperture, cut)
        if "beam" in (kinds[main - 1], kinds[(main + 1) % len(kinds)]):
            # The ripples of a shaped beam do not end it.
            dips = dips[profile.curve(dips)[0] < profile.peak_levels[main] - math.log(2) - TIE]
        valleys = edges_among(solution, np.concatenate([profile.nulls.t, dips]), main_t)
    angles = sorted(angle_at(cut, np.array([t for t in half if math.isfinite(t)])).tolist())
    if angles and angles[-1] - angles[0] <= 1e-7:
        angles = angles[:1]
    return tuple(angles), [width_deg(cut, edges) for edges in (half, nulls, valleys)]


def analyze(
    array: Array,
    *,
    cut: str = "elevation",
    cut_phi_deg: float | None = None,
    cut_turn_deg: float | None = None,
) -> Analysis:
    """Solve a cut of the total pattern, and the figures of the whole sphere.

    Parameters
    ----------
    cut : "elevation", through z, or "azimuth", the xy plane. A line's cut holds its axis, from
        which its angles count, and it ignores this.
    cut_phi_deg : the azimuth of an elevation cut in degrees; the steered one unless given
    cut_turn_deg : turns a line's cut about its axis, right-handed, in degrees

    >>> from antenna_core import LinearArray
    >>> result = analyze(LinearArray(n=10, d_wl=0.25, scan_deg=0))
    >>> round(result.hpbw_deg, 4), round(result.nulls[0].angle_deg, 4)
    (69.4185, 53.1301)
    """
    return analyze_cut(array, choose_cut(aperture_of(array), cut, cut_phi_deg, cut_turn_deg))


def analyze_cut(array: Array, cut: Cut) -> Analysis:
    array = in_effect(array)
    aperture = aperture_of(array)
    solution = solve(aperture, cut)
    maxima = _maxima(aperture, solution)
    main = next((k for k, lobe in enumerate(maxima) if lobe.kind == "main"), None)
    half_power_deg: tuple[float, ...] = ()
    hpbw_deg = fnbw_deg = main_lobe_width_deg = sll_db = None
    if main is None:
        silent = solution.array_factor.silent or solution.element_factor.silent
        reason = "the whole cut is a null" if silent else "the cut is constant"
        missing = dict.fromkeys(("hpbw_deg", "fnbw_deg", "sll_db"), reason)
    else:
        missing = {}
        half_power_deg, (hpbw_deg, fnbw_deg, main_lobe_width_deg) = _widths(
            aperture, solution, main
        )
        if hpbw_deg is None:
            missing["hpbw_deg"] = "never falls to half power"
        if fnbw_deg is None:
            missing["fnbw_deg"] = "no nulls"
        sides = [lobe.level_db for lobe in maxima if lobe.kind == "side"]
        if sides:
            sll_db = max(sides) - maxima[main].level_db
        else:
            missing["sll_db"] = "no side lobes"
    if aperture.axis is not None and main is not None and maxima[main].level_db > -TIE:
        peak = cut.directions(maxima[main].angle_deg)
    else:
        peak = peak_direction(aperture)
    return Analysis(
        array,
        cut,
        _nulls(aperture, solution),
        _minima(solution),
        tuple(sorted(maxima, key=_BY_ANGLE)),
        half_power_deg,
        hpbw_deg,
        fnbw_deg,
        sll_db,
        1 / mean_power(aperture, log_peak_of(aperture)),
        *spherical_deg(peak),
        missing,
        main_lobe_width_deg,
    )


def element_shapes_the_cut(result: Analysis) -> bool:
    return not math.isinf(element_factor(aperture_of(result.array).element, result.cut).step)


def open_ends_deg(result: Analysis) -> tuple[float | None, float | None]:
    """Where the half-power width, and the whole lobe's, run on into the beam's mirror image.

    A beam on the axis does so by nature, and does not count.
    """
    cut, main = result.cut, result.main
    if main is None or not cut.mirrored:
        return None, None
    if min(main.angle_deg - cut.start_deg, cut.stop_deg - main.angle_deg) < NOTICED_DEG:
        return None, None

    horizons_deg = angle_at(cut, solve(aperture_of(result.array), cut).profile.horizons).tolist()
    # A horizon is an edge too, and lies just beyond a lobe that is cut off at its peak.
    walls = [at + side for at in horizons_deg for side in (-1e-5, 1e-5)]

    def open_end(edges: list[float]) -> float | None:
        edges = edges and [*edges, *walls]
        if not edges or min(edges) < main.angle_deg < max(edges):
            return None
        return cut.start_deg if edges[0] > main.angle_deg else cut.stop_deg

    valleys = [each.angle_deg for group in (result.nulls, result.minima) for each in group]
    return open_end(list(result.half_power_deg)), open_end(valleys)
