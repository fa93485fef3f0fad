"""What the elements receive: each one's response to a direction, and their covariance.

Only the elements that are on count. Each has noise of power 1.
"""

import math
from collections.abc import Sequence
from functools import lru_cache

import numpy as np
from scipy.linalg import solve_triangular

from ..common import ArrayError, Complexes, Floats
from .aperture import Aperture
from .cuts import Cut, choose_cut
from .geometry import TOLERANCE_WL, middle_wl
from .ground import is_above
from .steps import coupling, errors
from .steps.base import AnyArray

MOST_RECEIVING = 256
# An element's field this weak, or its sum with its image, is a null.
_NULL_FIELD = 1e-9


def receiving(array: AnyArray) -> np.ndarray:
    """Which elements are on."""
    placement = array._settings.placement
    if placement.count > MOST_RECEIVING:
        raise ArrayError(
            f"receiving takes at most {MOST_RECEIVING} elements, and this array has "
            f"{placement.count:,}; use fewer elements"
        )
    is_fed = placement.feed.on > 0 if placement.feed else True
    return is_fed & ~np.isin(np.arange(1, placement.count + 1), array.off)


def _unfed(array: AnyArray) -> Aperture:
    """Its places, element and ground, which are known before its weights are."""
    places_wl, phi_deg = array._places_wl, getattr(array, "scan_phi_deg", 0.0)
    level = np.zeros(len(places_wl))
    naming = array._axis(), None, phi_deg, array._ground
    return Aperture(places_wl, np.ones(len(level), complex), array._element, level, (), *naming)


def source_cut(array: AnyArray) -> Cut:
    return choose_cut(_unfed(array), array.null_cut, array.null_phi_deg, array.null_turn_deg)


def source_directions(array: AnyArray) -> Floats:
    return source_cut(array).directions([angle_deg for angle_deg, _ in array.sources])


def source_powers(array: AnyArray) -> Floats:
    return 10 ** (np.array([snr_db for _, snr_db in array.sources]) / 10)


def is_behind(array: AnyArray, toward: Floats) -> np.ndarray:
    """Whether each direction lies behind one-sided elements, or under the ground."""
    element = array._element
    is_back = toward @ element.frame[2] < -_NULL_FIELD
    return (is_back & (element.front_power is not None)) | (~is_above(toward) & bool(array._ground))


def _waves(array: AnyArray, toward: Floats) -> Complexes:
    """exp(jk·r̂·hₘ) with any image, for every element. A monopole and its image are one dipole."""
    places_wl, ground = array._places_wl, array._ground
    centre_wl = middle_wl(places_wl)
    waves = np.exp(2j * np.pi * ((places_wl - centre_wl) @ toward.T))
    if not ground:
        return waves
    images_wl = ground.images_wl(places_wl)
    if array._element.length_wl and np.abs(images_wl - places_wl).max() <= TOLERANCE_WL:
        return waves * is_above(toward)
    waves += ground.sign * np.exp(2j * np.pi * ((images_wl - centre_wl) @ toward.T))
    return waves * (is_above(toward) & (np.abs(waves).max(axis=0) > _NULL_FIELD))


def _responses(array: AnyArray, toward: Floats) -> Complexes:
    field = array._element.field(toward)
    # A patch's steep flank is weak, but it is no null.
    least = 0 if array.element == "cosine" else _NULL_FIELD
    return _waves(array, toward) * (field * (field > least))


def assumed_responses(array: AnyArray, toward: Floats) -> Complexes:
    """ã, as a column for each direction: what the array's processor takes to be true."""
    on = receiving(array)
    return _responses(array, toward)[on]


def true_responses(array: AnyArray, toward: Floats) -> Complexes:
    """a, which adds coupling and errors. By reciprocity, Iᵀa is the transmitted field."""
    on, responses = receiving(array), _responses(array, toward)
    if array.coupling:
        responses = np.linalg.solve(coupling.loaded(array).T, responses).astype(complex)
    return (errors.factors(array)[:, None] * responses)[on]


@lru_cache(maxsize=4)
def _sampled_white(draw: int, snapshots: int, count: int) -> Complexes:
    """The sample covariance of `count` independent signals of power 1."""
    samples = errors.normals(draw + 1, snapshots, count).view(complex)[..., 0]
    return samples.T @ samples.conj() / (2 * snapshots)


def covariance(array: AnyArray, silent: Sequence[int] = ()) -> Complexes:
    """R = G·W·Gᴴ, where G = [1, √p·a] mixes the noise and the signals, whose covariance is W.

    The `silent` sources send nothing, and all else is drawn as before.
    """
    mixed = true_responses(array, source_directions(array)) * np.sqrt(source_powers(array))
    mixed[:, list(silent)] = 0
    count = len(mixed)
    if not array.snapshots:
        return np.eye(count) + mixed @ mixed.conj().T
    white = _sampled_white(array.draw, array.snapshots, count + len(array.sources))
    half = white[:count] + mixed @ white[count:]
    return half[:, :count] + half[:, count:] @ mixed.conj().T


def loaded_covariance(array: AnyArray, silent: Sequence[int] = ()) -> Complexes:
    """Q = R + loading·1. It is refused if it has no inverse."""
    matrix = covariance(array, silent)
    count, rounding = len(matrix), math.ulp(1.0) * np.trace(matrix).real
    if 0 < array.snapshots < count and array.loading < 1000 * rounding:
        raise ArrayError(
            f"the covariance is singular, since there are fewer snapshots ({array.snapshots}) than "
            f"elements ({count}); use at least {count} snapshots, or add more loading"
        )
    return matrix + array.loading * np.eye(count)


def whitened(matrix: Complexes, columns: Complexes) -> tuple[Complexes, Complexes]:
    """L⁻¹·columns and L, where matrix = L·Lᴴ. This keeps more digits than an inverse does."""
    try:
        lower = np.linalg.cholesky(matrix).astype(complex)
    except np.linalg.LinAlgError:
        raise ArrayError("the covariance is singular; use more snapshots, or add loading") from None
    return solve_triangular(lower, columns, lower=True, check_finite=False), lower
