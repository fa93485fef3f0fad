"""The textbook's formulas for an even line, as numbers. `text/working.py` sets them out."""

import math

import numpy as np

from ..model.arrays import aperture_of
from ..model.layouts.line import LinearArray
from ..model.progression import Progression
from ..model.tapers import chebyshev_x0
from ..solver.rows import row_factor

# Nψ/2 at which sin(x)/x falls to half power, as the books round it.
HALF_POWER_X = 1.391


def cosine_at(line: Progression, psi_deg: float) -> float:
    """cos γ = (ψ − β) / kd."""
    return (psi_deg - line.phase_step_deg) / (360 * line.d_wl)


def angle_at_deg(line: Progression, psi_deg: float) -> float | None:
    """None outside visible space."""
    cosine = cosine_at(line, psi_deg)
    return math.degrees(math.acos(np.clip(cosine, -1, 1))) if abs(cosine) <= 1 + 1e-12 else None


def solved_factor(array: LinearArray, cosine: float) -> float:
    """|AF| from the solver's own form of it, which shares no step with the formulas here."""
    (row,) = aperture_of(array).rows
    return math.exp(row_factor(row).curve(np.array([cosine]))[0, 0] / 2)


def uniform_factor(n: int, psi_deg: float) -> float | None:
    """None where it is 0/0."""
    half = math.radians(psi_deg / 2)
    return None if abs(math.sin(half)) < 1e-9 else abs(math.sin(n * half) / (n * math.sin(half)))


def binomial_factor(n: int, psi_deg: float) -> float:
    return abs(math.cos(math.radians(psi_deg / 2))) ** (n - 1)


def chebyshev_factor(n: int, sll_db: float, psi_deg: float) -> tuple[float, float, float]:
    """|AF|, x₀ and the ratio R of the main lobe to the side lobes."""
    x0, ratio = chebyshev_x0(n, sll_db), 10 ** (abs(sll_db) / 20)
    x = x0 * math.cos(math.radians(psi_deg / 2))
    return abs(float(np.cosh((n - 1) * np.arccosh(x + 0j)).real)) / ratio, x0, ratio


def chebyshev_broadening(sll_db: float) -> float | None:
    """None for side lobes above about −21 dB, where the formula has no real value."""
    ratio = 10 ** (abs(sll_db) / 20)
    squared = math.acosh(ratio) ** 2 - math.pi**2
    return 1 + 0.636 * (2 / ratio * math.cosh(math.sqrt(squared))) ** 2 if squared >= 0 else None


def chebyshev_directivity(ratio: float, broadening: float, length_wl: float) -> float:
    return 2 * ratio**2 / (1 + (ratio**2 - 1) * broadening / length_wl)


def half_power_psi_deg(n: int) -> float:
    return math.degrees(2 * HALF_POWER_X / n)


def scanned_width(line: Progression, constant: float, beam_deg: float) -> float:
    """constant / (N·kd·sin γ₀), in radians."""
    return constant / (line.n * 2 * math.pi * line.d_wl * math.sin(math.radians(beam_deg)))


def end_fire_drop(line: Progression) -> float:
    """1 − cos γ at the half-power point of an end-fire beam."""
    return HALF_POWER_X / (line.n * math.pi * line.d_wl)


def end_fire_width_deg(line: Progression) -> float:
    return 2 * math.degrees(math.acos(1 - end_fire_drop(line)))


def binomial_width(n: int) -> float:
    """In radians, at broadside and half a wavelength."""
    return 1.06 / math.sqrt(n - 1)


def binomial_directivity(n: int) -> float:
    return 1.77 * math.sqrt(n)


def binomial_lobe_free_wl(beam_deg: float) -> float:
    """The spacing up to which a binomial line has no side lobes."""
    return 0.5 / (1 + abs(math.cos(math.radians(beam_deg))))


def long_line_directivity(line: Progression, *, end_fire: bool) -> float:
    return (4 if end_fire else 2) * line.n * line.d_wl


def side_by_side_directivity(n: int) -> float:
    """Of short dipoles, without the cross terms of their power."""
    return 1.5 * n
