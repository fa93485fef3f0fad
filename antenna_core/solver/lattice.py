"""The directions in which every element's phase repeats that of a beam."""

import math

import numpy as np

from ..common import Floats, cross, lengths, unit
from .phasor import cycles_phasor
from .sphere import CHUNK, SphereField

_NONE = np.empty((0, 3))


def in_step(field: SphereField, directions: Floats, beam: Floats) -> np.ndarray:
    """Whether the elements' phases toward each direction are those toward the beam."""
    apart, sizes, rows = directions - beam, np.abs(field.currents), CHUNK // len(field.currents) + 1
    sums = [
        cycles_phasor(apart[first : first + rows] @ field.positions_wl.T) @ sizes
        for first in range(0, max(len(apart), 1), rows)
    ]
    return np.abs(np.concatenate(sums)) > 1 - 1e-9


def _offsets_wl(field: SphereField) -> tuple[Floats, Floats]:
    """From the strongest element to each, and the shortest of them that has a length."""
    offsets = field.positions_wl - field.positions_wl[np.abs(field.currents).argmax()]
    reaches = lengths(offsets)
    return offsets, offsets[np.where(reaches > 1e-10, reaches, np.inf).argmin()]


def _short_sides(field: SphereField) -> Floats:
    """Two short steps, not along one line, from the strongest element to others."""
    offsets, first = _offsets_wl(field)
    along = unit(first)
    widths = lengths(offsets - offsets.dot(along)[:, None] * along)
    second = offsets[np.where(widths > 1e-3 * widths.max(), lengths(offsets), np.inf).argmin()]
    return np.array([first, second])


def _those_in_step(field: SphereField, found: Floats, beam: Floats) -> Floats:
    # A few elements rule out most directions, and spare the sum over all.
    sample = field.positions_wl[np.argsort(-np.abs(field.currents), kind="stable")[:8]]
    if np.sort(np.abs(field.currents))[-len(sample)] > 1e-4:
        slips = (found - beam) @ (sample - sample[0]).T
        found = found[(np.abs(slips - np.rint(slips)) < 0.01).all(axis=1)]
    return found[in_step(field, found, beam)] if len(found) else _NONE


def periods(field: SphereField, longest: float, *, in_line: bool) -> Floats:
    """The shifts of direction cosines that repeat the array factor of a line or a flat array."""
    sides = _offsets_wl(field)[1][None] if in_line else _short_sides(field)
    most = np.floor(longest * lengths(sides) + 1e-6).astype(int)
    orders = np.indices(2 * most + 1).reshape(len(sides), -1).T - most
    shifts = orders[orders.any(axis=1)] @ np.linalg.solve(sides @ sides.T, sides)
    return _those_in_step(field, shifts[lengths(shifts) < longest + 1e-9], np.zeros(3))


def repeats(field: SphereField, beam: Floats) -> Floats:
    """Each grating direction of elements that do not stand in a line.

    Those of a flat array come in pairs, one on either side of it.
    """
    sides = _short_sides(field)
    paths_wl, reaches_wl = sides @ beam, lengths(sides) + 1e-6
    # Along each side, the path differs from the beam's by a whole number of wavelengths.
    first, second = (
        np.arange(math.ceil(-reach - path), math.floor(reach - path) + 1)
        for path, reach in zip(paths_wl.tolist(), reaches_wl.tolist(), strict=True)
    )
    if len(first) == len(second) == 1 and field.plane is not None:
        return _NONE
    orders = np.empty((len(second), len(first), 2))
    orders[..., 0], orders[..., 1] = first, second[:, None]
    whole = orders.reshape(-1, 2)
    whole = whole[whole.any(axis=1)] if field.plane is not None else whole
    area = cross(*sides)
    reciprocal = np.array([cross(sides[1], area), cross(area, sides[0])]) / area.dot(area)
    flat = (whole + paths_wl) @ reciprocal
    out_squared = 1 - np.vecdot(flat, flat)
    # A beam that was climbed to is placed less exactly than one that was aimed.
    seen = out_squared > -1e-9
    if not seen.any():
        return _NONE
    flat, out = flat[seen], np.sqrt(np.where(out_squared[seen] > 1e-12, out_squared[seen], 0))
    lift = out[:, None] * unit(area)
    found = unit(np.concatenate([flat + lift, (flat - lift)[out > 0]]))
    return _those_in_step(field, found[lengths(found - beam) > 1e-4], beam)
