"""The pattern against frequency, and the band over which the beam stays on its aim."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
from scipy.optimize import brentq

from ..common import DB_PER_LOG_POWER, ArrayError, Floats, log_power_db, log_power_of
from ..model.arrays import Array, aperture_of
from ..model.geometry import MAX_EXTENT_WL
from ..model.layouts.table import CustomArray
from ..model.steps.frequency import RATIO_RANGE
from ..solver.phasor import cycles_phasor
from ..solver.solution import log_peak_of
from ..solver.sphere import sphere_field
from .beam import can_steer
from .principals import peak_direction
from .scanning import Steerable, aimed_direction

# An aim this far under all elements in phase lies in a null, and has no beam to lose.
_LOG_NO_BEAM = -60 / DB_PER_LOG_POWER


@dataclass(frozen=True)
class Band:
    """In parts of the design frequency. An `open` end is only where the model stops."""

    low: float
    high: float
    low_is_open: bool
    high_is_open: bool


@lru_cache(maxsize=2)
def _held(array: Array) -> Array:
    """Adapted weights are held as they are, and not made anew for each frequency."""
    if array.adapt == "none":
        return array
    return replace(CustomArray.from_array(array), steering="phase")


def _log_power_at(array: Array, ratio: float, directions: Floats) -> Floats:
    """Against all elements in phase. NaN where the model refuses that frequency."""
    try:
        # Past the caches, which hold the array on screen.
        aperture = aperture_of.__wrapped__(replace(_held(array), freq_ratio=ratio))
    except ArrayError:
        return np.full(len(directions), math.nan)
    return sphere_field.__wrapped__(aperture).lit_log_power(directions)


@lru_cache(maxsize=4)
def designed(array: Array) -> Array:
    """The array at its design frequency; or as it is, if it could not exist there."""
    try:
        aperture_of(at_design := replace(_held(array), freq_ratio=1.0))
    except ArrayError:
        return _held(array)
    return at_design


def squint_map_db(array: Array, ratios: Floats, directions: Floats) -> Floats:
    """A row of levels for each ratio, relative to the peak at the design frequency."""
    levels = np.array([_log_power_at(array, ratio, directions) for ratio in ratios.tolist()])
    return log_power_db(np.minimum(levels - log_peak_of(aperture_of(designed(array))), 0))


def aim_of(array: Array) -> Floats | None:
    """An array that cannot be steered aims at its peak at the design frequency."""
    if isinstance(array, Steerable) and can_steer(array):
        return aimed_direction(array)
    return peak_direction(aperture_of(designed(array)))


def _log_power_toward(array: Array, aim: Floats) -> Callable[[float], Floats]:
    """`_log_power_at` in one direction, as a function of the ratio."""
    keeps_its_currents = _held(array).steering == "phase" and not array.coupling
    is_never_refused = array.ground_wl is None and RATIO_RANGE[1] * array.extent_wl <= MAX_EXTENT_WL
    if not (keeps_its_currents and is_never_refused):
        return lambda ratio: _log_power_at(array, ratio, aim[None])
    # The frequency then only stretches the paths, and no array need be built for each.
    field = sphere_field(aperture_of(designed(array)))
    paths_wl, element = field.positions_wl @ aim, field.element.field(aim[None])
    return lambda ratio: log_power_of(element * cycles_phasor(ratio * paths_wl).dot(field.currents))


def half_power_band(array: Array) -> Band | None:
    """Where the power toward the aim is at least half what it is at the design frequency."""
    if (aim := aim_of(array)) is None:
        return None
    toward_the_aim = _log_power_toward(array, aim)

    def log_power(ratio: float) -> float:
        return float(np.maximum(toward_the_aim(ratio)[0], -100))

    if not (at_design := log_power(1)) > _LOG_NO_BEAM:
        return None
    target = at_design - math.log(2)
    height_wl = (array.ground_wl or 0) + float(np.ptp(array.positions_wl[:, 2]))
    # Delays may hold the beam at any frequency, but the ground's own lobes come and go.
    longest = 0.05 / height_wl if array.ground_wl is not None and height_wl > 0.3 else 0.15

    def edge(end: float) -> tuple[float, bool]:
        ratio, step = 1.0, 0.1 / (array.extent_wl + 1)
        while ratio != end:
            step = min(1.5 * step, longest)
            onward = min(ratio + step, end) if end > 1 else max(ratio - step, end)
            if math.isnan(level := log_power(onward)):
                break
            if level < target:
                return brentq(lambda at: log_power(at) - target, ratio, onward, xtol=1e-9), False
            ratio = onward
        return ratio, True

    (low, low_is_open), (high, high_is_open) = map(edge, RATIO_RANGE)
    return Band(low, high, low_is_open, high_is_open)
