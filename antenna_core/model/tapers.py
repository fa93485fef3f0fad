"""Amplitude tapers. None switches off the end elements.

They are written out because importing `scipy.signal` costs every process a second and 40 MB.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy.special import i0

from ..common import ArrayError, Complexes, Floats
from .aperture import Part, Polynomial
from .synthesis import Design

_PAIR = np.ones(2)


@dataclass(frozen=True)
class Taper:
    """`weights(n, sll_db, nbar, kaiser_beta)` for n ≥ 2: of any scale and shape, even complex.

    `uses` names the settings that it reads.

    A taper whose array polynomial has repeated zeros gives its factors in `parts(n)`:
    summed element by element, it would be rounding noise around those zeros.
    """

    label: str
    weights: Callable[[int, float, int, float], Floats | Complexes]
    uses: tuple[str, ...] = ()
    parts: Callable[[int], list[Part]] | None = None


def chebyshev_x0(n: int, sll_db: float) -> float:
    """The argument at which T_(n−1) reaches the main lobe's height."""
    return math.cosh(math.acosh(10 ** (abs(sll_db) / 20)) / (n - 1))


def _chebyshev(n: int, sll_db: float, *_: float) -> Floats:
    """The inverse transform of T_(n−1)(x₀·cos(ψ/2)), sampled at n points."""
    half_psi = np.pi * np.arange(n) / n
    x = chebyshev_x0(n, sll_db) * np.cos(half_psi)
    samples = np.cosh((n - 1) * np.arccosh(x + 0j)).real * np.exp(1j * (n - 1) * half_psi)
    return np.fft.fft(samples).real


def _taylor(n: int, sll_db: float, nbar: int, *_: float) -> Floats:
    """Samples of the aperture whose first n̄ − 1 nulls are moved to Chebyshev's places."""
    a = math.acosh(10 ** (sll_db / 20)) / math.pi
    m = np.arange(1, nbar)
    nulls_squared = nbar**2 * (a**2 + (m - 0.5) ** 2) / (a**2 + (nbar - 0.5) ** 2)
    moved = 1 - m[:, None] ** 2 / nulls_squared
    unmoved = 1 - (m[:, None] / m) ** 2 + np.eye(len(m))
    harmonics = (-1) ** (m + 1) * (moved / unmoved).prod(axis=1)
    return 1 + np.cos(2 * np.pi * np.outer(np.arange(n) - (n - 1) / 2, m) / n) @ harmonics


def _triangular(n: int, *_: float) -> Floats:
    return n + n % 2 - np.abs(2.0 * np.arange(n) - n + 1)


def _hamming(n: int, *_: float) -> Floats:
    return 0.54 - 0.46 * np.cos(2 * np.pi * np.arange(n) / (n - 1))


def _binomial(n: int, *_: float) -> Floats:
    return np.array([float(math.comb(n - 1, m)) for m in range(n)])


def _cosine(n: int, *_: float) -> Floats:
    return np.sin(np.pi * (np.arange(n) + 0.5) / n)


def _hann(n: int, *_: float) -> Floats:
    return np.sin(np.pi * np.arange(1, n + 1) / (n + 1)) ** 2


def _blackman(n: int, *_: float) -> Floats:
    """0.42 − 0.5 cos x + 0.08 cos 2x, in a form that keeps the digits of its ends."""
    return _hann(n) * (0.36 + 0.64 * _hann(n))


def _kaiser(n: int, _sll_db: float, _nbar: int, kaiser_beta: float) -> Floats:
    return np.asarray(i0(kaiser_beta * np.sqrt(1 - np.linspace(-1, 1, n) ** 2)))


def _with_a_double_zero(weights: Floats, least: int) -> list[Part]:
    """An odd count of `least` or more has one at ψ = 180°."""
    if len(weights) % 2 == 0 or len(weights) < least:
        return [(weights, 1)]
    rest = np.polydiv(weights, _PAIR)[0]
    return [(_PAIR, 1), ((rest + rest[::-1]) / 2, 1)]


def _triangular_parts(n: int) -> list[Part]:
    square = (np.ones((n + 1) // 2), 2)
    return [square] if n % 2 else [square, (_PAIR, 1)]


TAPERS = {
    "uniform": Taper("Uniform", lambda n, *_: np.ones(n)),
    "binomial": Taper("Binomial", _binomial, parts=lambda n: [(_PAIR, n - 1)]),
    "chebyshev": Taper("Dolph–Chebyshev", _chebyshev, uses=("sll",)),
    "taylor": Taper("Taylor", _taylor, uses=("sll", "nbar")),
    "triangular": Taper("Triangular", _triangular, parts=_triangular_parts),
    "cosine": Taper("Cosine", _cosine, parts=lambda n: _with_a_double_zero(_cosine(n), 3)),
    "hamming": Taper("Hamming", _hamming),
    "hann": Taper("Hann", _hann, parts=lambda n: _with_a_double_zero(_hann(n), 3)),
    "blackman": Taper("Blackman", _blackman, parts=lambda n: _with_a_double_zero(_blackman(n), 5)),
    "kaiser": Taper("Kaiser", _kaiser, uses=("kaiser_beta",)),
}


def _scaled(weights: Floats | Complexes) -> Floats | Complexes:
    largest = weights[np.argmax(np.abs(weights))]
    if not np.isfinite(weights).all() or not largest:
        raise ArrayError("this taper gives no usable weights for this many elements")
    # Rounding must not hide a symmetry, which keeps zeros exact and halves the solver's work.
    if np.abs(weights - weights[::-1]).max() < 1e-9 * abs(largest):
        weights = weights + weights[::-1]
        largest = weights[np.argmax(np.abs(weights))]
    weights = weights / (abs(largest) if np.iscomplexobj(weights) else largest)
    weights.flags.writeable = False
    return weights


@lru_cache(maxsize=96)
def _design(taper: Taper, n: int, sll_db: float, nbar: int, kaiser_beta: float) -> Design:
    weights = _scaled(taper.weights(n, sll_db, nbar, kaiser_beta) if n > 1 else np.ones(1))
    parts = taper.parts(n) if taper.parts and n > 2 else [(weights, 1)]
    return Design(weights, Polynomial(tuple(part for part in parts if len(part[0]) > 1)))


def taper_design(weighting: str, n: int, sll_db: float, nbar: int, kaiser_beta: float) -> Design:
    """Equal settings give the very same polynomial, which the solver then solves only once."""
    taper = TAPERS[weighting]
    return _design(
        taper,
        n,
        abs(sll_db) if "sll" in taper.uses else 0,
        nbar if "nbar" in taper.uses else 0,
        kaiser_beta if "kaiser_beta" in taper.uses else 0,
    )


def taper_parts(weighting: str, sll_db: float, nbar: int, kaiser_beta: float, count: int) -> Floats:
    """Every size, and then every phase in degrees: the form in which the page holds a taper."""
    weights = taper_design(weighting, int(count), sll_db, nbar, kaiser_beta).weights
    return np.concatenate([np.abs(weights), np.angle(weights + 0.0, deg=True)])
