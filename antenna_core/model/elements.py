"""Element factors. Every element points along z, so its field depends on θ alone."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np
from numpy.polynomial import Chebyshev, Polynomial

from ..common import Floats


@dataclass(frozen=True)
class Element:
    """Field = sin(θ)^null_order × smooth(cos θ), peaking at 1 where θ = 90°.

    Splitting off the zero on the z axis leaves a part that never vanishes, so the
    solver can take logarithms of it. The solver also assumes a log-concave field.
    """

    label: str
    null_order: int
    polarisation: Literal["none", "theta", "phi"]
    smooth: Callable[[Floats], Floats] = np.ones_like
    effective_length_wl: float | None = None

    def field(self, sin_squared: Floats) -> Floats:
        """The field at sin²θ, which keeps its precision near the axis where cos θ does not."""
        cos_theta = np.sqrt(np.maximum(1 - sin_squared, 0))
        return np.sqrt(sin_squared) ** self.null_order * self.smooth(cos_theta)

    @cached_property
    def log_smooth_terms(self) -> Floats:
        """Columns of power-series coefficients in sin²θ: ln(smooth²) and two derivatives."""
        fit = Chebyshev.interpolate(
            lambda w: 2 * np.log(self.smooth(np.sqrt(1 - w))), 10, domain=[0, 1]
        ).convert(kind=Polynomial)
        terms = np.zeros((11, 3))
        for order in range(3):
            coefficients = fit.deriv(order).coef
            terms[: len(coefficients), order] = coefficients
        return terms


def _half_wave_smooth(cos_theta: Floats) -> Floats:
    # cos(π/2·cos θ) / sin²θ, written without the 0/0 on the axis.
    return np.pi / 4 * (np.sinc((1 - cos_theta) / 2) + np.sinc((1 + cos_theta) / 2))


ELEMENTS = {
    "isotropic": Element("Isotropic", 0, "none"),
    "short_dipole": Element("Short dipole", 1, "theta"),
    "half_wave_dipole": Element("Half-wave dipole", 1, "theta", _half_wave_smooth, 1 / np.pi),
    "small_loop": Element("Small loop", 1, "phi"),
}


def element_field(name: str, directions: Floats) -> Floats:
    """The named element's field toward unit vectors of shape (..., 3)."""
    return ELEMENTS[name].field(directions[..., 0] ** 2 + directions[..., 1] ** 2)
