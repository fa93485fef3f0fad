"""The summits of a line over ground, whose cones the images break into separate lobes."""

import math
from functools import lru_cache

import numpy as np
from scipy.spatial import KDTree

from ..common import Floats, cross, unit
from ..model.aperture import Aperture
from ..model.geometry import UP, is_parallel
from ..model.ground import upward
from .climb import climb
from .line_summits import as_line, line_summits
from .sphere import sphere_field
from .starts import GUESS_ERROR, summit_starts

_MOST_CLIMBS = 1500
# Summits this near, in widths of a lobe, are one.
_SAME_LOBE = 0.02


def _climbed(line: Aperture, axis: Floats) -> tuple[Floats, Floats]:
    """Enough of the highest to hold every beam, with its twins, and the best side lobe."""
    starts, offsets_wl = summit_starts(line, False), line.positions_wl[line.live] @ axis
    if not len(starts.guesses):
        return starts.directions, starts.guesses
    gaps_wl = np.diff(np.sort(offsets_wl))
    enough = min(8 * math.ceil(2 * gaps_wl.max(initial=0) + 3), len(starts.guesses))
    count = int((starts.guesses > starts.guesses[enough - 1] - GUESS_ERROR).sum())
    summits = climb(sphere_field(line), starts.directions[: min(count, _MOST_CLIMBS)])
    summits = summits.take(summits.reached)
    return summits.directions, summits.levels


@lru_cache(maxsize=8)
def ground_summits(line: Aperture) -> tuple[Floats, Floats]:
    """One direction for each of the highest lobes above the plane, and its ln(power)."""
    if (axis := line.axis) is None:
        raise TypeError("ground_summits takes the result of as_line")
    with_images = as_line(line.imaged)
    directions, levels = line_summits(with_images) if with_images else _climbed(line, axis)
    directions = upward(directions)
    if not is_parallel(axis, UP) and line.element.is_mirrored_by(side := unit(cross(UP, axis))):
        # The two sides of the upright plane through the line are twins.
        side = -side if line.aim is not None and line.aim @ side < 0 else side
        directions = directions - 2 * np.minimum(directions @ side, 0)[:, None] * side
    if len(levels) < 2:
        return directions, levels
    order = np.argsort(-levels, kind="stable")
    directions, levels = directions[order], levels[order]
    frame = np.array([axis, UP])
    sizes_wl = np.ptp(sphere_field(line).positions_wl @ frame.T, axis=0) + 1
    places = np.column_stack([directions @ frame.T * sizes_wl, 0.2 * directions])
    repeats = [later for _, later in KDTree(places).query_pairs(_SAME_LOBE)]
    return np.delete(directions, repeats, axis=0), np.delete(levels, repeats)
