"""Mutual impedances of thin, parallel half-wave dipoles with sinusoidal currents: induced EMF."""

from functools import lru_cache

import numpy as np
from scipy.special import sici

from ..common import ArrayError, Complexes, Floats, lengths
from .elements import Element
from .geometry import TOLERANCE_WL
from .ground import Ground

MAX_COUPLED = 256
# The impedance of free space over 4π, which textbooks round to 30 Ω.
_SCALE_OHM = 29.9792458
_HALF_LENGTH_WL = 0.25
# The formula's logarithms cancel as the wires' distance shrinks, but each needs one.
_THINNEST_WL = 1e-13
_ONE_WIRE_WL = 1e-6


def _exponential_integral(path_wl: Floats) -> Complexes:
    """∫ exp(−ju) / u du, up to u = k·path."""
    sine, cosine = sici(2 * np.pi * path_wl)
    return np.asarray(cosine - 1j * sine)


def mutual_impedance_ohm(across_wl: Floats, along_wl: Floats) -> Complexes:
    """Between dipoles whose centres are this far apart, across and along their axis.

    One dipole's field along the other is two spherical waves from its tips. Against the other's
    current, cos k(z − centre), each gives two exponential integrals.

    >>> mutual_impedance_ohm(np.array([0, 0.5]), np.zeros(2)).round(2).tolist()
    [(73.08+42.52j), (-12.52-29.91j)]
    """
    across_wl, total = np.maximum(across_wl, _THINNEST_WL), np.zeros(np.shape(along_wl), complex)
    for tip_wl in (-_HALF_LENGTH_WL, _HALF_LENGTH_WL):
        centre_wl = along_wl - tip_wl
        turn = np.exp(2j * np.pi * centre_wl)
        for way in (-1, 1):
            end_wl = centre_wl + way * _HALF_LENGTH_WL
            longer_wl = np.hypot(across_wl, end_wl) + np.abs(end_wl)
            # R − |z|, in a form that does not cancel.
            shorter_wl = across_wl**2 / longer_wl
            plus = _exponential_integral(np.where(end_wl > 0, longer_wl, shorter_wl))
            minus = _exponential_integral(np.where(end_wl > 0, shorter_wl, longer_wl))
            total += way * (turn * plus - minus / turn)
    return 0.5j * _SCALE_OHM * total


def _apart_wl(first_wl: Floats, second_wl: Floats, element: Element) -> tuple[Floats, Floats]:
    own_wl = (first_wl[:, None] - second_wl) @ element.frame.T
    # Rounding must not push tips that touch into one another.
    return lengths(own_wl[..., :2]), np.abs(own_wl[..., 2]).round(12)


def _overlaps(across_wl: Floats, along_wl: Floats) -> np.ndarray:
    return (across_wl < _ONE_WIRE_WL) & (along_wl < 2 * _HALF_LENGTH_WL - TOLERANCE_WL)


def _of_pairs_ohm(across_wl: Floats, along_wl: Floats) -> Complexes:
    """In an even array, most pairs stand as far apart as others do."""
    places = across_wl.round(12) + 1j * along_wl
    _, first, which = np.unique(places.ravel(), return_index=True, return_inverse=True)
    found = mutual_impedance_ohm(across_wl.ravel()[first], along_wl.ravel()[first])
    return np.asarray(found[which].reshape(places.shape))


@lru_cache(maxsize=8)
def _matrix(packed_wl: bytes, element: Element, ground: Ground | None) -> Complexes:
    positions_wl = np.frombuffer(packed_wl).reshape(-1, 3)
    apart_wl = _apart_wl(positions_wl, positions_wl, element)
    if len(pairs := np.argwhere(np.triu(_overlaps(*apart_wl), 1))):
        first, second = pairs[0]
        raise ArrayError(
            f"dipoles {first + 1} and {second + 1} overlap, so they cannot be coupled: they stand "
            f"end to end with centres {apart_wl[1][first, second]:.4g} wavelengths apart, and each "
            "is 0.5 long"
        )
    matrix = _of_pairs_ohm(*apart_wl)
    if ground is None:
        return matrix
    heights_wl = positions_wl[:, 2] - ground.z_wl
    if ground.sign > 0 and heights_wl.max() <= TOLERANCE_WL:
        # A monopole and its image are one dipole, of which it has half the voltage.
        return matrix / 2
    apart_wl = _apart_wl(positions_wl, ground.images_wl(positions_wl), element)
    if _overlaps(*apart_wl).any():
        raise ArrayError("a dipole that lies on the ground overlaps its image; raise it to couple")
    return matrix + ground.sign * _of_pairs_ohm(*apart_wl)


def impedance_matrix_ohm(
    positions_wl: Floats, element: Element, ground: Ground | None
) -> Complexes:
    """Z, images included. It is kept, since steering does not change it."""
    if element.length_wl != 2 * _HALF_LENGTH_WL:
        raise ArrayError("coupling is modelled for half-wave dipoles only")
    if len(positions_wl) > MAX_COUPLED:
        raise ArrayError(
            f"coupling is solved for at most {MAX_COUPLED} dipoles, not {len(positions_wl):,}"
        )
    return _matrix(np.ascontiguousarray(positions_wl, dtype=float).tobytes(), element, ground)
