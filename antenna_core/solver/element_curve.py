"""The element factor along a cut, in the same form as an array factor."""

import math
from functools import lru_cache

import numpy as np

from ..common import Floats
from ..model.cuts import Cut
from ..model.elements import Element
from .factors import Factor, constant
from .trigsum import powers
from .zeros import exact_zeros


@lru_cache(maxsize=32)
def element_factor(element: Element, cut: Cut) -> Factor:
    """ln(element power) against the cut's coordinate t."""
    axis_z, side_z = (cut.directions([cut.start_deg, cut.start_deg + 90])[:, 2] ** 2).tolist()
    if not element.null_order or axis_z + side_z == 0:
        return constant()
    order, terms = float(element.null_order), element.log_smooth_terms.T
    has_smooth_part = bool(terms.any())

    def sin_squared(t: Floats) -> tuple[Floats, Floats, Floats | float]:
        if not cut.mirrored:
            turn = 2 * np.pi * t
            return np.sin(turn) ** 2, 2 * np.pi * np.sin(2 * turn), 8 * np.pi**2 * np.cos(2 * turn)
        if side_z:
            return t**2, 2 * t, 2.0
        return 1 - axis_z + axis_z * (1 - t) * (1 + t), -2 * axis_z * t, -2 * axis_z

    def curve(t: Floats) -> Floats:
        w, slope, bend = sin_squared(t)
        w = np.maximum(w, 1e-100)
        # Derivatives by w first, and then by t through the chain rule.
        by_w = order / w
        rows = np.array([order * np.log(w), by_w, -by_w / w])
        if has_smooth_part:
            rows += terms.dot(powers(w, terms.shape[1]))
        rows[2] = rows[2] * slope**2 + rows[1] * bend
        rows[1] *= slope
        return rows

    if not cut.mirrored:
        poles = [0.0, 0.5]
    elif side_z:
        poles = [0.0]
    else:
        poles = [-1.0, 1.0] if math.isclose(axis_z, 1, abs_tol=1e-15) else []
    zeros = exact_zeros(np.array(poles), element.null_order)
    return Factor(curve, zeros, 1 / 32, concave=cut.mirrored)
