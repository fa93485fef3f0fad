"""What sets a real array apart from the ideal one, each effect by itself."""

from dataclasses import replace
from typing import Any, Literal

import numpy as np

from ..model.arrays import Array

Effect = Literal["patch", "ground", "frequency", "coupling"]

_SWITCHED_OFF: dict[Effect, dict[str, Any]] = {
    "patch": {"element": "isotropic"},
    "ground": {"ground_wl": None},
    "frequency": {"freq_ratio": 1.0},
    "coupling": {"coupling": False},
}


def effects_of(array: Array) -> list[Effect]:
    is_on = array.element == "cosine", array.ground_wl is not None, array.freq_ratio != 1
    return [name for name, on in zip(_SWITCHED_OFF, (*is_on, array.coupling), strict=True) if on]


def ideal(array: Array) -> Array:
    """The same array with every effect off."""
    changes = {k: v for effect in effects_of(array) for k, v in _SWITCHED_OFF[effect].items()}
    return replace(array, **changes)


def without(array: Array, effect: Effect) -> Array:
    return replace(array, **_SWITCHED_OFF[effect])


def coupling_errors(array: Array) -> tuple[float, float]:
    """How far the fed elements' currents stray from those asked for, in dB and in degrees.

    Each is the spread over the elements, since a change that they all share shapes no beam.
    """
    fed = (array.feed_amplitudes > 0) & (array.amplitudes > 0)
    ratios = array.currents[fed] / array.feed_currents[fed]
    turns_deg = np.angle(ratios / ratios[len(ratios) // 2], deg=True)
    return float(np.ptp(20 * np.log10(np.abs(ratios)))), float(np.ptp(turns_deg))
