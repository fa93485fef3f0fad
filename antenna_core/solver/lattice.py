"""The directions in which every element's phase repeats that of a beam."""

import math

import numpy as np

from ..common import Floats, unit
from .phasor import cycles_phasor
from .sphere import CHUNK, SphereField


def in_step(field: SphereField, directions: Floats, beam: Floats) -> np.ndarray:
    """Whether the elements' phases toward each direction are those toward the beam."""
    pieces = np.array_split(directions - beam, len(directions) * len(field.currents) // CHUNK + 1)
    sizes = np.abs(field.currents)
    sums = [cycles_phasor(piece @ field.positions_wl.T) @ sizes for piece in pieces]
    return np.abs(np.concatenate(sums)) > 1 - 1e-9


def _short_sides(field: SphereField) -> Floats:
    """Two short steps, not along one line, from the strongest element to others."""
    offsets = field.positions_wl - field.positions_wl[np.argmax(np.abs(field.currents))]
    lengths = np.linalg.norm(offsets, axis=1)
    first = offsets[np.argmin(np.where(lengths > 1e-10, lengths, np.inf))]
    widths = np.linalg.norm(np.cross(offsets, unit(first)), axis=1)
    second = offsets[np.argmin(np.where(widths > 1e-3 * widths.max(), lengths, np.inf))]
    return np.array([first, second])


def repeats(field: SphereField, beam: Floats) -> Floats:
    """Each grating direction of elements that do not stand in a line.

    Those of a flat array come in pairs, one on either side of it.
    """
    sides = _short_sides(field)
    paths_wl, reaches_wl = sides @ beam, np.linalg.norm(sides, axis=1) + 1e-6
    # Along each side, the path differs from the beam's by a whole number of wavelengths.
    orders = [
        np.arange(math.ceil(-reach - path), math.floor(reach - path) + 1)
        for path, reach in zip(paths_wl.tolist(), reaches_wl.tolist(), strict=True)
    ]
    whole = np.stack(np.meshgrid(*orders), axis=-1).reshape(-1, 2)
    whole = whole[whole.any(axis=1)] if field.plane is not None else whole
    flat = (whole + paths_wl) @ np.linalg.pinv(sides).T
    out_squared = 1 - (flat**2).sum(axis=1)
    # A beam that was climbed to is placed less exactly than one that was aimed.
    seen = out_squared > -1e-9
    flat, out = flat[seen], np.sqrt(np.where(out_squared[seen] > 1e-12, out_squared[seen], 0))
    lift = np.outer(out, unit(np.cross(*sides)))
    found = unit(np.concatenate([flat + lift, (flat - lift)[out > 0]]))
    found = found[np.linalg.norm(found - beam, axis=1) > 1e-4]
    # A few elements rule out most directions, and spare the sum over all.
    sample = field.positions_wl[np.argsort(-np.abs(field.currents), kind="stable")[:8]]
    if np.sort(np.abs(field.currents))[-len(sample)] > 1e-4:
        slips = (found - beam) @ (sample - sample[0]).T
        found = found[(np.abs(slips - np.rint(slips)) < 0.01).all(axis=1)]
    return found[in_step(field, found, beam)]
