"""A row's factor against ψ, solved once: spacing and steering only stretch and slide it."""

import math
from functools import lru_cache, reduce

import numpy as np

from ..common import Floats
from ..model.aperture import Polynomial, Row
from . import factors
from .factors import Factor
from .profile import surveyed
from .zeros import exact_zeros, merge


def _from_zeros(zeros_deg: Floats, in_phase_sum: float) -> Factor:
    """Π 2·sin((ψ − ψₖ) / 2), over the sum of the sizes of its coefficients."""
    zeros_t = zeros_deg / 360 - np.floor(zeros_deg / 360 - factors.SEAM)

    @np.errstate(divide="ignore", invalid="ignore", over="ignore")
    def curve(t: Floats) -> Floats:
        gaps = t[:, None] - zeros_t
        angles = np.pi * (gaps - np.rint(gaps))
        sines = np.sin(angles)
        level = 2 * np.log(2 * np.abs(sines)).sum(axis=1) - 2 * math.log(in_phase_sum)
        slope = 2 * np.pi * (np.cos(angles) / sines).sum(axis=1)
        return np.array([level, slope, -2 * np.pi**2 * (1 / sines**2).sum(axis=1)])

    step = 2.0 ** -math.ceil(math.log2(8 * len(zeros_t)))
    return Factor(curve, merge([exact_zeros(zeros_t)]), step)


@lru_cache(maxsize=96)
def _exact_factor(polynomial: Polynomial) -> Factor:
    if polynomial.zeros_deg is not None and polynomial.parts:
        sizes = np.abs(polynomial.parts[0][0])
        # The product's end coefficients have size 1.
        return surveyed(_from_zeros(polynomial.zeros_deg, sizes.sum() / sizes[0]))
    parts = [factors.periodic(w / np.abs(w).sum(), floor=-math.inf) for w, _ in polynomial.parts]
    return surveyed(factors.product(parts, [power for _, power in polynomial.parts]))


# These may change with the steering, and must not push the tapers out of their cache.
@lru_cache(maxsize=32)
def _summed_factor(packed_weights: bytes) -> Factor:
    """Kept by value, since elements that are off leave the same weights at every steering."""
    weights = np.frombuffer(packed_weights, complex)
    return factors.periodic(weights / np.abs(weights).sum())


def psi_factor(row: Row) -> Factor:
    """The factor against t = ψ / 360°."""
    if row.polynomial.exact:
        return _exact_factor(row.polynomial)
    ((weights, _),) = row.polynomial.parts
    return _summed_factor(np.asarray(weights + 0.0, complex).tobytes())


def _step_turns(row: Row) -> float:
    return math.fmod(row.step_deg + row.slip_deg, 360) / 360


def row_factor(row: Row, reach: float = 1.0) -> Factor:
    """The factor against t, where the cosine of the angle from the row's axis is `reach`·t."""
    return factors.stretched(psi_factor(row), row.spacing_wl * reach, _step_turns(row))


def summed_level(rows: tuple[Row, ...], directions: Floats) -> Floats:
    """ln|AF|² of the rows' product, toward directions of shape (count, 3)."""
    turns = [_step_turns(row) + row.spacing_wl * directions.dot(row.axis) for row in rows]
    if len(rows) == 2 and rows[0].polynomial is rows[1].polynomial:
        both = psi_factor(rows[0]).level(np.concatenate(turns))
        return both[: len(directions)] + both[len(directions) :]
    return reduce(np.add, [psi_factor(row).level(t) for row, t in zip(rows, turns, strict=True)])
