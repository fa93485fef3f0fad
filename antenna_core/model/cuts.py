"""Pattern cuts: a great circle, and the coordinate t in which the solver walks along it."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import cosdg, sindg

from ..common import (
    Floats,
    Vector,
    check_choice,
    check_range,
    cross,
    spherical_deg,
    unit,
    unit_vectors,
)
from ..formats import brief
from .aperture import Aperture
from .elements import Element
from .geometry import (
    AXES,
    PHI_RANGE_DEG,
    TOLERANCE_WL,
    UP,
    is_parallel,
    is_perpendicular,
    line_axis,
)

PLANES = ("elevation", "azimuth")
# A line's whole turn starts behind it, so that 0° to 180° stays in one piece.
_DARK_START_DEG = -90.0


@dataclass(frozen=True)
class Cut:
    """Angle 0° points along `zero` and 90° along `quarter`; `symbol` names the angle.

    Tables begin at `start_deg`. They span 180° if the other half is a mirror image,
    and 360° if not.
    """

    zero: Vector
    quarter: Vector
    symbol: str
    start_deg: float = 0.0
    mirrored: bool = True

    @property
    def stop_deg(self) -> float:
        return self.start_deg + (180 if self.mirrored else 360)

    def directions(self, angle_deg: ArrayLike) -> Floats:
        """Unit vectors of shape (..., 3)."""
        angle = np.asarray(angle_deg, dtype=float)[..., None]
        return np.asarray(cosdg(angle) * self.zero + sindg(angle) * self.quarter)


def coordinate(cut: Cut, angle_deg: ArrayLike) -> Floats:
    """t, rising with the angle: minus its cosine on a mirrored cut, and otherwise turns."""
    angle = np.asarray(angle_deg, dtype=float)
    return np.asarray(-cosdg(angle - cut.start_deg) if cut.mirrored else angle / 360)


def angle_at(cut: Cut, t: Floats) -> Floats:
    """The table angle at coordinate t."""
    if cut.mirrored:
        return cut.start_deg + np.degrees(np.arccos(np.minimum(np.maximum(-t, -1.0), 1.0)))
    # A feature that rounding left just short of a full turn belongs at the start.
    offset_deg = np.round(360 * t - cut.start_deg, 9) % 360
    return cut.start_deg + np.where(offset_deg < 360 - 1e-6, offset_deg, 0)


def angle_toward(cut: Cut, direction: Floats) -> float | None:
    """The angle of a direction that lies in the cut's plane."""
    along, across = direction @ np.array(cut.zero), direction @ np.array(cut.quarter)
    return math.degrees(math.atan2(across, along)) if along**2 + across**2 > 1 - 1e-14 else None


def vector(values: Floats) -> Vector:
    x, y, z = (values + 0.0).tolist()
    return x, y, z


def _mirrored_if_it_can_be(cut: Cut, element: Element, whole_start_deg: float) -> Cut:
    """`cut` mirrors the array factor. Unless it mirrors the element too, it takes a whole turn."""
    start, side = cut.directions([cut.start_deg, cut.start_deg + 90])
    axis = element.frame[2]
    if (
        element.isotropic
        or is_perpendicular(axis, side)
        or (element.two_sided and is_perpendicular(axis, start))
    ):
        return cut
    return replace(cut, start_deg=whole_start_deg, mirrored=False)


def line_cut(axis: Floats, element: Element) -> Cut:
    """A line's one cut: through the way that its elements face, or else with a level side."""
    return _line_cut(vector(axis), element)


# One analysis asks for it many times.
@lru_cache(maxsize=32)
def _line_cut(along: Vector, element: Element) -> Cut:
    axis = np.array(along)
    if not (element.two_sided or element.is_round_about(axis)):
        facing = element.frame[2]
        side = unit(facing - (facing @ axis) * axis)
    elif axis[2] == 1:
        side = np.array(AXES["x"])
    else:
        side = np.array([-axis[1], axis[0], 0]) / math.hypot(axis[0], axis[1])
    symbol = "θ" if axis[2] == 1 else "φ" if axis[0] == side[1] == 1 else "γ"
    return _mirrored_if_it_can_be(Cut(vector(axis), vector(side), symbol), element, _DARK_START_DEG)


