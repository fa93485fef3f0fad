"""Directivity and active impedance as the beam is steered through all its angles."""

import math
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
from scipy.integrate import simpson

from ..common import (
    DB_PER_LOG_POWER,
    FLOOR_DB,
    ArrayError,
    Complexes,
    Floats,
    unit_phasors,
    unit_vectors,
)
from ..model.aperture import Aperture
from ..model.arrays import SteeredArray, aperture_of
from ..model.cuts import choose_cut
from ..model.layouts.line import LinearArray
from ..model.pipeline import steps_on, without
from ..model.steps import difference, frequency, off, taper
from ..solver.lattice import periods
from ..solver.line_summits import as_line
from ..solver.power import mean_power
from ..solver.solution import log_peak_of
from ..solver.sphere import sphere_field
from .beam import is_reshaped
from .levels import in_phase_db
from .lobes import live_stride
from .sweeping import swept

Steerable = LinearArray | SteeredArray
Spans = tuple[tuple[float, float], ...]


@dataclass(frozen=True)
class ScanCurves:
    """Directivity at the pattern's peak and toward the aim; NaN where nothing radiates.

    `grating_spans_deg` are the scan angles at which a repeat of the beam is in view.
    `aimed_level_db` is the level toward the aim, against full drive.
    """

    scan_deg: Floats
    peak_dbi: Floats
    aimed_dbi: Floats
    grating_spans_deg: Spans
    aimed_level_db: Floats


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


def _below_in_phase_db(array: Steerable) -> float:
    if (aim := aimed_direction(array)) is None:
        return math.nan
    return DB_PER_LOG_POWER * sphere_field(aperture_of(array)).lit_log_power(aim[None]).item()


def aimed_level_db(array: Steerable) -> float:
    """The level toward the aim, against full drive."""
    return _below_in_phase_db(array) + in_phase_db(array)


def directivities_dbi(array: Steerable) -> tuple[float, float]:
    """At the peak, and toward the aim."""
    try:
        log_peak = log_peak_of(aperture_of(array))
    except ArrayError:
        return math.nan, math.nan
    peak_dbi = -10 * math.log10(mean_power(aperture_of(array), log_peak))
    below_db = _below_in_phase_db(array) - DB_PER_LOG_POWER * log_peak
    return peak_dbi, float(np.clip(peak_dbi + below_db, FLOOR_DB, peak_dbi))


def _spans_of_a_flat_array(plain: SteeredArray, aperture: Aperture) -> Spans:
    """The beam moves along a line of the u–v map, and each repeat in step with it."""
    line, way = as_line(aperture), unit_vectors(90, plain.scan_phi_deg)
    rate = 1 if plain.steering != "phase" else 1 / plain.freq_ratio
    shifts = periods(sphere_field(aperture), 1 + rate, in_line=line is not None)
    if line is not None and line.axis is not None:
        # A line's lobes are cones, which move only with the steering along it.
        rate, way = rate * max(abs(float(way @ line.axis)), 1e-30), line.axis
    # A repeat is in view while |sin θ·rate·way + shift| ≤ 1. One may only touch the horizon.
    along = shifts @ way
    room = 1 - np.vecdot(shifts, shifts) + along**2
    reaches = np.sqrt(room * (room > 1e-12)) + 1e-12
    sines = np.column_stack([-along - reaches, reaches - along]) / rate
    spans: list[list[float]] = []
    for low, high in sorted(sines[room > -1e-12].tolist()):
        if spans and low <= spans[-1][1]:
            spans[-1][1] = max(high, spans[-1][1])
        elif low <= 1 and high >= 0:
            spans.append([low, high])
    edges_deg = np.degrees(np.arcsin(np.clip(spans, 0, 1))).round(3)
    return tuple((low, high) for low, high in edges_deg.tolist())


def _spans_of_a_line(line: Aperture) -> Spans:
    """Its step falls from end-fire's as the cosine of the scan angle."""
    (row,) = line.rows
    cosine = 360 * (1 / live_stride(line) - row.spacing_wl) / abs(row.step_deg)
    if cosine < 1e-12:
        return ((0.0, 180.0),)
    edge_deg = math.degrees(math.acos(min(cosine, 1)))
    return ((0.0, edge_deg), (180 - edge_deg, 180.0)) if cosine < 1 + 1e-12 else ()


def _grating_spans_deg(array: Steerable) -> Spans:
    kept = taper.STEP, difference.STEP, off.STEP, frequency.STEP
    plain = steered_to(without(array, *(step for step in steps_on(array) if step not in kept)), 0)
    plain = plain if frequency.squints(array) else replace(plain, steering="delay")
    aperture = aperture_of(plain)
    if len(np.flatnonzero(aperture.live)) < 2:
        return ()
    if isinstance(plain, LinearArray):
        return _spans_of_a_line(aperture)
    return _spans_of_a_flat_array(plain, aperture)


