"""Chooses the most exact method for an array and a cut, and keeps what it finds."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache
from operator import attrgetter

import numpy as np

from ..common import ArrayError, Floats, reduce_deg, unit_phasors, wrap_deg
from ..model.arrays import Array, LinearArray, PlanarArray
from ..model.cuts import (
    PLANES,
    Cut,
    angle_at,
    array_axis,
    coordinate,
    line_cut,
    plane_cut,
    spacing_along_wl,
)
from ..model.elements import ELEMENTS
from . import factors
from .element_curve import element_factor
from .factors import Factor
from .peak import sphere_peak
from .profile import Profile, nearest_gap, surveyed, trace
from .rows import taper_factor
from .sphere import SphereField

# With a peak under 1e-8 of the in-phase sum, rounding would show in the figures.
LOG_WEAKEST_PEAK = 2 * math.log(1e-8)


@dataclass(frozen=True)
class Solution:
    """A cut's two factors and their product, and the peak of the whole sphere."""

    cut: Cut
    array_factor: Factor
    element_factor: Factor
    profile: Profile
    peak_direction: Floats
    log_peak: float

    def log_level(self, angle_deg: Floats) -> Floats:
        """ln(power / peak power) at angles of shape (count,); −inf on a null."""
        t = coordinate(self.cut, angle_deg)
        if not self.cut.mirrored:
            t = t - np.floor(t - factors.SEAM)
        on_null = nearest_gap(t, self.profile.nulls.t) < 1e-15
        return np.where(on_null, -np.inf, self.profile.curve(t)[0] - self.log_peak)


def psi_factor(array: LinearArray) -> tuple[Factor, float]:
    """The array factor against ψ / 360°, and the phase step that slides it, in degrees."""
    ideal = taper_factor(array.weighting, array.n, array.sll_db, array.nbar)
    if not array.bits or array.n == 1:
        return ideal, array.phase_step_deg
    errors_deg = wrap_deg(array.phases_deg - reduce_deg(array.feed_phases_deg))
    if np.abs(wrap_deg(errors_deg - errors_deg[1] * np.arange(array.n))).max() < 1e-9:
        # Rounding left an even phase step, so the taper's exact zeros still hold.
        return ideal, array.phase_step_deg + float(errors_deg[1])
    weights = array.currents * unit_phasors(-array.phase_step_deg % 360 * np.arange(array.n))
    return factors.periodic(weights / np.abs(weights).sum()), array.phase_step_deg


def _planar_factor(array: PlanarArray, cut: Cut) -> Factor:
    """The product of a row and a column, which keeps the tapers' exact zeros."""
    slopes = -cut.directions(cut.start_deg) if cut.mirrored else np.ones(2)
    lines = [
        factors.stretched(
            taper_factor(array.weighting, count, array.sll_db, array.nbar),
            spacing_wl * slopes[k],
            -spacing_wl * array.beam_direction[k],
        )
        for k, (count, spacing_wl) in enumerate(zip(array.counts, array.spacings_wl, strict=True))
    ]
    if cut.mirrored:
        silent = any(np.isinf(line.curve(np.zeros(1))[0, 0]) for line in lines)
        return factors.constant(-math.inf) if silent else factors.product(lines)
    # A grid's only cut that is not mirrored is its own plane.
    return surveyed(factors.product([factors.wound(line, k / 4) for k, line in enumerate(lines)]))


def _keeps_its_phases(array: Array) -> bool:
    """Whether rounding, if there is any, changes nothing."""
    return not array.bits or np.abs(wrap_deg(array.phases_deg - array.feed_phases_deg)).max() < 1e-9


def _array_factor(array: Array, cut: Cut) -> Factor:
    if isinstance(array, LinearArray) and cut.mirrored:
        factor, step_deg = psi_factor(array)
        spacing_wl = spacing_along_wl(array, cut)
        return factors.stretched(factor, -spacing_wl, math.fmod(step_deg, 360) / 360)
    if isinstance(array, PlanarArray) and _keeps_its_phases(array):
        return _planar_factor(array, cut)
    field = SphereField(array)
    if cut.mirrored:
        return factors.along_line(
            field.positions_wl @ cut.directions(cut.start_deg), field.currents
        )
    # Harmonics beyond kR die away faster than exponentially.
    phase_span = 2 * math.pi * field.radius_wl
    count = 2 * math.ceil(phase_span + 12 * phase_span ** (1 / 3) + 6) + 1
    return factors.around_circle(field.array_factor(cut.directions(360 * np.arange(count) / count)))


def _trace_cut(array: Array, cut: Cut) -> Solution:
    """A solution whose peak is that of the cut alone."""
    array_part = _array_factor(array, cut)
    element_part = element_factor(ELEMENTS[array.element], cut)
    profile = trace(array_part, element_part, mirrored=cut.mirrored)
    t = profile.peaks if len(profile.peaks) else np.zeros(1)
    levels = profile.peak_levels if len(profile.peaks) else profile.curve(t)[0]
    log_peak = float(levels.max())
    direction = cut.directions(angle_at(cut, t[(levels >= log_peak - 1e-12).argmax()]))
    return Solution(cut, array_part, element_part, profile, direction, log_peak)


def _peak(array: Array, own: Solution) -> tuple[Floats, float]:
    """The strongest direction on the sphere and its ln(power). `own` is any one cut."""
    axis = array_axis(array)
    if axis is None:
        direction, log_peak = sphere_peak(SphereField(array), array.beam_direction)
        if log_peak > own.log_peak - 1e-12:
            return direction, max(log_peak, own.log_peak)
        return own.peak_direction, own.log_peak
    cuts = [line_cut(axis)]
    if 0 < abs(axis[2]) < 1 and ELEMENTS[array.element].null_order:
        # Round each cone about a tilted line, the element is strongest on the horizon, or in
        # the upright plane if the cone does not reach the horizon.
        phi_deg = math.degrees(math.atan2(axis[1], axis[0]))
        cuts = [plane_cut(array, plane, phi_deg) for plane in PLANES]
    best = max(
        (own if cut == own.cut else _trace_cut(array, cut) for cut in cuts),
        key=attrgetter("log_peak"),
    )
    return best.peak_direction, best.log_peak


@lru_cache(maxsize=8)
def solve(array: Array, cut: Cut) -> Solution:
    solution = _trace_cut(array, cut)
    direction, log_peak = _peak(array, solution)
    factored = isinstance(array, LinearArray) and solution.array_factor.floor == -math.inf
    if not factored and log_peak < LOG_WEAKEST_PEAK:
        raise ArrayError("the currents cancel in every direction, to within rounding")
    return replace(solution, peak_direction=direction, log_peak=log_peak)
