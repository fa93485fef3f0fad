"""Amplitude tapers. None switches off the end elements.

They are written out because importing `scipy.signal` costs every process a second and 40 MB.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ..common import Floats

# A polynomial's coefficients and the power to which it is raised.
Part = tuple[Floats, int]
_PAIR = np.ones(2)


@dataclass(frozen=True)
class Taper:
    """`weights(n, sll_db, nbar)` at any scale; `uses` names the settings that it reads.

    A taper whose array polynomial has repeated zeros gives its factors in `parts(n)`:
    summed element by element, it would be rounding noise around those zeros.
    """

    label: str
    weights: Callable[[int, float, int], Floats]
    uses: tuple[str, ...] = ()
    parts: Callable[[int], list[Part]] | None = None


def chebyshev_x0(n: int, sll_db: float) -> float:
    """The argument at which T_(n−1) reaches the main lobe's height."""
    return math.cosh(math.acosh(10 ** (abs(sll_db) / 20)) / (n - 1))


def _chebyshev(n: int, sll_db: float, _nbar: int) -> Floats:
    """The inverse transform of T_(n−1)(x₀·cos(ψ/2)), sampled at n points."""
    half_psi = np.pi * np.arange(n) / n
    x = chebyshev_x0(n, sll_db) * np.cos(half_psi)
    samples = np.cosh((n - 1) * np.arccosh(x + 0j)).real * np.exp(1j * (n - 1) * half_psi)
    return np.fft.fft(samples).real


def _taylor(n: int, sll_db: float, nbar: int) -> Floats:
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


def _hann(n: int, *_: float) -> Floats:
    return np.sin(np.pi * np.arange(1, n + 1) / (n + 1)) ** 2


def _hann_parts(n: int) -> list[Part]:
    if n % 2 == 0:
        return [(_hann(n), 1)]
    rest = np.polydiv(_hann(n), _PAIR)[0]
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
    "hamming": Taper("Hamming", _hamming),
    "hann": Taper("Hann", _hann, parts=_hann_parts),
}


@lru_cache(maxsize=256)
def taper_weights(weighting: str, n: int, sll_db: float, nbar: int) -> Floats:
    """Symmetric, read-only weights with the largest at 1."""
    weights = TAPERS[weighting].weights(n, abs(sll_db), nbar) if n > 2 else np.ones(n)
    weights = weights + weights[::-1]
    weights /= weights[np.argmax(np.abs(weights))]
    weights.flags.writeable = False
    return weights


def taper_parts(weighting: str, n: int, sll_db: float, nbar: int) -> list[Part]:
    """Factors whose product is the taper's array polynomial; none for one element."""
    parts = TAPERS[weighting].parts
    found = parts(n) if parts and n > 2 else [(taper_weights(weighting, n, sll_db, nbar), 1)]
    return [part for part in found if len(part[0]) > 1]
