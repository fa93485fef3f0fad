"""Weights that are worked out backwards, from a line's zeros or from the sector it is to fill."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy.special import cosdg

from ..common import ArrayError, Complexes, Floats, reduce_deg, unit_phasors
from .aperture import Polynomial

SYNTHESES = {
    "zeros": "Chosen zeros",
    "fourier": "Fourier sector",
    "woodward": "Woodward–Lawson sector",
}
SECTORS = ("fourier", "woodward")
MOST_WITH_ZEROS = 32
USUAL_SECTOR_DEG = (45.0, 135.0)
# A part of a weight this far under the largest weight is rounding.
_NOTHING = 1e-13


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


def spread_order(count: int) -> list[int]:
    """Multiplied in their order round the circle, the factors would grow large and then cancel."""
    return sorted(range(count), key=lambda k: k * 0.618034 % 1)


@lru_cache(maxsize=32)
def from_zeros(zeros_deg: tuple[float, ...]) -> Design:
    """Π (z − exp(jψₖ)), turned so that the weights are conjugate about the array's centre."""
    weights, angles_deg = np.ones(1, complex), np.array(zeros_deg) % 360
    for half in unit_phasors(angles_deg[spread_order(len(angles_deg))] / 2):
        weights = np.asarray(np.convolve(weights, [-1j * half, 1j * half.conj()]), complex)
    cleaned = _cleaned(weights)
    polynomial = Polynomial(((cleaned, 1),) if zeros_deg else (), zeros_deg=angles_deg)
    return Design(cleaned, polynomial, _highest_lobe_deg(cleaned))


def _from_centre(count: int) -> Floats:
    return np.arange(float(count)) - (count - 1) / 2


def sector_psi_deg(d_wl: float, sector_deg: tuple[float, ...]) -> tuple[float, float]:
    """Its ends at β = 0. It can fill one period of ψ at most."""
    high, low = (360 * d_wl * cosdg(np.array(sector_deg))).tolist()
    middle, half = (high + low) / 2, min((high - low) / 2, 180)
    return middle - half, middle + half


def fourier_weights(count: int, d_wl: float, sector_deg: tuple[float, ...]) -> Complexes:
    """At the scale at which the pattern that they approach is 1."""
    (low, high), places = sector_psi_deg(d_wl, sector_deg), _from_centre(count)
    share = (high - low) / 360
    return share * np.sinc(share * places) * unit_phasors(-(high + low) / 2 * places)


def woodward_beams_deg(count: int, d_wl: float, sector_deg: tuple[float, ...]) -> Floats:
    """ψ of each uniform beam in the sector. Each stands on the nulls of all the others."""
    high, low = 360 * d_wl * cosdg(np.array(sector_deg))
    psi_deg = 360 * _from_centre(count) / count
    return psi_deg[(psi_deg > low - 1e-9) & (psi_deg < high + 1e-9)]


def woodward_weights(count: int, d_wl: float, sector_deg: tuple[float, ...]) -> Complexes:
    """At the scale at which each beam's peak is 1."""
    phases_deg = -np.outer(_from_centre(count), woodward_beams_deg(count, d_wl, sector_deg))
    return np.asarray(unit_phasors(reduce_deg(phases_deg)).sum(axis=1) / count)


@lru_cache(maxsize=32)
def for_a_sector(method: str, count: int, d_wl: float, sector_deg: tuple[float, ...]) -> Design:
    if method == "fourier":
        return _summed(fourier_weights(count, d_wl, sector_deg), sector_psi_deg(d_wl, sector_deg))
    if not len(beams_deg := woodward_beams_deg(count, d_wl, sector_deg)):
        raise ArrayError(
            f"none of Woodward's {count} beams lies between {sector_deg[0]:g}° and "
            f"{sector_deg[1]:g}°; widen the sector, or lengthen the array"
        )
    return _summed(woodward_weights(count, d_wl, sector_deg), (beams_deg[0], beams_deg[-1]))


@lru_cache(maxsize=32)
def differenced(design: Design) -> Design:
    """The first half reversed, and a centre element off."""
    count = len(design.weights)
    weights = design.weights * np.sign(_from_centre(count))
    if np.abs(weights).max() < _NOTHING:
        raise ArrayError("a difference pattern needs an element that is fed in each half")
    if design.beam_deg != (0, 0):
        return _summed(weights, _highest_lobe_deg(weights))
    # Well within the lobes on either side of ψ = 0, whatever the taper.
    return _summed(weights, (-180 / count, 180 / count))
