"""Where a grid's lattice repeats the beam on the u–v map, and how far it can scan without that."""

import math
from dataclasses import dataclass

import numpy as np

from .. import terms as t
from ..model.feed import Given
from ..model.layouts.grid import PlanarArray
from ..terms import Value

MOST_ORDERS = 14


@dataclass(frozen=True)
class ScanRange:
    """No grating lobe's peak is in view up to `scan_deg`, in any azimuth. None if one always is.

    `square` and `triangular` count the elements that fill the same area with the same range.
    """

    scan_deg: float | None
    square: int
    triangular: int


def repeats_uv(given: Given, reach: float) -> tuple[Value, Value]:
    """From the beam to each repeat: Δu = p/dx, and Δv = q/dy, or (q − p/2)/dy if triangular."""
    dx_wl, dy_wl = (side.spacing_wl * given["freq_ratio"] for side in given.placement.sides)
    most = t.smaller(t.ceil(reach * t.larger(dx_wl, dy_wl)) + 1, MOST_ORDERS)
    places = t.count_to((2 * most + 1) * (2 * most + 1))
    p, q = t.floor(places / (2 * most + 1)) - most, places % (2 * most + 1) - most
    is_repeat = t.size(p) + t.size(q) > 0
    if given.array.lattice == "triangular":
        q = q - (p % 2) / 2
    return t.kept(p / dx_wl, is_repeat), t.kept(q / dy_wl, is_repeat)


def scan_range(grid: PlanarArray) -> ScanRange:
    """sin θ = g − 1, where g is the distance to the nearest repeat.

    The same g needs a cell of 1/g² if it is square, and 2/(√3·g²) if it is an equilateral triangle.
    """
    nearest = float(np.hypot(*repeats_uv(grid._settings, 2)).min())
    area = len(grid.positions_wl) * math.prod(grid.spacings_wl) * grid.freq_ratio**2
    square = area * min(nearest, 2) ** 2
    scan_deg = math.degrees(math.asin(min(nearest - 1, 1))) if nearest > 1 else None
    return ScanRange(scan_deg, round(square), round(square * math.sqrt(3) / 2))
