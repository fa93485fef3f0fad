"""What a taper buys and costs, and why it may miss its design level."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Literal

import numpy as np

from ..common import Floats, off_axis_deg
from ..model.arrays import Array, TaperedArray, aperture_of
from ..model.pipeline import steps_on, without
from ..model.progression import Progression
from ..model.steps import nulls, taper
from ..model.steps.taper import NBAR_RANGE
from ..model.tapers import TAPERS, Taper, chebyshev_x0
from .beam import NOTICED_DB, is_out_of_view
from .causes import cause_of
from .cut import analyze_cut
from .results import Analysis
from .sphere import sphere_lobes

_NBARS = range(NBAR_RANGE[0], NBAR_RANGE[1] + 1)


@dataclass(frozen=True)
class Miss:
    """Why the side lobes pass the design level.

    `label` names the step or the setting. `value` is a remedy: the limit of a spacing, or a better
    n̄. If even that n̄ falls short, `level_db` is the level that it reaches.
    """

    cause: Literal[
        "step", "null", "hidden", "spacing", "skirt", "nbar", "closest", "limit", "sampling"
    ]
    label: str = ""
    value: float = 0.0
    level_db: float = 0.0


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
    is_missed: bool = False


def _sll_db(array: Array) -> float:
    level_db = sphere_lobes(aperture_of(array)).sll_db
    return -math.inf if level_db is None else level_db


def _misses(array: TaperedArray) -> bool:
    return _sll_db(array) > NOTICED_DB - abs(array.sll_db)


@lru_cache(maxsize=64)
def _levels_by_nbar(design: Taper, count: int, sll_db: float) -> Floats:
    """The taper's own highest side lobe for each n̄, whatever the spacing shows, to 0.02 dB."""
    weights = np.array([design.weights(count, sll_db, nbar, 0) for nbar in _NBARS])
    sizes = np.abs(np.fft.rfft(weights.real, max(64 * count, 2048)))
    past_the_beam = np.logical_or.accumulate(np.diff(sizes) > 0, axis=1)
    return 20 * np.log10((sizes[:, 1:] * past_the_beam).max(axis=1) / sizes[:, 0] + 1e-15)


def _beyond_chebyshevs_limit(plain: TaperedArray) -> Miss:
    """d ≤ λ·(1 − acos(1/x₀)/π) / (1 + |cos γ₀|) along each side."""
    for row in aperture_of(plain).rows:
        x0 = chebyshev_x0(len(row.polynomial.coefficients), plain.sll_db)
        line = Progression(0, row.spacing_wl, row.step_deg)
        line = line.within_a_turn() if line.beam_angle_deg is None else line
        cosine = abs(line.phase_step_deg) / (360 * row.spacing_wl)
        if row.spacing_wl > (limit_wl := (1 - math.acos(1 / x0) / math.pi) / (1 + cosine)):
            return Miss("spacing", "dy" if row.axis[1] else "d", limit_wl)
    return Miss("skirt")


def _short_of_taylors_level(array: TaperedArray, plain: TaperedArray) -> Miss:
    design, sll_db = TAPERS[array.weighting], abs(array.sll_db)
    counts = [side.count for side in array._settings.placement.sides if side.count > 1]
    levels_db = np.max([_levels_by_nbar(design, count, sll_db) for count in counts], axis=0)
    own_db = levels_db[_NBARS.index(array.nbar)]
    if _sll_db(plain) > own_db + NOTICED_DB:
        return Miss("skirt")
    # Under this n̄, even the continuous aperture falls short.
    needed = math.ceil(2 * (math.acosh(10 ** (sll_db / 20)) / math.pi) ** 2 + 0.5)
    meets = levels_db < NOTICED_DB / 2 - sll_db
    best = _NBARS[int(np.argmax(meets) if meets.any() else np.argmin(levels_db))]
    if array.nbar < min(needed, best):
        better = replace(array, nbar=best)
        if not _misses(better):
            return Miss("nbar", value=best)
        if _sll_db(better) < _sll_db(array) - NOTICED_DB:
            return Miss("closest", value=best, level_db=_sll_db(better))
    return Miss("limit" if array.nbar == best == _NBARS[-1] < needed else "sampling", value=best)


def _why_missed(array: TaperedArray) -> Miss | None:
    """The step that makes most of the miss, or else what the taper itself lacks."""
    level_db, design_db = _sll_db(array), -abs(array.sll_db)
    plain = without(array, *(step for step in steps_on(array) if step is not taper.STEP))
    if is_out_of_view(array):
        return Miss("hidden")
    own_db = max(_sll_db(plain), design_db)
    if level_db < own_db + NOTICED_DB:
        # Only the factored form ties the lobes to the taper's own.
        if not aperture_of(plain).rows or is_out_of_view(plain):
            return None
        is_taylor = "nbar" in TAPERS[array.weighting].uses
        return (
            _short_of_taylors_level(array, plain) if is_taylor else _beyond_chebyshevs_limit(plain)
        )
    # Without the step, the taper's own shortfall may be left, if that is the smaller part.
    left_db = design_db if level_db - own_db < own_db - design_db else own_db
    step = cause_of(array, lambda other: _sll_db(other) < left_db + NOTICED_DB, taper.STEP)
    if (
        step
        and step.name in ("element", "ground")
        and sphere_lobes(aperture_of(array)).beam_is_lost
    ):
        return Miss("null", step.name)
    return Miss("step", step.label) if step else None


def _broadening(result: Analysis) -> float | None:
    """None unless the main lobes of the two cuts are one and the same lobe."""
    uniform = analyze_cut(without(result.array, taper.STEP, nulls.STEP), result.cut)
    if not (result.main and result.hpbw_deg and uniform.main and uniform.hpbw_deg):
        return None
    apart_deg = off_axis_deg(result.main.angle_deg - uniform.main.angle_deg)
    if is_out_of_view(result.array) or apart_deg > max(result.hpbw_deg, uniform.hpbw_deg) / 2:
        return None
    return result.hpbw_deg / uniform.hpbw_deg


def taper_cost(result: Analysis) -> TaperCost | None:
    """None for an array without a taper."""
    array = result.array
    if not isinstance(array, TaperedArray) or array.weighting == "uniform":
        return None
    if not array.has_plain_beam:
        return None
    weights = array.weights * (array.feed_amplitudes > 0)
    efficiency = float(abs(weights.sum()) ** 2 / (len(weights) * (np.abs(weights) ** 2).sum()))
    broadening = _broadening(result)
    if "sll" not in TAPERS[array.weighting].uses:
        return TaperCost(efficiency, broadening)
    miss = _why_missed(array) if _misses(array) else None
    levels_db = (-abs(array.sll_db), result.sphere_sll_db)
    return TaperCost(efficiency, broadening, *levels_db, miss, _misses(array))
