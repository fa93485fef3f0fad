"""The lobes of a factored grid of isotropic elements, read off its two rows.

The rows' nulls cut the plane of the cosines into cells. Where ln(power) is concave, a cell has
one summit: at the peaks of both rows if that direction is real, and otherwise on the horizon.
"""

from dataclasses import dataclass

import numpy as np

from ..common import Floats
from .factors import Factor
from .sphere import SphereField

# Lobes this close in ln(power) are of one height.
_EQUAL = 1e-6


@dataclass(frozen=True)
class GridLobes:
    """The summits from the beams down to the highest side lobe that is whole.

    `rivals` marks the cells, between the `nulls` of each row, that the horizon cuts off but that
    might still reach the `least_level` of those. `rival_tops` are the two cosines of each one's
    highest point, which is no real direction, and the level there.
    """

    directions: Floats
    levels: Floats
    least_level: float
    nulls: tuple[Floats, Floats]
    rivals: np.ndarray
    rival_tops: tuple[Floats, Floats, Floats]

    def in_a_rival(self, directions: Floats) -> np.ndarray:
        i, j = (self.nulls[k].searchsorted(directions[:, k]) for k in (0, 1))
        return np.asarray(self.rivals[i, j])


def _lobes_of_a_row(factor: Factor) -> tuple[Floats, Floats, Floats, Floats]:
    """Its nulls; and for each lobe the highest cosine, its level, and the cosine nearest 0."""
    nulls = factor.zeros.t[np.abs(factor.zeros.t) < 1]
    peaks = factor.peaks[np.abs(factor.peaks) <= 1]
    edges = np.concatenate([[-1.0], nulls, [1.0]])
    # A lobe at either end may still be rising there.
    tops = np.copysign(1.0, edges[:-1] + edges[1:])
    tops[nulls.searchsorted(peaks)] = peaks
    return nulls, tops, factor.level(tops), np.minimum(np.maximum(edges[:-1], 0), edges[1:])


def grid_lobes(field: SphereField) -> GridLobes | None:
    """None for any other aperture."""
    if len(field.rows) != 2 or not field.element.isotropic:
        return None
    if not all(factor.concave and factor.surveyed for factor in field.row_factors):
        return None
    (nulls_u, u, along_u, inner_u), (nulls_v, v, along_v, inner_v) = map(
        _lobes_of_a_row, field.row_factors
    )
    levels, out_squared = along_u[:, None] + along_v, (1 - u * u)[:, None] - v * v
    whole = out_squared >= 0
    is_side = whole & (levels < levels.max() - _EQUAL)
    least_level = float(levels.max(where=is_side, initial=-np.inf)) - _EQUAL
    high = levels > least_level
    i, j = (whole & high).nonzero()
    directions = np.array([u[i], v[j], np.sqrt(out_squared[i, j])]).T
    rivals = high & ~whole & ((inner_u * inner_u)[:, None] + inner_v * inner_v < 1)
    k, m = rivals.nonzero()
    tops = u[k], v[m], levels[k, m]
    return GridLobes(directions, levels[i, j], least_level, (nulls_u, nulls_v), rivals, tops)
