"""Formulas for the level, errors, subarrays, phase bits and the lattice, beside exact values."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from scipy.special import diric

from ..analysis.beam import can_steer
from ..analysis.lattices import repeats_uv, scan_range
from ..analysis.results import Analysis
from ..analysis.scatter import DRAWS, error_factors, scattered_share
from ..analysis.squint import half_power_band
from ..common import FLOOR_DB
from ..model.arrays import Array, TaperedArray
from ..model.layouts.grid import PlanarArray
from ..model.layouts.line import LinearArray
from ..model.steps import subarray
from ..teaching.real_formulas import UNIFORM_WIDTH, plain_factor
from .formula import Formula, degrees, figures
from .hardware import smallest_step_deg

MOST_HARDWARE_FORMULAS = 4


def peak_level(result: Analysis) -> Formula:
    sizes = result.array._feed_before().amplitudes
    return Formula(
        "Peak level against full drive",
        r"L \approx 20\log_{10}\frac{\sum_m |I_m|}{N}",
        f"20 × log({figures(sizes.sum())} / {len(sizes)})",
        20 * math.log10(sizes.mean()),
        result.peak_level_db,
        " dB",
        "For currents that add in phase at the element's own peak, with no ground.",
    )


def _floor(array: Array, floor_db: float) -> Formula:
    weights = array.feed_amplitudes / array.feed_amplitudes.sum()
    scattered = np.var(error_factors(array), axis=0, ddof=1) @ weights**2
    return Formula(
        "Floor of the random errors",
        r"(e^{2s^2} - e^{s^2-\sigma^2})\frac{\sum |w_m|^2}{(\sum |w_m|)^2}",
        f"10 × log({figures(scattered_share(array))} × {figures(weights @ weights)})",
        floor_db,
        10 * math.log10(max(scattered, 1e-30)),
        " dB",
        f"s and σ are the errors in nepers and radians. Exact is measured over {DRAWS} draws.",
    )


def _subarrays(line: LinearArray, result: Analysis) -> Iterator[Formula]:
    size, aim_deg = min(line.subarray, line.n), line.beam_angle_deg
    if aim_deg is None:
        return
    if line.steering == "hybrid":
        lean, band = abs(math.cos(math.radians(aim_deg))), half_power_band(line)
        step = Formula(
            "Band with a delay for each subarray",
            r"\frac{\Delta f}{f_0} \approx \frac{0.886\,\lambda_0}{Md\,|\cos\gamma_0|}",
        )
        if lean < 1e-9 or band is None:
            yield step.fails("this beam does not squint")
            return
        yield replace(
            step,
            working=f"0.886 / ({figures(size * line.d_wl)} × {figures(lean)})",
            value=100 * UNIFORM_WIDTH / (size * line.d_wl * lean),
            exact=None if band.low_is_open or band.high_is_open else 100 * (band.high - band.low),
            unit=" %",
            remark="Only the length of one subarray still squints.",
        )
        return
    psi_deg = 360 * line.operated.d_wl * math.cos(math.radians(aim_deg))
    fields = (
        abs(diric(math.radians(psi_deg), size)),
        plain_factor(line, result.cut.directions(aim_deg)),
    )
    value_db, exact_db = (max(20 * math.log10(field + 1e-300), FLOOR_DB) for field in fields)
    yield Formula(
        "Subarray's loss in the steered direction",
        r"\left|\frac{\sin(M\psi_0/2)}{M\sin(\psi_0/2)}\right|,\; \psi_0 = kd\cos\gamma_0",
        f"M = {size}, ψ₀ = {degrees(psi_deg)}",
        value_db,
        exact_db,
        " dB",
        "For equal subarrays with equal weights, at the design frequency.",
    )


def _smallest_step(array: TaperedArray) -> Formula:
    step = Formula(
        "Steering by one phase step", r"\sin\theta = \frac{360^\circ}{2^b\,kd}", unit="°"
    )
    if (angle_deg := smallest_step_deg(array)) is None:
        return step.fails("that beam is outside visible space")
    working = f"sin θ = {degrees(360 / 2**array.bits)} / {degrees(360 * array.d_wl)}"
    return replace(step, working=working, value=angle_deg, remark="From broadside, at f₀.")


def _lattice(grid: PlanarArray) -> Formula:
    step = Formula("Scan range without grating lobes", r"\sin\theta_\mathrm{max} = g - 1", unit="°")
    if (scan_deg := scan_range(grid).scan_deg) is None:
        return step.fails("a grating lobe is always in view")
    nearest = float(np.hypot(*repeats_uv(grid._settings, 2)).min())
    remark = "g is the distance on the u–v map from the beam to its nearest repeat."
    return replace(step, working=f"g = {figures(nearest)}", value=scan_deg, remark=remark)


def hardware_formulas(result: Analysis) -> Iterator[Formula]:
    array = result.array
    if (floor_db := result.error_floor_db) is not None:
        yield _floor(array, floor_db)
    if isinstance(array, LinearArray) and subarray.STEP.is_on(array):
        yield from _subarrays(array, result)
    if array.bits and isinstance(array, TaperedArray) and can_steer(array):
        yield _smallest_step(array)
    if isinstance(array, PlanarArray) and min(array.counts) > 1:
        yield _lattice(array)
