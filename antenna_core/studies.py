"""What the page's views work out, as functions of an array. Angles are those of its cut."""

from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from .analysis import bearings, design, lattices, levels, monopulse, scanning, scatter, squint
from .analysis.nearfield import Zones, zones
from .analysis.reception import Reception, reception_of
from .analysis.results import Analysis
from .analysis.rounding import Quantisation, quantisation
from .analysis.scanning import Steerable
from .analysis.spectra import spectrum_of
from .analysis.tapering import TaperCost, taper_cost
from .common import FLOOR_DB, ArrayError, Complexes, Floats, check_range, finite
from .model import receiver
from .model.arrays import Array, SteeredArray, TaperedArray, aperture_of
from .model.cuts import choose_cut
from .model.layouts.grid import PlanarArray
from .model.layouts.line import LinearArray
from .model.steps.frequency import RATIO_RANGE
from .teaching.phasors import phasor_sum
from .teaching.visible import polynomial_roots
from .teaching.waves import WaveField, wave_field
from .text.formula import Formula
from .text.real_working import formulas_of

__all__ = [
    "band",
    "bearings_deg",
    "covariance",
    "error_band",
    "field_zones",
    "impedance_against_scan",
    "lattice_scan_range",
    "level_against_scan",
    "level_budget",
    "monopulse_ratio",
    "null_price",
    "phase_rounding",
    "phasors",
    "polynomial_zeros",
    "reception",
    "scan_loss",
    "spectrum_db",
    "squint_db",
    "steering_matrix",
    "taper_price",
    "taper_trades",
    "waves",
    "working",
]


def _line(array: Array) -> LinearArray:
    if not isinstance(array, LinearArray):
        raise ArrayError(f"this needs a LinearArray, not a {type(array).__name__}")
    return array


def _steerable(array: Array) -> LinearArray | SteeredArray:
    if not isinstance(array, Steerable):
        raise ArrayError("this needs a line, a grid or a ring: a table has no steering to sweep")
    return array


def _directions(array: Array, angle_deg: ArrayLike) -> Floats:
    return choose_cut(aperture_of(array)).directions(finite("angle_deg", angle_deg).ravel())


def phasors(line: Array, angle_deg: float) -> Complexes:
    """The N + 1 corners of a line's phasors, head to tail from 0, toward an angle from its axis."""
    check_range("angle_deg", angle_deg, (-360, 360))
    return phasor_sum(_line(line), angle_deg).corners


def polynomial_zeros(line: Array) -> Complexes:
    """The zeros of Σ wₘ·zᵐ with z = exp(jψ), each as often as it is repeated."""
    roots = polynomial_roots(_line(line))
    return roots.z.repeat(roots.multiplicity)


def waves(line: Array, span_wl: float) -> WaveField:
    """The complex `field` near a line, at `across_wl` × `along_wl`, over a side of `span_wl`."""
    check_range("span_wl", span_wl, (2, 5000))
    return wave_field(_line(line), span_wl)


def field_zones(array: Array) -> Zones:
    """Its `fresnel_wl`, `one_radian_wl` and `far_wl`: where the zones begin, in wavelengths."""
    return zones(array)


def scan_loss(array: Array) -> tuple[Floats, Floats, Floats]:
    """Scan angles in degrees, and the directivity in dBi at the peak and toward the aim."""
    curves = scanning.scan_curves(_steerable(array))
    return curves.scan_deg.copy(), curves.peak_dbi.copy(), curves.aimed_dbi.copy()


def level_against_scan(array: Array) -> tuple[Floats, Floats]:
    """Scan angles in degrees, and the level toward each in dB against full drive."""
    curves = scanning.scan_curves(_steerable(array))
    return curves.scan_deg.copy(), curves.aimed_level_db.copy()


def level_budget(array: Array) -> dict[str, float]:
    """By step, the decibels that it adds to `peak_level_db`. They add up to that figure."""
    return {share.step: share.level_db for share in levels.level_budget(array)}


def error_band(array: Array, angle_deg: ArrayLike) -> scatter.ErrorBand:
    """`low_db` and `high_db` hold 90 % of 200 draws. It also has `mean_db` and `floor_db`."""
    return scatter.error_band(array, _directions(array, angle_deg))


