"""What a design costs: a placed null's price and depth, superdirectivity, and the tapers' trade."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from ..common import (
    DB_PER_LOG_POWER,
    FLOOR_DB,
    HALF_POWER_DB,
    Floats,
    angle_between_deg,
    log_power_db,
)
from ..model.arrays import Array, aperture_of
from ..model.cuts import Cut
from ..model.layouts.line import LinearArray
from ..model.layouts.table import CustomArray
from ..model.pipeline import without
from ..model.steps import nulls
from ..model.tapers import TAPERS
from ..solver.power import mean_power
from ..solver.solution import log_peak_of
from ..solver.sphere import sphere_field
from .beam import is_spread
from .cut import analyze, analyze_cut
from .results import Analysis

# Summed currents cannot be told from zero under this level.
QUIET_DB = -200.0
# Currents that put this many times more into directions that are not real are superdirective.
SUPERDIRECTIVE = 10.0


@dataclass(frozen=True)
class Price:
    """Of the placed nulls, against `before`: the same array without them.

    `in_the_beam` lists those that stand within half power of that array's peak.
    """

    before: Analysis
    directivity_lost_db: float
    beam_shift_deg: float | None
    in_the_beam: tuple[float, ...]


def levels_toward_db(array: Array, directions: Floats) -> Floats:
    """Relative to the peak."""
    aperture = aperture_of(array)
    return log_power_db(sphere_field(aperture).lit_log_power(directions) - log_peak_of(aperture))


def null_levels_db(array: Array, cut: Cut) -> Floats:
    """What is left toward each placed null, relative to the peak."""
    levels_db = levels_toward_db(array, cut.directions(array.null_at_deg))
    return np.where(levels_db < QUIET_DB, FLOOR_DB, levels_db)


def null_price(result: Analysis) -> Price:
    array, cut = result.array, result.cut
    before, shift_deg = analyze_cut(without(array, nulls.STEP), cut), None
    if aperture_of(array).axis is not None and before.main and result.main:
        shift_deg = abs(abs(result.main.angle_deg) - abs(before.main.angle_deg))
    elif before.beam and result.beam:
        shift_deg = angle_between_deg(before.beam.direction, result.beam.direction)
    angles_deg = np.array(array.null_at_deg)
    strong = levels_toward_db(before.array, cut.directions(angles_deg)) > HALF_POWER_DB
    lost_db = before.directivity_dbi - result.directivity_dbi
    return Price(before, lost_db, shift_deg, tuple(angles_deg[strong].tolist()))


def strongest_element(array: Array) -> int:
    """Its number, from 1. Of all single failures, this one fills a null most."""
    return 1 + int(np.argmax(array.feed_amplitudes.round(9)))


def failed_unnoticed(array: Array) -> CustomArray:
    """The strongest element has failed, and the others keep the feed that was worked out."""
    return replace(CustomArray.from_array(array), off=(strongest_element(array),))


@dataclass(frozen=True)
class Superdirectivity:
    """`ratio` is the power over a period of ψ to that in view. `peak_db` is against all in phase.

    Errors of 1 % in the currents leave a floor at `error_db` relative to the peak.
    """

    ratio: float
    peak_db: float
    error_db: float


def superdirectivity(array: Array) -> Superdirectivity | None:
    """None unless a line's currents are superdirective."""
    if not isinstance(array, LinearArray) or array.operated.d_wl >= 0.5:
        return None
    if not is_spread(array, array.amplitudes):
        return None
    bare, sizes = aperture_of(array).bare, array.amplitudes
    log_peak, spread = log_peak_of(bare), float((sizes**2).sum() / sizes.sum() ** 2)
    noise_db = 10 * math.log10(spread) - DB_PER_LOG_POWER * log_peak
    ratio_db = noise_db - 10 * math.log10(2 * array.operated.d_wl * mean_power(bare, log_peak))
    if ratio_db < 10 * math.log10(SUPERDIRECTIVE):
        return None
    return Superdirectivity(
        10 ** min(ratio_db / 10, 300), DB_PER_LOG_POWER * log_peak, noise_db - 40
    )


@dataclass(frozen=True)
class Trade:
    weighting: str
    hpbw_deg: float | None
    sll_db: float | None


@lru_cache(maxsize=8)
def taper_trades(line: LinearArray) -> tuple[Trade, ...]:
    """The same line under each taper."""
    results = {name: analyze(replace(line, weighting=name)) for name in TAPERS}
    return tuple(Trade(name, each.hpbw_deg, each.sll_db) for name, each in results.items())
