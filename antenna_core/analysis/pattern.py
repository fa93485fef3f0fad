"""The far-field pattern at given angles, in dB relative to its peak over the sphere."""

import numpy as np
from numpy.typing import ArrayLike

from ..common import Floats, finite, log_power_db, log_power_of, unit_vectors
from ..model.arrays import Array, aperture_of
from ..model.cuts import choose_cut, line_cut
from ..model.elements import ISOTROPIC
from ..solver.cut_trace import array_factor
from ..solver.solution import log_peak_of, solve
from ..solver.sphere import sphere_field
from .results import Analysis


def pattern_db(
    array: Array, angle_deg: ArrayLike, *, cut: str = "elevation", cut_phi_deg: float | None = None
) -> Floats:
    """Levels along the cut that `analyze` uses, shaped like `angle_deg`, floored at −300 dB.

    >>> from antenna_core import LinearArray
    >>> pattern_db(LinearArray(n=2, d_wl=0.5), [0, 60, 90]).round(4).tolist()
    [-300.0, -3.0103, 0.0]
    """
    angles, aperture = finite("angle_deg", angle_deg), aperture_of(array)
    levels = solve(aperture, choose_cut(aperture, cut, cut_phi_deg)).log_level(angles.ravel())
    return log_power_db(np.minimum(levels, 0)).reshape(angles.shape)


def sphere_db(array: Array, theta_deg: ArrayLike, phi_deg: ArrayLike) -> Floats:
    """Levels toward (θ, φ), which broadcast against each other, floored at −300 dB."""
    directions = unit_vectors(finite("theta_deg", theta_deg), finite("phi_deg", phi_deg))
    aperture, toward = aperture_of(array), directions.reshape(-1, 3)
    if (axis := aperture.axis) is None or aperture.ground:
        levels = sphere_field(aperture).lit_log_power(toward)
    else:
        curve = array_factor(aperture.bare, line_cut(axis, ISOTROPIC)).curve
        levels = curve(np.clip(-toward @ axis, -1, 1))[0]
        levels = levels + log_power_of(aperture.element.field(toward))
    levels = levels.reshape(directions.shape[:-1]) - log_peak_of(aperture)
    return log_power_db(np.minimum(levels, 0))


def level_range_db(result: Analysis, first_deg: float, last_deg: float) -> tuple[float, float]:
    """The lowest and the highest level of a cut between two angles."""
    cut = result.cut
    turns = [
        each.angle_deg for group in (result.nulls, result.minima, result.maxima) for each in group
    ]
    turns += [2 * cut.start_deg - angle for angle in turns] if cut.mirrored else []
    inside = [angle for angle in turns if (angle - first_deg) % 360 <= last_deg - first_deg]
    angles_deg = np.array([first_deg, last_deg, *inside], dtype=float)
    levels_db = log_power_db(solve(aperture_of(result.array), cut).log_level(angles_deg))
    return float(levels_db.min()), float(levels_db.max())
