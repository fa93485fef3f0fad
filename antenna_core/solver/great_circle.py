"""A beam's half-power width along any great circle through its peak."""

import math

import numpy as np

from ..common import Floats
from .sphere import SphereField

_PER_FRINGE = 32
_FIRST_BATCH = 128
_FINER = 401
# A valley this close to half power, in ln(power), counts as reaching it.
_TOUCH = 1e-13


def _reach(field: SphereField, peak: Floats, onward: Floats, log_half: float) -> float | None:
    """The angle in radians at which the pattern first falls to `log_half`."""

    def excess(turn: Floats) -> Floats:
        toward = np.outer(np.cos(turn), peak) + np.outer(np.sin(turn), onward)
        return np.maximum(field.log_power(toward) - log_half, -50)

    def first_fall(turns: Floats) -> float | None:
        levels = excess(turns)
        low = np.flatnonzero(levels[1:] < _TOUCH)
        stop = int(low[0]) + 1 if len(low) else len(turns) - 1
        if turns[1] - turns[0] < 2e-7:
            return float(turns[stop]) if len(low) else None
        # A valley may dip under half power between two samples that are above it.
        middle = levels[1:stop]
        depth = np.maximum(levels[: stop - 1], levels[2 : stop + 1]) - middle
        is_valley = (middle < levels[: stop - 1]) & (middle <= levels[2 : stop + 1])
        for k in np.flatnonzero(is_valley & (middle < depth + _TOUCH)).tolist():
            if (found := first_fall(np.linspace(turns[k], turns[k + 2], _FINER))) is not None:
                return found
        if not len(low):
            return None
        return first_fall(np.linspace(turns[stop - 1], turns[stop], _FINER)) or float(turns[stop])

    shadow_wl = field.positions_wl @ np.array([peak, onward]).T
    step = 1 / (_PER_FRINGE * (float(np.linalg.norm(shadow_wl, axis=1).max()) + 1))
    first, count = 0, _FIRST_BATCH
    while first * step < 2 * math.pi:
        if (found := first_fall(step * np.arange(first, first + count + 2.0))) is not None:
            return found
        first, count = first + count, min(4 * count, math.ceil(2 * math.pi / step) - first - count)
        count = max(count, 1)
    return None


def half_power_width_deg(field: SphereField, peak: Floats, along: Floats) -> float | None:
    """`along` is a unit vector square to `peak`. None if the level never falls that far."""
    log_half = field.log_power(peak[None]).item() - math.log(2)
    ahead = _reach(field, peak, along, log_half)
    behind = None if ahead is None else _reach(field, peak, -along, log_half)
    return None if ahead is None or behind is None else math.degrees(ahead + behind)
