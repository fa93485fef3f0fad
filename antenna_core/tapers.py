"""Amplitude tapers. None switches off the end elements."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy.signal import windows

from .common import Floats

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
    # SciPy's window warns below 45 dB, and a warning cannot be silenced safely in threads.
    half_psi = np.pi * np.arange(n) / n
    x = chebyshev_x0(n, sll_db) * np.cos(half_psi)
    samples = np.cosh((n - 1) * np.arccosh(x + 0j)).real * np.exp(1j * (n - 1) * half_psi)
    return np.fft.fft(samples).real


def _taylor(n: int, sll_db: float, nbar: int) -> Floats:
    # SciPy's stubs ask for a whole number of decibels; the function takes any.
    return windows.taylor(n, nbar, sll_db, norm=False)  # type: ignore[call-overload]


def _binomial(n: int, *_: float) -> Floats:
    return np.array([float(math.comb(n - 1, m)) for m in range(n)])


def _hann(n: int, *_: float) -> Floats:
    return np.asarray(windows.hann(n + 2)[1:-1], dtype=float)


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
    "triangular": Taper(
        "Triangular", lambda n, *_: np.asarray(windows.triang(n), float), parts=_triangular_parts
    ),
    "hamming": Taper("Hamming", lambda n, *_: np.asarray(windows.hamming(n), float)),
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