def lattice_scan_range(grid: Array) -> lattices.ScanRange:
    """The `scan_deg` free of grating lobes, and the `square` and `triangular` counts for it."""
    if not isinstance(grid, PlanarArray) or min(grid.counts) == 1:
        raise ArrayError("this needs a PlanarArray with at least two elements each way")
    return lattices.scan_range(grid)


def impedance_against_scan(array: Array) -> tuple[Floats, Complexes]:
    """Scan angles in degrees, and a row of the elements' active impedances in ohms for each."""
    if not array.coupling:
        raise ArrayError("this needs an array with coupling=True")
    scan_deg, impedances_ohm = scanning.impedance_sweep(_steerable(array))
    return scan_deg.copy(), impedances_ohm.copy()


def squint_db(array: Array, angle_deg: ArrayLike, freq_ratios: ArrayLike) -> Floats:
    """A row of levels for each f / f₀, relative to the peak at the design frequency."""
    ratios = finite("freq_ratios", freq_ratios).ravel()
    for ratio in ratios.tolist():
        check_range("each of freq_ratios", ratio, RATIO_RANGE)
    return squint.squint_map_db(array, ratios, _directions(array, angle_deg))


def band(array: Array) -> tuple[float | None, float | None] | None:
    """The f / f₀ at which the power toward the aim has halved, below and above f₀.

    An end is None if the model stops first, and the whole is None if there is no beam on the aim.
    """
    if (found := squint.half_power_band(array)) is None:
        return None
    return None if found.low_is_open else found.low, None if found.high_is_open else found.high


def monopulse_ratio(array: Array, angle_deg: ArrayLike) -> Floats:
    """Im(Δ / Σ) of a line's or a grid's difference and sum, at equal power."""
    if not isinstance(array, TaperedArray):
        raise ArrayError("a difference needs a line or a grid")
    return monopulse.monopulse_ratio(array, _directions(array, angle_deg)).reshape(
        np.shape(angle_deg)
    )


def null_price(result: Analysis) -> design.Price:
    """`directivity_lost_db` and `beam_shift_deg`, against the analysis `before` the nulls."""
    if not result.array.null_at_deg:
        raise ArrayError("this array has no placed nulls")
    return design.null_price(result)


def taper_price(result: Analysis) -> TaperCost | None:
    """Its `efficiency`, and its `broadening` over uniform weights. None without a taper."""
    return taper_cost(result)


def taper_trades(line: Array) -> dict[str, tuple[float | None, float | None]]:
    """For each taper on this line, the half-power width in degrees and the side lobes in dB."""
    trades = design.taper_trades(replace(_line(line), zeros_deg=None))
    return {trade.weighting: (trade.hpbw_deg, trade.sll_db) for trade in trades}


def phase_rounding(result: Analysis) -> Quantisation | None:
    """`step_deg`, `pointing_error_deg` and the quantisation `lobes`. None with exact phases."""
    return quantisation(result)


def working(result: Analysis, probe_deg: float = 80.0) -> list[Formula]:
    """Textbook formulas, each with its `title`, `tex`, `value`, `exact` value and `unit`."""
    check_range("probe_deg", probe_deg, (-180, 360))
    return formulas_of(result, probe_deg)


def steering_matrix(array: Array, angle_deg: ArrayLike, *, true: bool = False) -> Complexes:
    """A row for each element that is on, and a column for each angle of the sources' cut.

    It is the assumed response, or the `true` one with errors and coupling.
    """
    toward = receiver.source_cut(array).directions(finite("angle_deg", angle_deg).ravel())
    return (receiver.true_responses if true else receiver.assumed_responses)(array, toward)


def covariance(array: Array) -> Complexes:
    """R of the elements that are on, in units of one element's noise power, without loading."""
    return receiver.covariance(array)


def reception(array: Array) -> Reception:
    """`sinr_db`, `best_sinr_db`, and each source's `output_db` against the output's noise."""
    return reception_of(array)


def spectrum_db(array: Array, method: str, angle_deg: ArrayLike) -> Floats:
    """By "sweep", "conventional", "mvdr" or "music". It is −300 where nothing can be received."""
    levels_db = spectrum_of(array, method)(finite("angle_deg", angle_deg).ravel())
    return np.nan_to_num(levels_db, nan=FLOOR_DB).reshape(np.shape(angle_deg))


def bearings_deg(array: Array, method: str) -> tuple[float, ...]:
    """That spectrum's highest peaks in rising order, and at most one for each source."""
    return bearings.search(array, method).bearings_deg
