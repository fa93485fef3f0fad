"""Recognises the layouts that have a faster or more exact method: lines, planes and grids."""

import math
from dataclasses import dataclass

import numpy as np

from ..common import Complexes, Floats

TOLERANCE_WL = 1e-9
MAX_ELEMENTS = 1024
MAX_EXTENT_WL = 100.0
MAX_GRID_EXTENT_WL = 440.0
MAX_LINE_EXTENT_WL = 2600.0
SCAN_RANGE_DEG = (0.0, 180.0)
PHI_RANGE_DEG = (-360.0, 360.0)
AXES = {"z": (0.0, 0.0, 1.0), "x": (1.0, 0.0, 0.0)}
ORIENTATIONS = {"x": AXES["x"], "y": (0.0, 1.0, 0.0), "z": AXES["z"]}
UP = np.array(AXES["z"])


def is_perpendicular(first: Floats, second: Floats) -> bool:
    """Whether two unit vectors stand at right angles."""
    return bool(abs(first @ second) < 1e-12)


def is_parallel(first: Floats, second: Floats) -> bool:
    """Whether two unit vectors lie along one line, either way round."""
    return bool(abs(first @ second) > 1 - 1e-15)


def frame_about(axis: Floats) -> Floats:
    """Rows of three unit vectors, right-handed, of which `axis` is the last."""
    x, y, z = axis = axis / np.linalg.norm(axis)
    if (across := math.hypot(x, y)) < 1e-12:
        return np.diag([1.0, z, z])
    return np.array([[z * x / across, z * y / across, -across], [-y / across, x / across, 0], axis])


def middle_wl(positions_wl: Floats) -> Floats:
    """The middle of the box that holds the points."""
    return np.asarray((positions_wl.min(axis=0) + positions_wl.max(axis=0)) / 2)


def line_axis(positions_wl: Floats) -> Floats | None:
    """The unit vector of the line through all the points, or None if there is no such line.

    It points along +x, +y or +z if it can, and otherwise from the first point to the last.
    """
    offsets = positions_wl - positions_wl[0]
    lengths = np.linalg.norm(offsets, axis=1)
    if lengths.max() <= TOLERANCE_WL:
        return np.array([0.0, 0.0, 1.0])
    axis = offsets[np.argmax(lengths)] / lengths.max()
    if np.abs(offsets - np.outer(offsets @ axis, axis)).max() > TOLERANCE_WL:
        return None
    axis[np.abs(axis) < 1e-12] = 0
    if np.count_nonzero(axis) == 1:
        return np.abs(np.sign(axis))
    return np.asarray(axis if offsets[-1] @ axis >= 0 else -axis)


def is_level(positions_wl: Floats) -> bool:
    """Whether all the points lie at one height."""
    return bool(np.ptp(positions_wl[:, 2]) <= TOLERANCE_WL)


def plane_frame(positions_wl: Floats) -> Floats | None:
    """Rows of the long side, the short side and the normal of the plane through all the points.

    None if there is no such plane. The normal points up, if it can.
    """
    offsets = positions_wl - positions_wl.mean(axis=0)
    frame = np.linalg.svd(offsets, full_matrices=len(offsets) < 3)[2]
    if np.abs(offsets @ frame[2]).max() > TOLERANCE_WL:
        return None
    frame[2, np.abs(frame[2]) < 1e-12] = 0
    frame[2] *= np.sign(frame[2, np.flatnonzero(frame[2])[-1]])
    return frame


@dataclass(frozen=True)
class Grid:
    """Currents of shape (len(x_wl), len(y_wl)) on evenly spaced rows and columns."""

    x_wl: Floats
    y_wl: Floats
    currents: Complexes


def even_grid(positions_wl: Floats, currents: Complexes) -> Grid | None:
    """The level, mostly filled grid that the elements sit on, if there is one."""
    if not is_level(positions_wl):
        return None
    x, column = np.unique(positions_wl[:, 0], return_inverse=True)
    y, row = np.unique(positions_wl[:, 1], return_inverse=True)
    # A file holds 15 digits, so the far rows of a wide grid are rounded more.
    rounding_wl = max(1e-12, 3e-14 * np.ptp(positions_wl, axis=0).max())
    uneven = any(np.abs(np.diff(values, 2)).max(initial=0) > rounding_wl for values in (x, y))
    if uneven or len(x) * len(y) > 4 * len(currents):
        return None
    table = np.zeros((len(x), len(y)), dtype=complex)
    np.add.at(table, (column, row), currents)
    return Grid(x, y, table)
