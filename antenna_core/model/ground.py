"""An endless, perfectly conducting, level plane, and the images that stand for it."""

from dataclasses import dataclass

import numpy as np

from ..common import ArrayError, Floats
from .elements import Element
from .geometry import TOLERANCE_WL, UP, is_parallel, is_perpendicular

GROUND_RANGE_WL = (0.0, 20.0)
# A direction this far under the horizon still lies on it.
HORIZON_SLACK = 1e-9
# Opposed images this near leave less than a thousandth of the field.
_SHORTED_WL = 1e-4


@dataclass(frozen=True)
class Ground:
    """The plane lies at `z_wl` in the array's coordinates. Images carry `sign` × the current."""

    z_wl: float
    sign: int

    def images_wl(self, positions_wl: Floats) -> Floats:
        return positions_wl * (1, 1, -1) + (0, 0, 2 * self.z_wl)


def is_upright(element: Element) -> bool:
    return is_parallel(element.frame[2], UP)


def image_sign(element: Element) -> int:
    """The field along the plane must vanish: a level dipole's image opposes it, as does an upright
    loop's.
    """
    if element.polarisation == "none":
        raise ArrayError(
            "ground needs dipoles or loops: an image's sign follows from the polarisation, "
            "and this element has none"
        )
    if not (is_upright(element) or is_perpendicular(element.frame[2], UP)):
        raise ArrayError("ground needs elements that are upright or level")
    return 1 if is_upright(element) == (element.polarisation == "theta") else -1


def ground_under(positions_wl: Floats, element: Element, height_wl: float) -> Ground:
    """The plane that lies `height_wl` under the lowest element's centre."""
    ground = Ground(float(positions_wl[:, 2].min()) - height_wl, image_sign(element))
    highest_wl = float(positions_wl[:, 2].max()) - ground.z_wl
    if ground.sign < 0 and highest_wl < _SHORTED_WL:
        kind = "level dipoles" if element.polarisation == "theta" else "flat loops"
        raise ArrayError(f"{kind} that lie on the ground are cancelled by their images; raise them")
    reach_wl = element.length_wl / 2 if is_upright(element) else 0
    if height_wl < reach_wl - TOLERANCE_WL and highest_wl > TOLERANCE_WL:
        raise ArrayError(
            f"an upright half-wave dipole whose centre is {height_wl:.4g} wavelengths high would "
            f"pierce the ground; it needs {reach_wl:g}, or 0 for a level array of monopoles"
        )
    return ground


def is_above(directions: Floats) -> np.ndarray:
    return directions[..., 2] > -HORIZON_SLACK


def upward(directions: Floats) -> Floats:
    """Of each direction and its image, the upper one. A climb to the horizon ends just off it."""
    raised = np.array(directions)
    raised[..., 2] = np.where(np.abs(raised[..., 2]) < 1e-7, 0, np.abs(raised[..., 2]))
    return raised
