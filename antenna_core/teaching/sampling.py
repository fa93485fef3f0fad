"""Samples for drawing. They pass through every null and peak, so no lobe is cut short."""

import math
from dataclasses import dataclass

import numpy as np

from ..analysis.beams import peak_direction
from ..analysis.pattern import sphere_db
from ..common import (
    DB_PER_LOG_POWER,
    Floats,
    log_power_db,
    log_power_of,
    spherical_deg,
    subdivide,
    unit_vectors,
)
from ..model.aperture import Aperture
from ..model.arrays import Array, aperture_of
from ..model.cuts import Cut, angle_at, coordinate
from ..model.elements import ELEMENTS
from ..solver import factors
from ..solver.profile import nearest_gap
from ..solver.solution import Solution, log_peak_of, solve
from ..solver.sphere import sphere_field

GRID_STEP_DEG = 0.5
_CUT_POINTS = 6000


@dataclass(frozen=True)
class CutSamples:
    """Each level is relative to its own peak over the sphere."""

    angle_deg: Floats
    total_db: Floats
    array_db: Floats


def _features_deg(solution: Solution) -> Floats:
    profile, cut = solution.profile, solution.cut
    t = np.concatenate([profile.nulls.t, profile.dips, profile.peaks, profile.horizons])
    return np.unique(np.concatenate([angle_at(cut, t), [cut.start_deg, cut.stop_deg]]))


def _with_the_grid(cut: Cut, lobes_deg: Floats) -> Floats:
    grid = np.arange(cut.start_deg, cut.stop_deg, GRID_STEP_DEG)
    return np.sort(np.concatenate([lobes_deg, grid[nearest_gap(grid, lobes_deg) > 1e-3]]))


def _log_samples(aperture: Aperture, cut: Cut, points: int) -> tuple[Floats, Floats, Floats]:
    """Angles, ln(total power / its peak), and ln|AF|² where 0 is all elements in phase.

    About `points` samples at most, or two to a lobe where there are more lobes than that.
    """
    solution = solve(aperture, cut)
    profile, features = solution.profile, _features_deg(solution)
    parts = min(max(points // len(features), 1), 12)
    # Closer together toward each end, where a null falls steeply and a peak turns.
    shares = np.sin(np.pi / 2 * np.arange(parts) / parts) ** 2
    lobes = np.append(features[:-1, None] + np.diff(features)[:, None] * shares, features[-1])
    angles = _with_the_grid(cut, lobes)

    def zeroed(log_power: Floats, zeros: Floats) -> Floats:
        # An angle names its zero only to within rounding.
        zeros_deg = np.sort(angle_at(cut, zeros))
        if not cut.mirrored:
            zeros_deg = np.append(zeros_deg, zeros_deg[:1] + 360)
        return np.where(nearest_gap(angles, zeros_deg) < 1e-9, -np.inf, log_power)

    total, factor = zeroed(solution.log_level(angles), profile.nulls.t), solution.array_factor
    if solution.element_factor is factors.UNITY:
        return angles, total, total + solution.log_peak
    return angles, total, zeroed(factor.curve(coordinate(cut, angles))[0], factor.zeros.t)


def sample_cut(array: Array, cut: Cut) -> CutSamples:
    aperture = aperture_of(array)
    angles, total, alone = _log_samples(aperture, cut, _CUT_POINTS)
    array_db = log_power_db(np.minimum(alone - log_peak_of(aperture.bare), 0))
    return CutSamples(angles, log_power_db(total), array_db)


def cut_angles_deg(array: Array, cut: Cut) -> Floats:
    """Angles for a list of levels: even steps from each feature to the next."""
    features = _features_deg(solve(aperture_of(array), cut))
    parts = min(max(_CUT_POINTS // len(features), 1), 8)
    return _with_the_grid(cut, subdivide(features, parts))


def element_cut_db(element: str, cut: Cut, angle_deg: Floats) -> Floats:
    return log_power_db(log_power_of(ELEMENTS[element].field(cut.directions(angle_deg))))


@dataclass(frozen=True)
class SphereSamples:
    """`level_db[i, j]` lies toward (theta_deg[i], phi_deg[j]). `resolved`: no lobe is skipped."""

    theta_deg: Floats
    phi_deg: Floats
    level_db: Floats
    resolved: bool


def _rough_db(array: Array, theta_deg: Floats, phi_deg: Floats) -> Floats:
    """`sphere_db` to the accuracy of a picture. A line's exact curve is the faster anyway."""
    aperture = aperture_of(array)
    if aperture.axis is not None:
        return sphere_db(array, theta_deg, phi_deg)
    size = sphere_field(aperture).rough_field(unit_vectors(theta_deg, phi_deg))
    return log_power_db(np.minimum(log_power_of(size) - log_peak_of(aperture), 0))


def sample_sphere(array: Array, most_rows: int) -> SphereSamples:
    """A θ–φ grid, as fine as the array's size calls for, that passes through the peak."""
    peak_theta, peak_phi = spherical_deg(peak_direction(aperture_of(array)))
    radius_wl = sphere_field(aperture_of(array)).radius_wl
    rows = min(max(2 * math.ceil(16 * radius_wl), 48), most_rows)
    theta = np.unique(np.append(np.linspace(0, 180, rows + 1), [peak_theta, 180 - peak_theta]))
    phi = np.unique(np.append(np.linspace(0, 360, 2 * rows + 1), peak_phi))
    resolved = rows >= 4 * math.pi * radius_wl
    return SphereSamples(theta, phi, _rough_db(array, theta[:, None], phi), resolved)


def sample_uv(array: Array, points: int) -> tuple[Floats, Floats]:
    """Direction cosines, and levels[v, u] over the upper half-space; NaN outside the circle."""
    cosines = np.linspace(-1, 1, points)
    u, v = np.meshgrid(cosines, cosines)
    sin_theta = np.hypot(u, v)
    inside = sin_theta <= 1
    levels = np.full(u.shape, np.nan)
    levels[inside] = _rough_db(
        array, np.degrees(np.arcsin(sin_theta[inside])), np.degrees(np.arctan2(v, u)[inside])
    )
    return cosines, levels


@dataclass(frozen=True)
class Multiplication:
    """Both factors round one plane, each relative to its peak over the sphere, and their product.

    The product is not scaled again: its own peak over the sphere is `peak_db`.
    """

    angle_deg: Floats
    element_db: Floats
    array_db: Floats
    total_db: Floats
    peak_db: float


def multiply(array: Array, cut: Cut) -> Multiplication:
    aperture = aperture_of(array)
    angles, total, alone = _log_samples(aperture, cut, _CUT_POINTS // 3)
    bare_log_peak = log_peak_of(aperture.bare)
    log_peak = min(log_peak_of(aperture) - bare_log_peak, 0)
    return Multiplication(
        angles,
        element_cut_db(array.element, cut, angles),
        log_power_db(np.minimum(alone - bare_log_peak, 0)),
        log_power_db(total + log_peak),
        DB_PER_LOG_POWER * log_peak,
    )
