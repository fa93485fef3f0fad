"""Elements: each has a field toward any direction, and is round about an axis of its own."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Literal

import numpy as np
from numpy.polynomial.polynomial import polyval

from ..caching import cached_property
from ..common import Floats, Vector
from .geometry import frame_about, is_parallel, is_perpendicular

# A direction this close to a one-sided element's horizon lies on it.
ON_HORIZON = 1e-12
Q_RANGE = (0.0, 20.0)
_COSINES = np.linspace(-1, 1, 65)
# Dividing by 1 − x turns each term of a series in x into the sum of the terms up to it.
_HALF_WAVE_SERIES = np.cumsum(
    [(-((np.pi / 2) ** 2)) ** k / math.factorial(2 * k) for k in range(10)]
)


@dataclass(frozen=True, eq=False)
class Element:
    """At the angle α from `axis`, the field is the product of these parts:

    - sin(α)^`null_order`, for a null at both ends of the axis;
    - cos(α/2)^`back_order`, for a null straight behind;
    - cos(α)^`front_power` in front and nothing behind, if `front_power` is given;
    - `smooth(cos α)`, which is never zero.

    With the zeros named, the solver need not search for them. The field is 1 where
    cos α = `peak_cosine`, and does not rise again on either side.
    """

    label: str
    polarisation: Literal["none", "theta", "phi"] = "none"
    axis: Vector = (0.0, 0.0, 1.0)
    null_order: int = 0
    back_order: int = 0
    front_power: float | None = None
    smooth: Callable[[Floats], Floats] = np.ones_like
    peak_cosine: float = 0.0
    effective_length_wl: float | None = None
    length_wl: float = 0.0

    def __post_init__(self) -> None:
        for end in (-1, 1):
            field = self.field_at(np.linspace(self.peak_cosine, end, 65))
            if abs(field[0] - 1) > 1e-9 or np.diff(field).max() > 1e-12:
                raise ValueError(f"{self.label}: the field must fall from 1 at peak_cosine")
        if self.smooth(_COSINES).min() <= 0:
            raise ValueError(f"{self.label}: smooth must stay above zero; name each zero's order")

    @cached_property
    def frame(self) -> Floats:
        """Rows of the element's own x, y and z."""
        return frame_about(np.array(self.axis))

    @cached_property
    def two_sided(self) -> bool:
        """Whether its back is the mirror image of its front."""
        smooth = self.smooth(_COSINES)
        even = bool(np.abs(smooth - smooth[::-1]).max() < 1e-14)
        return even and self.front_power is None and not self.back_order

    @cached_property
    def isotropic(self) -> bool:
        return bool((self.field_at(_COSINES) == 1).all())

    def is_round_about(self, direction: Floats) -> bool:
        return self.isotropic or is_parallel(self.frame[2], direction)

    def is_mirrored_by(self, normal: Floats) -> bool:
        """Whether reflection in the plane with this normal leaves its pattern as it was."""
        return is_perpendicular(self.frame[2], normal) or (
            self.two_sided and self.is_round_about(normal)
        )

    def field_at(self, cosine: Floats, sin_squared: Floats | None = None) -> Floats:
        """The field at cos α. Near the axis, `sin_squared` keeps the digits that cos α loses."""
        if sin_squared is None:
            sin_squared = np.maximum(1 - cosine**2, 0)
        field = np.sqrt(sin_squared) ** self.null_order * self.smooth(cosine)
        if self.back_order:
            field *= (np.maximum(1 + cosine, 0) / 2) ** (self.back_order / 2)
        if self.front_power is not None:
            field *= np.where(cosine > -ON_HORIZON, np.maximum(cosine, 0) ** self.front_power, 0)
        return field

    def field(self, directions: Floats) -> Floats:
        """The field toward unit vectors of shape (..., 3)."""
        own = directions @ self.frame.T
        return self.field_at(own[..., 2], own[..., 0] ** 2 + own[..., 1] ** 2)


def _half_wave_smooth(cosine: Floats) -> Floats:
    """cos(π/2·cos α) / sin²α by its series in cos²α, which has no 0/0 on the axis."""
    return polyval(cosine * cosine, _HALF_WAVE_SERIES)


ISOTROPIC = Element("Isotropic")
ELEMENTS = {
    "isotropic": ISOTROPIC,
    "short_dipole": Element("Short dipole", "theta", null_order=1),
    "half_wave_dipole": Element(
        "Half-wave dipole",
        "theta",
        null_order=1,
        smooth=_half_wave_smooth,
        effective_length_wl=1 / np.pi,
        length_wl=0.5,
    ),
    "small_loop": Element("Small loop", "phi", null_order=1),
    "cosine": Element("Patch (cosine)", front_power=1.0, peak_cosine=1.0),
}


@lru_cache(maxsize=256)
def adjusted(element: Element, axis: Vector | None, front_power: float | None) -> Element:
    """The element turned, or with another cosine law. Equal ones are the very same object."""
    axis = element.axis if axis is None or element.isotropic else axis
    front_power = element.front_power if front_power is None else front_power
    if (axis, front_power) == (element.axis, element.front_power):
        return element
    return replace(element, axis=axis, front_power=front_power)
