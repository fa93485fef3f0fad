"""The far-field pattern at given angles, in dB relative to its peak over the sphere."""

import numpy as np
from numpy.typing import ArrayLike

from ..common import (
    Complexes,
    Floats,
    finite,
    log_power_db,
    log_power_of,
    unit_phasors,
    unit_vectors,
)
from ..model.arrays import Array, aperture_of
from ..model.cuts import choose_cut, line_cut
from ..model.elements import ISOTROPIC
from ..model.ground import is_above
from ..solver.cut_trace import array_factor
from ..solver.solution import log_peak_of, solve
from ..solver.sphere import sphere_field
from .results import Analysis


def pattern_db(
    array: Array,
    angle_deg: ArrayLike,
    *,
    cut: str = "elevation",
    cut_phi_deg: float | None = None,
    cut_turn_deg: float | None = None,
) -> Floats:
    """Levels along the cut that `analyze` uses, shaped like `angle_deg`, floored at −300 dB.

    Parameters
    ----------
    angle_deg : angles of the cut in degrees; a line's are from its axis
    cut, cut_phi_deg, cut_turn_deg : as for `analyze`

    >>> from antenna_core import LinearArray
    >>> pattern_db(LinearArray(n=2, d_wl=0.5), [0, 60, 90]).round(4).tolist()
    [-300.0, -3.0103, 0.0]
    """
    angles, aperture = finite("angle_deg", angle_deg), aperture_of(array)
    levels = solve(aperture, choose_cut(aperture, cut, cut_phi_deg, cut_turn_deg)).log_level(
        angles.ravel()
    )
    return log_power_db(np.minimum(levels, 0)).reshape(angles.shape)


def sphere_db(array: Array, theta_deg: ArrayLike, phi_deg: ArrayLike) -> Floats:
    """Levels in dB relative to the peak, floored at −300 dB.

    Parameters
    ----------
    theta_deg, phi_deg : degrees from z, and from x toward y; they broadcast against each other
    """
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


def far_field(array: Array, theta_deg: ArrayLike, phi_deg: ArrayLike) -> Complexes:
    """The complex far field: the element's field, with its peak at 1, times Σ Iₘ·exp(jk r̂·hₘ).

    The currents are `array.currents`, and phases count from the origin of `positions_wl`. Over
    ground the sum takes in the images. It is a plain sum, so it has no digits 300 dB down.

    Parameters
    ----------
    theta_deg, phi_deg : degrees from z, and from x toward y; they broadcast against each other

    >>> from antenna_core import LinearArray
    >>> far_field(LinearArray(n=2), [90, 60], 0).round(6).tolist()
    [(2+0j), (1+1j)]
    """
    directions = unit_vectors(finite("theta_deg", theta_deg), finite("phi_deg", phi_deg))
    aperture, toward = aperture_of(array), directions.reshape(-1, 3)
    sources, field = aperture.imaged, np.empty(len(toward), dtype=complex)
    # An upright element on the plane lies on its own image, unless it is half of one dipole.
    doubled = aperture.height_wl == 0 and not aperture.element.length_wl
    for start in range(0, len(toward), 1024):
        part = slice(start, start + 1024)
        field[part] = unit_phasors(360 * toward[part] @ sources.positions_wl.T) @ sources.currents
    field *= aperture.element.field(toward) * (2 if doubled else 1)
    return (field * is_above(toward) if aperture.ground else field).reshape(directions.shape[:-1])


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
