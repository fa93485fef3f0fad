"""The summits of a line over ground, whose cones the images break into separate lobes."""

import math
from functools import lru_cache

import numpy as np
from scipy.spatial import KDTree

from ..common import Floats, Indices, cross, unit
from ..model.aperture import Aperture
from ..model.geometry import UP, is_parallel
from ..model.ground import upward
from .climb import climb
from .line_summits import as_line, line_summits
from .sphere import sphere_field
from .starts import GUESS_ERROR, Starts, summit_starts

_MOST_CLIMBS = 1500
# Summits this near, in widths of a lobe, are one.
_SAME_LOBE = 0.02


def _in_lobes(line: Aperture, axis: Floats, directions: Floats) -> Floats:
    """Coordinates in which a lobe is about 1 wide: along the line, upward, and round it."""
    frame = np.array([axis, UP])
    sizes_wl = np.ptp(sphere_field(line).positions_wl @ frame.T, axis=0) + 1
    return np.column_stack([directions @ frame.T * sizes_wl, 0.2 * directions])


def _on_the_beams(line: Aperture, starts: Starts, cones: Floats, enough: int) -> Indices:
    """The best starts on each of the strongest cones of the array factor.

    The element may leave a beam far weaker than the side lobes on other cones.
    """
    _, best, cone = np.unique(cones, return_index=True, return_inverse=True)
    strongest = np.argsort(-sphere_field(line.bare).log_power(starts.directions[best]))[:enough]
    shortfalls = starts.guesses[best][cone] - starts.guesses
    wanted = np.flatnonzero(np.isin(cone, strongest) & (shortfalls < GUESS_ERROR))
    return wanted[np.argsort(shortfalls[wanted], kind="stable")]


def _climbed(line: Aperture, axis: Floats) -> tuple[Floats, Floats]:
    """Enough of the highest to hold every beam, with its twins, and the best side lobe."""
    starts, offsets_wl = summit_starts(line, False), line.positions_wl[line.live] @ axis
    if not len(starts.guesses):
        return starts.directions, starts.guesses
    # A long, thin lobe of a high ground gives a start wherever it crosses the map.
    cells = np.floor(_in_lobes(line, axis, starts.directions) * (2, 2, 20, 20, 20))
    kept = np.sort(np.unique(cells, axis=0, return_index=True)[1])
    starts = Starts(starts.directions[kept], starts.guesses[kept])
    gaps_wl = np.diff(np.sort(offsets_wl))
    enough = min(8 * math.ceil(2 * gaps_wl.max(initial=0) + 3), len(kept))
    highest = np.flatnonzero(starts.guesses > starts.guesses[enough - 1] - GUESS_ERROR)
    beams = _on_the_beams(line, starts, cells[kept, 0], enough)
    chosen = np.union1d(highest[:_MOST_CLIMBS], beams[:_MOST_CLIMBS])
    summits = climb(sphere_field(line), starts.directions[chosen])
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
    places = _in_lobes(line, axis, directions)
    repeats = [later for _, later in KDTree(places).query_pairs(_SAME_LOBE)]
    return np.delete(directions, repeats, axis=0), np.delete(levels, repeats)
