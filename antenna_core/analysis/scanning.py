"""Directivity and active impedance as the beam is steered through all its angles."""

import math
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise

import numpy as np

from ..common import DB_PER_LOG_POWER, ArrayError, Complexes, Floats
from ..model.arrays import LinearArray, SteeredArray, aperture_of
from ..model.cuts import choose_cut
from ..solver.lattice import repeats
from ..solver.line_summits import as_line
from ..solver.power import mean_power
from ..solver.solution import log_peak_of
from ..solver.sphere import sphere_field
from .lobes import live_stride

Steerable = LinearArray | SteeredArray


@dataclass(frozen=True)
class ScanCurves:
    """Directivity at the pattern's peak and toward the aim; NaN where nothing radiates.

    `grating_spans_deg` are the scan angles at which a repeat of the beam is in view.
    """

    scan_deg: Floats
    peak_dbi: Floats
    aimed_dbi: Floats
    grating_spans_deg: tuple[tuple[float, float], ...]


def steered_to(array: Steerable, scan_deg: float) -> Steerable:
    if isinstance(array, LinearArray):
        return replace(array, beta_deg=None, scan_deg=scan_deg)
    return replace(array, scan_deg=scan_deg)


def last_scan_deg(array: Steerable) -> float:
    """A flat array's phases beyond 90° only repeat those before."""
    return 180.0 if isinstance(array, LinearArray) else 90.0


def aimed_direction(array: Steerable) -> Floats | None:
    """Where the phases were worked out for, on the side that radiates. A line's is in its cut."""
    aperture = aperture_of(array)
    if isinstance(array, LinearArray):
        beam_deg = array.beam_angle_deg
        beam_deg = array.within_a_turn().beam_angle_deg if beam_deg is None else beam_deg
        if beam_deg is None:
            return None
        aim = choose_cut(aperture).directions(beam_deg)
    else:
        aim = array.beam_direction
    both = np.array([aim, aim * (1, 1, -1)])
    is_reflected = aperture.ground or not isinstance(array, LinearArray)
    return both[int(np.argmax(aperture.lone_field(both)))] if is_reflected else aim


def directivities_dbi(array: Steerable) -> tuple[float, float]:
    """At the peak, and toward the aim."""
    try:
        aperture, aim = aperture_of(array), aimed_direction(array)
        log_peak = log_peak_of(aperture)
    except ArrayError:
        return math.nan, math.nan
    peak_dbi = -10 * math.log10(mean_power(aperture, log_peak))
    if aim is None:
        return peak_dbi, math.nan
    log_level = min(sphere_field(aperture).lit_log_power(aim[None]).item() - log_peak, 0)
    return peak_dbi, max(peak_dbi + DB_PER_LOG_POWER * log_level, -300)


def _has_a_repeat(plain: Steerable, scan_deg: float) -> bool:
    aperture = aperture_of(array := steered_to(plain, scan_deg))
    if len(np.flatnonzero(aperture.live)) < 2:
        return False
    line = as_line(aperture)
    if line is None:
        return aperture.aim is not None and len(repeats(sphere_field(aperture), aperture.aim)) > 0
    if len(line.rows) != 1:
        return False
    (row,), stride = line.rows, live_stride(line) if isinstance(array, LinearArray) else 1
    return bool(abs(row.step_deg) / 360 + row.spacing_wl > 1 / stride - 1e-12)


def _grating_spans_deg(array: Steerable) -> tuple[tuple[float, float], ...]:
    plain = replace(array, element="isotropic", ground_wl=None, coupling=False, bits=0)
    plain = replace(plain, null_at_deg=())
    angles_deg = np.arange(0, last_scan_deg(array) + 1, 5).tolist()
    inside = [_has_a_repeat(plain, angle_deg) for angle_deg in angles_deg]
    edges_deg = [0.0] * inside[0]
    for (low, was), (high, now) in pairwise(zip(angles_deg, inside, strict=True)):
        while was != now and high - low > 0.004:
            middle = (low + high) / 2
            low, high = (middle, high) if _has_a_repeat(plain, middle) == was else (low, middle)
        edges_deg += [(low + high) / 2] * (was != now)
    edges_deg += angles_deg[-1:] * inside[-1]
    return tuple(zip(edges_deg[::2], edges_deg[1::2], strict=True))


def scan_step_deg(array: Steerable, *, rough: bool) -> float:
    """Each angle is solved in full, so a large array gets fewer."""
    size = len(array.currents) * max(array.extent_wl * array.freq_ratio, 1)
    step_deg = 2 if size < 600 else 5 if size < 6000 else 7.5 if size < 60_000 else 15
    return max(step_deg, 7.5 * rough)


@lru_cache(maxsize=8)
def _scan_curves(unsteered: Steerable, step_deg: float) -> ScanCurves:
    spans_deg, last_deg = _grating_spans_deg(unsteered), last_scan_deg(unsteered)
    scan_deg = np.union1d(np.arange(0, last_deg + step_deg / 2, step_deg), np.ravel(spans_deg))
    found = [directivities_dbi(steered_to(unsteered, angle)) for angle in scan_deg.tolist()]
    peak_dbi, aimed_dbi = np.transpose(found)
    return ScanCurves(scan_deg, peak_dbi, aimed_dbi, spans_deg)


def scan_curves(array: Steerable, *, rough: bool = False) -> ScanCurves:
    return _scan_curves(steered_to(array, 0), scan_step_deg(array, rough=rough))


@lru_cache(maxsize=8)
def _impedance_sweep(unsteered: Steerable) -> tuple[Floats, Complexes]:
    scan_deg = np.linspace(
        0, last_scan_deg(unsteered), 91 if len(unsteered.positions_wl) < 65 else 31
    )
    found = np.full((len(scan_deg), len(unsteered.positions_wl)), complex(math.nan, math.nan))
    for row, angle_deg in zip(found, scan_deg.tolist(), strict=True):
        # A beam that is steered onto a placed null has no currents.
        with suppress(ArrayError):
            row[:] = steered_to(unsteered, angle_deg).active_impedance_ohm
    return scan_deg, found


def impedance_sweep(array: Steerable) -> tuple[Floats, Complexes]:
    """Scan angles, and a coupled array's active impedances in ohms: one row for each angle."""
    return _impedance_sweep(steered_to(array, 0))
