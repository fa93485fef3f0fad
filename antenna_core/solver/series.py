"""The array factor over the whole sphere as a Fourier series in θ and φ.

An array of radius R has no harmonics much beyond kR. So a sparse set of rings fixes its
pattern, and a fine map of it costs only FFTs.
"""

import math
from functools import lru_cache

import numpy as np

from ..common import Complexes, Floats, lengths, unit_vectors
from ..model.aperture import Aperture
from .sphere import SphereField, harmonics, sphere_field

_MARGIN = 5
# Directions × elements that a plain sum maps faster than the series does.
_FEW_TERMS = 400_000


def _padded(spectrum: Complexes, count: int) -> Complexes:
    """The same harmonics along the last axis, with room for higher ones."""
    half = spectrum.shape[-1] // 2
    wide = np.zeros((*spectrum.shape[:-1], count), spectrum.dtype)
    wide[..., :half], wide[..., 1 - half :] = spectrum[..., :half], spectrum[..., 1 - half :]
    return wide


def _ring_counts(field: SphereField) -> tuple[int, int, float]:
    """How many pairs of rings fix the pattern, the most points round one, and the array's girth."""
    girth_wl = float(lengths(field.positions_wl[:, :2]).max())
    return harmonics(field.radius_wl, _MARGIN) // 2 + 1, 2 * harmonics(girth_wl, _MARGIN), girth_wl


@lru_cache(maxsize=2)
def _series(bare: Aperture, rough: bool) -> Complexes:
    """Coefficients of shape (harmonics of φ, harmonics of θ), with θ running on to 2π."""
    field = sphere_field(bare)
    pairs, width, girth_wl = _ring_counts(field)
    rings = np.empty((2 * pairs, width), np.complex64 if rough else np.complex128)
    for k in range(pairs):
        theta = math.pi * (k + 0.5) / (2 * pairs)
        half_count = harmonics(girth_wl * math.sin(theta), _MARGIN)
        samples = field.rings(np.eye(3), theta, half_count, rough=rough)
        rings[[k, -1 - k]] = _padded(np.fft.fft(samples, norm="forward"), width)
    # Beyond the pole, θ meets the same rings again, half a turn round.
    beyond = rings[::-1].copy()
    beyond[:, 1::2] *= -1
    series = np.fft.fft(np.concatenate([rings, beyond]).T, norm="forward")
    series *= np.exp(-1j * np.pi * np.fft.fftfreq(4 * pairs))
    return series


@lru_cache(maxsize=4)
def _half_the_map(rows: int, columns: int) -> Floats:
    """Its directions with φ under π, whose opposites are all the rest."""
    return unit_vectors(
        180 * np.arange(rows + 1)[:, None] / rows, 360 * np.arange(columns // 2) / columns
    )


def size_map(bare: Aperture, least_rows: int, *, rough: bool) -> tuple[Floats, Floats, Floats]:
    """θ from 0 to π, φ from 0 up to 2π, and |AF| at each pair: three points to a lobe."""
    field = sphere_field(bare)
    pairs, width, _ = _ring_counts(field)
    # A multiple of 64 has no large prime factor to slow the FFT.
    rows = 64 * math.ceil((1.4 * 4 * pairs + least_rows) / 64)
    columns = 128 * math.ceil((2.8 * width + 2 * least_rows) / 128)
    if rough and rows * columns * len(field.currents) <= _FEW_TERMS:
        toward, away = field.rough_sizes_both_ways(_half_the_map(rows, columns))
        size = np.concatenate([toward, away[::-1]], axis=1)
    else:
        rings = np.fft.ifft(_padded(_series(bare, rough), 2 * rows), norm="forward")[
            :, : rows + 1
        ].T
        size = np.abs(np.fft.ifft(_padded(rings, columns), norm="forward"))
    return np.pi * np.arange(rows + 1) / rows, 2 * np.pi * np.arange(columns) / columns, size