def scan_step_deg(array: Steerable, *, rough: bool) -> float:
    """Each angle is solved in full, so a large array gets fewer."""
    size = len(array.positions_wl) * max(array.extent_wl * array.freq_ratio, 1)
    step_deg = 2 if size < 600 else 5 if size < 6000 else 7.5 if size < 60_000 else 15
    return max(step_deg, (7.5 if isinstance(array, LinearArray) else 15) * rough)


def _can_be_sampled(array: Steerable) -> bool:
    """Whether it is a line of modest length whose pattern is the same all round it."""
    line = aperture_of(array)
    is_round = line.axis is not None and line.element.is_round_about(line.axis)
    is_plain = isinstance(array, LinearArray) and not line.ground
    size = len(line.currents) * array.extent_wl * array.freq_ratio
    return is_plain and is_round and line.element.two_sided and size < 6000


def _solved_db(array: Steerable) -> tuple[float, float, float]:
    peak_dbi, aimed_dbi = directivities_dbi(array)
    level_db = math.nan if math.isnan(peak_dbi) else max(aimed_level_db(array), FLOOR_DB)
    return peak_dbi, aimed_dbi, level_db


def _sampled_db(array: Steerable, scan_deg: Floats) -> Floats:
    """All scan angles in one product, to 0.02 dB: a moving hand cannot wait for the solver."""
    line = aperture_of(array)
    along_wl = line.positions_wl @ choose_cut(line).directions(0.0)
    feeds = [steered_to(array, angle)._feed_before() for angle in scan_deg.tolist()]
    currents = np.array([feed.amplitudes.max() * feed.currents for feed in feeds])

    def power(cosines: Floats) -> Floats:
        fields = currents @ unit_phasors(360 * np.outer(along_wl, cosines))
        return np.abs(fields * line.element.field_at(cosines)) ** 2

    cosines = np.linspace(-1, 1, 2 * math.ceil(20 * np.ptp(along_wl)) + 129)
    powers, aimed = power(cosines), power(np.cos(np.radians(scan_deg))).diagonal()
    mean = simpson(powers, x=cosines) / 2
    peak = np.maximum(powers.max(axis=1), aimed)
    ratios = peak / mean, aimed / mean, aimed / len(along_wl) ** 2
    return np.asarray(10 * np.log10(np.maximum(ratios, 1e-30)))


@lru_cache(maxsize=8)
def _scan_curves(unsteered: Steerable, rough: bool, budget_s: float) -> ScanCurves:
    spans_deg, last_deg = _grating_spans_deg(unsteered), last_scan_deg(unsteered)
    step_deg = scan_step_deg(unsteered, rough=rough)
    scan_deg = np.union1d(np.arange(0, last_deg + step_deg / 2, step_deg), np.ravel(spans_deg))
    if rough and not is_reshaped(unsteered) and _can_be_sampled(unsteered):
        peak_dbi, aimed_dbi, level_db = _sampled_db(unsteered, scan_deg)
    else:
        scan_deg, found = swept(
            lambda at: _solved_db(steered_to(unsteered, at)), scan_deg, budget_s
        )
        peak_dbi, aimed_dbi, level_db = np.transpose(found)
    return ScanCurves(scan_deg, peak_dbi, aimed_dbi, spans_deg, level_db)


def scan_curves(array: Steerable, *, rough: bool = False, budget_s: float = math.inf) -> ScanCurves:
    return _scan_curves(steered_to(array, 0), rough, budget_s)


@lru_cache(maxsize=8)
def _impedance_sweep(unsteered: Steerable, budget_s: float) -> tuple[Floats, Complexes]:
    count = len(unsteered.positions_wl)

    def impedances_ohm(scan_deg: float) -> Complexes:
        row = np.full(count, complex(math.nan, math.nan))
        # A beam that is steered onto a placed null has no currents.
        with suppress(ArrayError):
            row[:] = steered_to(unsteered, scan_deg).active_impedance_ohm
        return row

    wanted_deg = np.linspace(0, last_scan_deg(unsteered), 91 if count < 65 else 31)
    scan_deg, rows = swept(impedances_ohm, wanted_deg, budget_s)
    return scan_deg, np.array(rows)


def impedance_sweep(array: Steerable, budget_s: float = math.inf) -> tuple[Floats, Complexes]:
    """Scan angles, and a coupled array's active impedances in ohms: one row for each angle."""
    return _impedance_sweep(steered_to(array, 0), budget_s)
