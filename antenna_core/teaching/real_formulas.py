"""The textbook's formulas for grids and real arrays, as numbers. Lengths are operating ones."""

import math
from dataclasses import replace

import numpy as np
from scipy.special import j0

from ..analysis.beam import is_reshaped
from ..analysis.cut import analyze
from ..analysis.results import Analysis
from ..common import Floats, unit_phasors
from ..model.arrays import Array, aperture_of
from ..model.layouts.grid import PlanarArray
from ..model.layouts.line import LinearArray
from ..solver.solution import log_peak_of
from ..solver.sphere import sphere_field

# A long uniform line's half-power width, in radians, times its length in wavelengths.
UNIFORM_WIDTH = 0.886
# The same for a uniform disc and its diameter.
_DISC_WIDTH = 1.029
# Where J₀ falls to half power, and the level of its first side lobe.
RING_HALF_POWER_X, RING_SIDE_LOBE_DB = 1.12636, 20 * math.log10(-j0(3.83171))
# The impedance of free space over π.
DIPOLE_OHM = 119.9169832


def plain_factor(array: Array, toward: Floats) -> float:
    """|AF| term by term, where 1 stands for all elements in phase."""
    paths_deg = 360 * aperture_of(array).positions_wl @ toward
    return float(abs(array.currents @ unit_phasors(paths_deg)) / array.amplitudes.sum())


def row_widths(array: PlanarArray) -> list[float | None]:
    """The broadside half-power width of each side alone, in radians."""
    widths: list[float | None] = []
    for count, spacing_wl in zip(array.counts, array.spacings_wl, strict=True):
        if count == 1:
            widths.append(None)
        elif array.weighting == "uniform":
            width = _DISC_WIDTH if array.outline == "ellipse" else UNIFORM_WIDTH
            widths.append(width / (count * spacing_wl * array.freq_ratio))
        else:
            row = LinearArray(n=count, d_wl=spacing_wl, freq_ratio=array.freq_ratio)
            row = replace(row, weighting=array.weighting, sll_db=array.sll_db, nbar=array.nbar)
            row = replace(row, kaiser_beta=array.kaiser_beta)
            width_deg = analyze(row).hpbw_deg
            widths.append(width_deg and math.radians(width_deg))
    return widths


def grid_width(first: float, second: float, phi_deg: float) -> float:
    """The width along the azimuth φ of an unsteered beam that is `first` wide at φ = 0."""
    phi = math.radians(phi_deg)
    return 1 / math.hypot(math.cos(phi) / first, math.sin(phi) / second)


def effective_area(array: PlanarArray) -> float:
    """The cells' area in square wavelengths, times the taper's efficiency."""
    sizes = array.feed_amplitudes
    cell = math.prod(array.spacings_wl) * array.freq_ratio**2
    return float(cell * sizes.sum() ** 2 / (sizes**2).sum())


def aperture_formula_doubles(result: Analysis) -> bool:
    """Whether 4πA/λ², with the taper's efficiency and the scan loss, is about twice the truth."""
    array = result.array
    if not isinstance(array, PlanarArray) or min(array.counts) == 1 or result.peak_theta_deg == 90:
        return False
    if array.difference or is_reshaped(array) or not aperture_of(array).is_mirrored_below:
        return False
    one_sided = 4 * math.pi * effective_area(array) * abs(array.beam_direction[2])
    return 1.7 < one_sided / result.directivity < 2.4


def ring_factor(ka: float, aim: Floats, toward: Floats) -> tuple[float, float]:
    """|J₀(ka·ρ)| of a continuous ring, and ρ: the distance from the aim on the u–v map."""
    rho = float(np.linalg.norm((toward - aim)[:2]))
    return abs(float(j0(ka * rho))), rho


def ground_factor_by_images(array: Array, toward: Floats) -> float | None:
    """The sum with the images over the sum without them. None in a null of the latter."""
    aperture = aperture_of(array)
    both, alone = (
        abs(sphere_field(each.bare).array_factor(toward[None])[0])
        for each in (aperture.imaged, aperture)
    )
    return float(both / alone) if alone > 1e-9 else None


def peak_and_resistance(array: Array, impedances_ohm: np.ndarray) -> tuple[float, float]:
    """The pattern's peak in units of the largest current, and Iᴴ·Re(Z)·I in ohms."""
    aperture = aperture_of(array)
    peak = math.exp(log_peak_of(aperture) / 2) * np.abs(aperture.imaged.currents).sum()
    return float(peak), float(np.vdot(array.currents, impedances_ohm.real @ array.currents).real)


def terminal_impedance_ohm(array: Array, impedances_ohm: np.ndarray, index: int) -> complex:
    """V / I − Zs of one generator, from a solution of the circuit of its own."""
    voltages = array.feed_currents
    currents = np.linalg.solve(impedances_ohm + array.zs_ohm * np.eye(len(voltages)), voltages)
    return complex(voltages[index] / currents[index] - array.zs_ohm)
