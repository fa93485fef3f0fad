"""A row's factor against ψ, solved once: spacing and steering only stretch and slide it."""

import math
from functools import lru_cache

import numpy as np

from ..model.aperture import Polynomial, Row
from . import factors
from .factors import Factor
from .profile import surveyed


@lru_cache(maxsize=96)
def _exact_factor(polynomial: Polynomial) -> Factor:
    parts = [factors.periodic(w / np.abs(w).sum(), floor=-math.inf) for w, _ in polynomial.parts]
    return surveyed(factors.product(parts, [power for _, power in polynomial.parts]))


# These change with the steering, and must not push the tapers out of their cache.
@lru_cache(maxsize=4)
def _summed_factor(polynomial: Polynomial) -> Factor:
    ((weights, _),) = polynomial.parts
    return factors.periodic(weights / np.abs(weights).sum())


def psi_factor(row: Row) -> Factor:
    """The factor against t = ψ / 360°."""
    return (_exact_factor if row.polynomial.exact else _summed_factor)(row.polynomial)


def row_factor(row: Row, reach: float = 1.0) -> Factor:
    """The factor against t, where the cosine of the angle from the row's axis is `reach`·t."""
    step_turns = math.fmod(row.step_deg + row.slip_deg, 360) / 360
    return factors.stretched(psi_factor(row), row.spacing_wl * reach, step_turns)
