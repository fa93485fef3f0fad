"""A taper's array factor against ψ, solved once: spacing and steering only slide and stretch it."""

import math
from functools import lru_cache

import numpy as np

from ..model.tapers import TAPERS, taper_parts
from .factors import Factor, periodic, product
from .profile import surveyed


def taper_factor(weighting: str, n: int, sll_db: float, nbar: int) -> Factor:
    """The factor against t = ψ / 360°."""
    uses = TAPERS[weighting].uses
    # Settings that the taper ignores must not multiply the cache's entries.
    return _taper_factor(weighting, n, abs(sll_db) * ("sll" in uses), nbar * ("nbar" in uses))


@lru_cache(maxsize=96)
def _taper_factor(weighting: str, n: int, sll_db: float, nbar: int) -> Factor:
    parts = taper_parts(weighting, n, sll_db, nbar)
    factors = [periodic(weights / np.abs(weights).sum(), floor=-math.inf) for weights, _ in parts]
    return surveyed(product(factors, [power for _, power in parts]))
