"""The far-field pattern at given angles, in dB relative to its peak over the sphere."""

import numpy as np
from numpy.typing import ArrayLike

from ..common import Floats, finite, log_power_db, log_power_of, unit_vectors
from ..model.arrays import Array
from ..model.cuts import array_axis, choose_cut
from ..model.elements import element_field
from ..solver.solution import solve
from ..solver.sphere import SphereField


def pattern_db(
    array: Array, angle_deg: ArrayLike, *, cut: str = "elevation", cut_phi_deg: float | None = None
) -> Floats:
    """Levels along the cut that `analyze` uses, shaped like `angle_deg`, floored at −300 dB.

    >>> from antenna_core import LinearArray
    >>> pattern_db(LinearArray(n=2, d_wl=0.5), [0, 60, 90]).round(4).tolist()
    [-300.0, -3.0103, 0.0]
    """
    angles = finite("angle_deg", angle_deg)
    levels = solve(array, choose_cut(array, cut, cut_phi_deg)).log_level(angles.ravel())
    return log_power_db(np.minimum(levels, 0)).reshape(angles.shape)


def sphere_db(array: Array, theta_deg: ArrayLike, phi_deg: ArrayLike) -> Floats:
    """Levels toward (θ, φ), which broadcast against each other, floored at −300 dB."""
    directions = unit_vectors(finite("theta_deg", theta_deg), finite("phi_deg", phi_deg))
    solution, axis = solve(array, choose_cut(array)), array_axis(array)
    if axis is None:
        levels = SphereField(array).log_power(directions)
    else:
        t = np.clip(-directions @ axis, -1, 1)
        levels = solution.array_factor.curve(t.ravel())[0].reshape(t.shape)
        levels = levels + log_power_of(element_field(array.element, directions))
    return log_power_db(np.minimum(levels - solution.log_peak, 0))
