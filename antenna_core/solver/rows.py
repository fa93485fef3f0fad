"""A row's factor against ψ, solved once: spacing and steering only stretch and slide it."""

import math
from functools import lru_cache, reduce

import numpy as np

from ..common import Floats
from ..model.aperture import Polynomial, Row
from . import factors
from .factors import Factor
from .profile import surveyed


@lru_cache(maxsize=96)
def _exact_factor(polynomial: Polynomial) -> Factor:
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
