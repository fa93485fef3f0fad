"""Samples for drawing. They pass through every null and peak, so no lobe is cut short."""

import math
from dataclasses import dataclass

import numpy as np

from ..analysis.pattern import sphere_db
from ..analysis.principals import peak_direction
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
from ..model.geometry import UP
from ..model.ground import is_above
from ..solver import factors
from ..solver.cut_trace import trace_cut
from ..solver.profile import nearest_gap
from ..solver.solution import Solution, log_peak_of, solve
from ..solver.sphere import sphere_field

GRID_STEP_DEG = 0.5
_CUT_POINTS = 6000
# Round a null or a horizon, where the level falls steeply.
_BESIDE_DEG = np.array([-0.2, -0.05, -1e-3, 0, 1e-3, 0.05, 0.2])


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


def log_samples(aperture: Aperture, cut: Cut, points: int) -> tuple[Floats, Floats, Floats]:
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
    if len(profile.horizons):
        # The level may drop there at once, which takes a sample on either side.
        beside = (angle_at(cut, profile.horizons)[:, None] + (-1e-3, 1e-3)).ravel()
        angles = np.union1d(angles, beside[(beside > cut.start_deg) & (beside < cut.stop_deg)])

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
    angles, total, alone = log_samples(aperture, cut, _CUT_POINTS)
    array_db = log_power_db(np.minimum(alone - log_peak_of(aperture.summed), 0))
    return CutSamples(angles, log_power_db(total), array_db)


def cut_angles_deg(array: Array, cut: Cut) -> Floats:
    """Angles for a list of levels: even steps from each feature to the next."""
    features = _features_deg(solve(aperture_of(array), cut))
    parts = min(max(_CUT_POINTS // len(features), 1), 8)
    return _with_the_grid(cut, subdivide(features, parts))


def sample_lone_element(aperture: Aperture, cut: Cut) -> tuple[Floats, Floats]:
    """Angles, and the level of all that multiplies the array factor: element and ground factor."""
    factor = trace_cut(aperture, cut).element_factor
    lobes = min(math.ceil(4 * (aperture.height_wl or 0)) + 1, 8)
    angle_deg = np.linspace(cut.start_deg, cut.stop_deg, 360 * lobes * (2 - cut.mirrored) + 1)
    edges = [factor.lit.low, factor.lit.high] if factor.lit else []
    near_deg = angle_at(cut, np.append(factor.zeros.t, edges))[:, None] + _BESIDE_DEG
    angle_deg = np.union1d(angle_deg, np.clip(near_deg, cut.start_deg, cut.stop_deg))
    return angle_deg, log_power_db(log_power_of(aperture.lone_field(cut.directions(angle_deg))))


def dark_side_deg(aperture: Aperture, cut: Cut) -> float | None:
    """The middle of the half of the cut's circle into which nothing radiates, if there is one."""
    if not aperture.ground and aperture.element.front_power is None:
        return None
    front = UP if aperture.ground else aperture.element.frame[2]
    along, across = front @ cut.zero, front @ cut.quarter
    return math.degrees(math.atan2(-across, -along)) if math.hypot(along, across) > 1e-9 else None


def lit_span_deg(aperture: Aperture, cut: Cut) -> tuple[float, float]:
    """The part of the tables' range that a plot against angle needs."""
    if (dark_deg := dark_side_deg(aperture, cut)) is None or cut.mirrored:
        return cut.start_deg, cut.stop_deg
    first_deg = round(cut.start_deg + (dark_deg + 90 - cut.start_deg + 1e-9) % 360, 6)
    is_whole = first_deg + 180 <= cut.stop_deg
    return (first_deg, first_deg + 180) if is_whole else (cut.start_deg, cut.stop_deg)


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
    toward = unit_vectors(theta_deg, phi_deg)
    size = sphere_field(aperture).rough_field(toward)
    if aperture.ground:
        size *= is_above(toward)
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
    """The factors round one plane, each relative to its peak over the sphere, and their product.

    The product is not scaled again: its own peak over the sphere is `peak_db`. `ground_db` is
    None in free space. Where the elements' heights differ, it only darkens the lower half, and
    the array factor takes in the images.
    """

    angle_deg: Floats
    element_db: Floats
    ground_db: Floats | None
    array_db: Floats
    total_db: Floats
    peak_db: float


def multiply(array: Array, cut: Cut) -> Multiplication:
    aperture = aperture_of(array)
    angles, total, alone = log_samples(aperture, cut, _CUT_POINTS // 3)
    bare_log_peak, toward = log_peak_of(aperture.summed), cut.directions(angles)
    log_peak = min(log_peak_of(aperture) - bare_log_peak, 0)
    ground = np.abs(aperture.ground_field(toward)) * is_above(toward)
    return Multiplication(
        angles,
        log_power_db(log_power_of(aperture.element.field(toward))),
        log_power_db(log_power_of(ground * (ground > 1e-12))) if aperture.ground else None,
        log_power_db(np.minimum(alone - bare_log_peak, 0)),
        log_power_db(total + log_peak),
        DB_PER_LOG_POWER * log_peak,
    )
