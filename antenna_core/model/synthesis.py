"""Weights that are worked out backwards, from a line's zeros or from the sector it is to fill."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from .. import terms as t
from ..common import ArrayError, Complexes, Floats, reduce_deg, unit_phasors
from ..terms import Value
from .aperture import Polynomial

SYNTHESES = {
    "zeros": "Chosen zeros",
    "fourier": "Fourier sector",
    "woodward": "Woodward–Lawson sector",
}
SECTORS = ("fourier", "woodward")
MOST_WITH_ZEROS = 32
NO_HALVES = "a difference pattern needs an element that is fed in each half"
USUAL_SECTOR_DEG = (45.0, 135.0)
# A part of a weight this far under the largest weight is rounding.
_NOTHING = 1e-13
# Real and imaginary parts; or the two ends of a range.
Pair = tuple[Value, Value]


@dataclass(frozen=True, eq=False)
class Design:
    """A row's weights with the largest at size 1, and the stretch of ψ that its beam covers."""

    weights: Floats | Complexes
    polynomial: Polynomial
    beam_deg: tuple[float, float] = (0.0, 0.0)


def _cleaned(weights: Floats | Complexes) -> Floats | Complexes:
    weights = weights / np.abs(weights).max()
    real, imaginary = (
        np.where(np.abs(part) < _NOTHING, 0, part) for part in (weights.real, weights.imag)
    )
    cleaned = real + 1j * imaginary if imaginary.any() else real
    cleaned.flags.writeable = False
    return cleaned


def _summed(weights: Floats | Complexes, beam_deg: tuple[float, float]) -> Design:
    weights = _cleaned(weights)
    return Design(weights, Polynomial(((weights, 1),), exact=False), beam_deg)


def _highest_lobe_deg(weights: Floats | Complexes) -> tuple[float, float]:
    """A ψ within it. Of equal lobes, the one nearest ψ = 0."""
    sizes = np.abs(np.fft.ifft(weights, 256 * len(weights)))
    psi_deg = 360 * np.fft.fftfreq(len(sizes))
    tops_deg = psi_deg[sizes > (1 - 1e-4) * sizes.max()]
    top_deg = float(tops_deg[np.argmin(np.abs(tops_deg))])
    return top_deg, top_deg


def uniform_zeros_deg(count: int) -> tuple[float, ...]:
    return tuple(reduce_deg(360 * np.arange(1, count) / count).tolist())


def zero_weights(zeros_deg: Value, count: int) -> Pair:
    """Schelkunoff's Π (z − exp(jψₖ)), turned so that the weights are conjugate about the centre."""
    real, imaginary, halves_deg = np.ones(1), np.zeros(1), zeros_deg % 360 / 2
    # In their order round the circle, the factors would grow large and then cancel.
    for k in sorted(range(count - 1), key=lambda k: k * 0.618034 % 1):
        c, s = t.cos(halves_deg[k]), t.sin(halves_deg[k])
        # Times (s − jc) + (s + jc)·z.
        (x, x_on), (y, y_on) = ((t.joined(p, 0), t.joined(0, p)) for p in (real, imaginary))
        real, imaginary = s * (x + x_on) + c * (y - y_on), s * (y + y_on) - c * (x - x_on)
    return real, imaginary


@lru_cache(maxsize=32)
def from_zeros(zeros_deg: tuple[float, ...]) -> Design:
    angles_deg = np.array(zeros_deg) % 360
    real, imaginary = zero_weights(angles_deg, len(zeros_deg) + 1)
    cleaned = _cleaned(real + 1j * imaginary)
    polynomial = Polynomial(((cleaned, 1),) if zeros_deg else (), zeros_deg=angles_deg)
    return Design(cleaned, polynomial, _highest_lobe_deg(cleaned))


def sector_psi_deg(d_wl: Value, sector_deg: Value) -> Pair:
    """Its middle and half its width, at β = 0. It can fill one period of ψ at most."""
    high, low = (360 * d_wl * t.cos(sector_deg[k]) for k in (0, 1))
    return (high + low) / 2, t.smaller((high - low) / 2, 180)


def woodward_beams(count: Value, d_wl: Value, sector_deg: Value) -> Pair:
    """The first and the last of the uniform beams in the sector, counted from 0 in rising ψ.

    Beam k stands at ψ = 360°·(k − (N − 1)/2) / N, on a null of each of the others.
    """
    last, first = (count * d_wl * t.cos(sector_deg[k]) + (count - 1) / 2 for k in (0, 1))
    return t.larger(t.ceil(first - 1e-11), 0), t.smaller(t.floor(last + 1e-11), count - 1)


@np.errstate(invalid="ignore")
def sector_weights(method: str, count: Value, d_wl: Value, sector_deg: Value) -> Pair:
    """Signed sizes, at the scale at which the sector's level is 1, and phases in degrees.

    With m counted from the centre and ψ₀ the sector's middle, the phases are −m·ψ₀. Fourier's
    sizes are sin(m·Δψ/2) / (π·m). Woodward's, for B beams, are sin(B·π·m/N) / (N·sin(π·m/N)).
    """
    places = t.count_to(count) - (count - 1) / 2
    is_centre = t.size(places) < 0.25
    if method == "fourier":
        middle, half = sector_psi_deg(d_wl, sector_deg)
        sizes = t.where(is_centre, half / 180, t.sin(half * places) / (np.pi * places))
        return sizes, -middle * places
    first, last = woodward_beams(count, d_wl, sector_deg)
    beams, turn_deg = t.larger(last - first + 1, 0), 180 * places / count
    sizes = t.where(is_centre, beams, t.sin(beams * turn_deg) / t.sin(turn_deg)) / count
    return sizes, -(first + last - count + 1) * turn_deg


@lru_cache(maxsize=32)
def for_a_sector(method: str, count: int, d_wl: float, sector_deg: tuple[float, ...]) -> Design:
    sizes, phases_deg = sector_weights(method, count, d_wl, sector_deg)
    weights = sizes * unit_phasors(reduce_deg(phases_deg))
    if method == "fourier":
        middle, half = sector_psi_deg(d_wl, sector_deg)
        return _summed(weights, (middle - half, middle + half))
    first, last = (
        360 * (k - (count - 1) / 2) / count for k in woodward_beams(count, d_wl, sector_deg)
    )
    if last < first:
        raise ArrayError(
            f"none of Woodward's {count} beams lies between {sector_deg[0]:g}° and "
            f"{sector_deg[1]:g}°; widen the sector, or lengthen the array"
        )
    return _summed(weights, (first, last))


@lru_cache(maxsize=32)
def differenced(design: Design) -> Design:
    """The first half reversed, and a centre element off."""
    count = len(design.weights)
    weights = design.weights * np.sign(np.arange(count) - (count - 1) / 2)
    if np.abs(weights).max() < _NOTHING:
        raise ArrayError(NO_HALVES)
    if design.beam_deg != (0, 0):
        return _summed(weights, _highest_lobe_deg(weights))
    # Well within the lobes on either side of ψ = 0, whatever the taper.
    return _summed(weights, (-180 / count, 180 / count))
