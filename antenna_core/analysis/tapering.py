"""What a taper buys and costs, and why it may miss its design level."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Literal

import numpy as np

from ..common import Floats
from ..model.arrays import NBAR_RANGE, Array, LinearArray, PlanarArray, TaperedArray, aperture_of
from ..model.tapers import TAPERS, Taper, chebyshev_x0
from .cut import analyze_cut
from .findings import NOTICED_DB
from .results import Analysis
from .sphere import sphere_lobes

_NBARS = range(NBAR_RANGE[0], NBAR_RANGE[1] + 1)


@dataclass(frozen=True)
class Miss:
    """Why the side lobes pass the design level.

    `setting` and `value` are a remedy, where there is one: the limit of a spacing, or a better
    n̄. If even that n̄ falls short, `closest_db` is the level that it reaches.
    """

    cause: Literal[
        "hidden", "nulling", "off", "rounding", "coupling", "ground", "element",
        "spacing", "skirt", "nbar", "limit", "sampling",
    ]  # fmt: skip
    setting: str = ""
    value: float = 0.0
    closest_db: float | None = None


@dataclass(frozen=True)
class TaperCost:
    """`broadening` is the cut's HPBW over that of the same array with uniform weights.

    `reached_sll_db` is over the whole sphere, and is given only beside a design level.
    """

    efficiency: float
    broadening: float | None
    design_sll_db: float | None = None
    reached_sll_db: float | None = None
    miss: Miss | None = None


def _sll_db(array: Array) -> float:
    level_db = sphere_lobes(aperture_of(array)).sll_db
    return -math.inf if level_db is None else level_db


def _misses(array: TaperedArray) -> bool:
    return _sll_db(array) > NOTICED_DB - abs(array.sll_db)


def _beam_deg(array: LinearArray) -> float | None:
    """Whole turns of β change no current, so a beam may be in view though |β| > kd."""
    line = array.operated
    return (line.within_a_turn() if line.beam_angle_deg is None else line).beam_angle_deg


def _sides(array: TaperedArray) -> list[tuple[str, int, float, float]]:
    """Each tapered direction: its spacing's name, count, operating spacing and beam's cosine."""
    ratio = array.freq_ratio
    if isinstance(array, PlanarArray):
        cosines = array.beam_direction / (ratio if array.steering == "phase" else 1)
        return [
            (name, array.counts[k], ratio * array.spacings_wl[k], float(cosines[k]))
            for k, name in enumerate(("d", "dy"))
            if array.counts[k] > 1
        ]
    beam_deg = _beam_deg(array) if isinstance(array, LinearArray) else None
    return [("d", array.n, ratio * array.d_wl, math.cos(math.radians(beam_deg or 0)))]


@lru_cache(maxsize=64)
def _levels_by_nbar(taper: Taper, count: int, sll_db: float) -> Floats:
    """The taper's own highest side lobe for each n̄, whatever the spacing shows, to 0.02 dB."""
    weights = np.array([taper.weights(count, sll_db, nbar, 0) for nbar in _NBARS])
    sizes = np.abs(np.fft.rfft(weights.real, max(64 * count, 2048)))
    past_the_beam = np.logical_or.accumulate(np.diff(sizes) > 0, axis=1)
    return 20 * np.log10((sizes[:, 1:] * past_the_beam).max(axis=1) / sizes[:, 0] + 1e-15)


def _beyond_chebyshevs_limit(array: TaperedArray) -> Miss:
    for name, count, spacing_wl, cosine in _sides(array):
        edge = math.acos(1 / chebyshev_x0(count, array.sll_db)) / math.pi
        if spacing_wl > (limit_wl := (1 - edge) / (1 + abs(cosine))):
            return Miss("spacing", name, limit_wl / array.freq_ratio)
    return Miss("skirt")


def _short_of_taylors_level(array: TaperedArray) -> Miss:
    taper, sll_db = TAPERS[array.weighting], abs(array.sll_db)
    by_side = [_levels_by_nbar(taper, count, sll_db) for _, count, _, _ in _sides(array)]
    levels_db = np.max(by_side, axis=0)
    own_db = levels_db[_NBARS.index(array.nbar)]
    if _sll_db(array) > own_db + NOTICED_DB:
        return Miss("skirt")
    # Under this n̄, even the continuous aperture falls short.
    needed = math.ceil(2 * (math.acosh(10 ** (sll_db / 20)) / math.pi) ** 2 + 0.5)
    meets = levels_db < NOTICED_DB / 2 - sll_db
    best = _NBARS[int(np.argmax(meets) if meets.any() else np.argmin(levels_db))]
    if array.nbar < min(needed, best):
        better = replace(array, nbar=best)
        if not _misses(better):
            return Miss("nbar", "nbar", best)
        if _sll_db(better) < _sll_db(array) - NOTICED_DB:
            return Miss("nbar", "nbar", best, _sll_db(better))
    return Miss("limit" if array.nbar == best == _NBARS[-1] < needed else "sampling")


def _why_missed(array: TaperedArray) -> Miss:
    """Takes away one possible cause at a time, and names the one whose going meets the design."""
    if isinstance(array, LinearArray) and _beam_deg(array) is None:
        return Miss("hidden")
    if array.null_at_deg and not _misses(array := replace(array, null_at_deg=())):
        return Miss("nulling")
    if array.off and not _misses(array := replace(array, off=())):
        return Miss("off")
    if array.bits and not _misses(array := replace(array, bits=0)):
        return Miss("rounding")
    if array.coupling and not _misses(array := replace(array, coupling=False)):
        return Miss("coupling")
    if array.ground_wl is not None and not _misses(array := replace(array, ground_wl=None)):
        return Miss("ground")
    if not _misses(array := replace(array, element="isotropic")):
        return Miss("element")
    if "nbar" in TAPERS[array.weighting].uses:
        return _short_of_taylors_level(array)
    return _beyond_chebyshevs_limit(array)


def taper_cost(result: Analysis) -> TaperCost | None:
    """None for an array without a taper."""
    array = result.array
    if not isinstance(array, TaperedArray) or array.weighting == "uniform":
        return None
    if not array.has_plain_beam:
        return None
    weights = array.weights * (array.feed_amplitudes > 0)
    efficiency = float(abs(weights.sum()) ** 2 / (len(weights) * (np.abs(weights) ** 2).sum()))
    uniform = replace(array, weighting="uniform", null_at_deg=())
    uniform_deg = analyze_cut(uniform, result.cut).hpbw_deg
    hidden = isinstance(array, LinearArray) and _beam_deg(array) is None
    # With no beam in view, the two main lobes need not be the same lobe.
    comparable_deg = None if hidden else result.hpbw_deg
    broadening = comparable_deg / uniform_deg if comparable_deg and uniform_deg else None
    if "sll" not in TAPERS[array.weighting].uses:
        return TaperCost(efficiency, broadening)
    miss = _why_missed(array) if _misses(array) else None
    return TaperCost(efficiency, broadening, -abs(array.sll_db), result.sphere_sll_db, miss)
