"""Pattern cuts: a great circle, and the coordinate t in which the solver walks along it."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import cosdg, sindg

from ..common import Floats, Vector, check_choice, check_range, unit_vectors
from .arrays import AXES, PHI_RANGE_DEG, Array, CustomArray, LinearArray, SteeredArray
from .geometry import TOLERANCE_WL, line_axis

PLANES = ("elevation", "azimuth")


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


def _vector(values: Floats) -> Vector:
    x, y, z = (values + 0.0).tolist()
    return x, y, z


def array_axis(array: Array) -> Floats | None:
    """The axis of a linear array, or of a custom one whose elements stand in a line."""
    if isinstance(array, LinearArray):
        return np.array(AXES[array.axis])
    return line_axis(array.positions_wl) if isinstance(array, CustomArray) else None


def spacing_along_wl(array: LinearArray, cut: Cut) -> float:
    """A line's spacing, projected on the direction at which a mirrored cut starts."""
    k = AXES[array.axis].index(1)
    along = cosdg(cut.start_deg) * cut.zero[k] + sindg(cut.start_deg) * cut.quarter[k]
    return array.d_wl * float(along)


def line_cut(axis: Floats) -> Cut:
    """The cut through a line whose second direction is level, which keeps it mirrored."""
    if axis[2] == 1:
        return Cut(AXES["z"], AXES["x"], "θ")
    level = np.array([-axis[1], axis[0], 0]) / math.hypot(axis[0], axis[1])
    return Cut(_vector(axis), _vector(level), "φ" if axis[0] == 1 else "γ")


def plane_cut(array: Array, plane: str, phi_deg: float) -> Cut:
    """The xy plane, or the plane through z at azimuth φ, where negative θ lies at φ + 180°."""
    if plane == "azimuth":
        zero, quarter, symbol, first_deg = AXES["x"], (0.0, 1.0, 0.0), "φ", 0.0
    else:
        zero, quarter, symbol, first_deg = AXES["z"], _vector(unit_vectors(90, phi_deg)), "θ", -90.0
    shadow = array.positions_wl @ np.array([zero, quarter, (0, 0, 0)]).T
    axis = line_axis(shadow)
    if np.ptp(shadow, axis=0).max() <= TOLERANCE_WL:
        return Cut(zero, quarter, symbol, first_deg)
    if axis is not None:
        axis_deg = round(math.degrees(math.atan2(axis[1], axis[0])), 10)
        if plane == "azimuth" or array.element == "isotropic" or axis_deg % 90 == 0:
            return Cut(zero, quarter, symbol, first_deg + (axis_deg - first_deg) % 180)
    return Cut(zero, quarter, symbol, 2 * first_deg, mirrored=False)


def choose_cut(array: Array, plane: str = "elevation", phi_deg: float | None = None) -> Cut:
    """A line has its one principal cut. Other arrays are cut through their beam by default."""
    check_choice("cut", plane, PLANES)
    if phi_deg is not None:
        check_range("cut_phi_deg", phi_deg, PHI_RANGE_DEG)
    axis = array_axis(array)
    if axis is not None:
        return line_cut(axis)
    if phi_deg is None:
        phi_deg = array.scan_phi_deg if isinstance(array, SteeredArray) else 0.0
    return plane_cut(array, plane, phi_deg)
