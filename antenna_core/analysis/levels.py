"""Levels against full drive, at which N elements at full scale add in phase, and in dBi."""

import math
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ..common import DB_PER_LOG_POWER, ArrayError
from ..model.aperture import Aperture
from ..model.arrays import Array, aperture_of
from ..model.pipeline import steps_on, without
from ..model.steps import coupling
from ..solver.power import mean_power
from ..solver.solution import log_peak_of

LEVELS = ("peak", "full", "dbi")


@dataclass(frozen=True)
class Share:
    """What one step adds to the peak level. `label` names it within a sentence."""

    step: str
    label: str
    level_db: float


def image_gain(aperture: Aperture, *, bare: bool = False) -> int:
    """2 where images add to the elements. A monopole and its image are one dipole."""
    is_monopole = aperture.height_wl == 0 and aperture.element.length_wl
    is_apart = bare and aperture.height_wl is not None
    return 2 if aperture.ground and not (is_monopole or is_apart) else 1


def in_phase_db(array: Array, *, bare: bool = False) -> float:
    """The level that its currents and their images would give if they all added in phase."""
    gain = image_gain(aperture_of(array), bare=bare)
    return 20 * math.log10(gain * np.mean(array._feed_before().amplitudes))


def peak_level_db(array: Array, *, bare: bool = False) -> float:
    """20·log₁₀(|E| / N) at the peak of the pattern or, if `bare`, of the array factor."""
    aperture = aperture_of(array)
    log_peak = log_peak_of(aperture.summed if bare else aperture)
    return round(in_phase_db(array, bare=bare) + DB_PER_LOG_POWER * log_peak, 12) + 0.0


def peak_db(array: Array, level: str, *, bare: bool = False) -> float:
    """Where the peak stands on one of the `LEVELS`. Every other level moves by as much."""
    if level != "dbi":
        return peak_level_db(array, bare=bare) if level == "full" else 0.0
    aperture = aperture_of(array).summed if bare else aperture_of(array)
    return -10 * math.log10(mean_power(aperture, log_peak_of(aperture)))


@lru_cache(maxsize=8)
def level_budget(array: Array) -> tuple[Share, ...]:
    """The steps are switched on one after another, so their shares add up to the peak level."""
    # Coupling needs the element and the ground.
    steps = sorted(steps_on(array), key=lambda step: step is coupling.STEP)
    first = ("steering", "the steering") if hasattr(array, "scan_deg") else ("table", "the table")
    shares, was_db, waiting = [], 0.0, []
    for k, (name, label) in enumerate([first, *((step.name, step.label) for step in steps)]):
        waiting.append(label)
        # An array on the way may be refused. Its step then shares with the next.
        with suppress(ArrayError):
            now_db = peak_level_db(without(array, *steps[k:]))
            shares.append(Share(name, " with ".join(waiting), now_db - was_db))
            was_db, waiting = now_db, []
    return tuple(shares)