def line_cut_over_ground(axis: Floats, element: Element) -> Cut:
    """The upright plane through the line, with angles that run from its axis over the zenith."""
    if is_parallel(axis, UP):
        return line_cut(axis, element)
    return Cut(
        vector(axis), vector(unit(UP - axis[2] * axis)), "γ", _DARK_START_DEG, mirrored=False
    )


def plane_cut(aperture: Aperture, plane: str, phi_deg: float) -> Cut:
    """The xy plane, or the plane through z at azimuth φ, where negative θ lies at φ + 180°."""
    if plane == "azimuth":
        zero, quarter, symbol, first_deg = AXES["x"], (0.0, 1.0, 0.0), "φ", 0.0
    else:
        zero, quarter, symbol, first_deg = AXES["z"], vector(unit_vectors(90, phi_deg)), "θ", -90.0
    if aperture.ground:
        return Cut(zero, quarter, symbol, 2 * first_deg, mirrored=False)
    shadow = aperture.positions_wl @ np.array([zero, quarter, (0, 0, 0)]).T
    if np.ptp(shadow, axis=0).max() <= TOLERANCE_WL:
        start_deg = first_deg
    elif (axis := line_axis(shadow)) is not None:
        axis_deg = round(math.degrees(math.atan2(axis[1], axis[0])), 10)
        start_deg = first_deg + (axis_deg - first_deg) % 180
    else:
        return Cut(zero, quarter, symbol, 2 * first_deg, mirrored=False)
    half = Cut(zero, quarter, symbol, start_deg)
    return _mirrored_if_it_can_be(half, aperture.element, 2 * first_deg)


def _turned(cut: Cut, aperture: Aperture, turn_deg: float) -> Cut:
    """A line's cut, turned right-handed about its axis."""
    side = cosdg(turn_deg) * np.array(cut.quarter) + sindg(turn_deg) * cross(cut.zero, cut.quarter)
    symbol = "θ" if cut.zero[2] == 1 else "φ" if cut.zero[0] == side[1] == 1 else "γ"
    half = Cut(cut.zero, vector(side), symbol)
    if aperture.ground and cut.zero[2] != 1 and (cut.zero[2] or side[2]):
        return replace(half, start_deg=_DARK_START_DEG, mirrored=False)
    return _mirrored_if_it_can_be(half, aperture.element, _DARK_START_DEG)


def choose_cut(
    aperture: Aperture,
    plane: str = "elevation",
    phi_deg: float | None = None,
    turn_deg: float | None = None,
) -> Cut:
    """A line's cut holds its axis. Other arrays are cut through their aim by default."""
    check_choice("cut", plane, PLANES)
    for name, angle_deg in (("cut_phi_deg", phi_deg), ("cut_turn_deg", turn_deg)):
        check_range(name, 0 if angle_deg is None else angle_deg, PHI_RANGE_DEG)
    if aperture.axis is None:
        return plane_cut(aperture, plane, aperture.aim_phi_deg if phi_deg is None else phi_deg)
    cut = (line_cut_over_ground if aperture.ground else line_cut)(aperture.axis, aperture.element)
    return _turned(cut, aperture, turn_deg) if turn_deg else cut


def plane_name(cut: Cut) -> str:
    normal = np.abs(cross(cut.zero, cut.quarter))
    if normal.max() > 1 - 1e-15:
        return f"{'xyz'.replace('xyz'[int(np.argmax(normal))], '')} plane"
    if cut.zero[2] == 1:
        return f"φ = {brief(spherical_deg(cut.quarter)[1])}° plane"
    return "line's plane"
