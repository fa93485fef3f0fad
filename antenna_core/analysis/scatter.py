"""Random errors over many draws: the floor that they scatter, and the band that they fill."""

import math
from dataclasses import dataclass

import numpy as np

from ..common import Complexes, Floats, log_power_db, log_power_of, unit_phasors
from ..model.arrays import Array, aperture_of
from ..model.steps import coupling, errors
from .levels import image_gain, peak_level_db

DRAWS, BAND_PERCENT = 200, 90


@dataclass(frozen=True)
class ErrorBand:
    """In dB against the peak of the present draw.

    `BAND_PERCENT` of the draws lie between `low_db` and `high_db`. `floor_db` is the predicted mean
    of the scattered power, and `mean_db` the mean power of the draws.
    """

    low_db: Floats
    high_db: Floats
    floor_db: Floats
    mean_db: Floats


def scattered_share(array: Array) -> float:
    """The variance of one element's error factor: exp(2s²) − exp(s² − σ²)."""
    s, sigma = array.error_db * math.log(10) / 20, math.radians(array.error_deg)
    return math.exp(s * s - sigma * sigma) * math.expm1(s * s + sigma * sigma)


def error_floor_db(array: Array) -> float | None:
    """The array factor's mean scattered power, over the power of the error-free feed in phase."""
    if not (share := scattered_share(array)):
        return None
    sizes = array.feed_amplitudes
    return 10 * math.log10(share * (sizes**2).sum() / sizes.sum() ** 2)


def error_factors(array: Array, draws: int = DRAWS) -> Complexes:
    """A row for each draw."""
    z = errors.normals(0, draws, len(array.positions_wl))
    return 10 ** (array.error_db * z[..., 0] / 20) * unit_phasors(array.error_deg * z[..., 1])


def _responses(array: Array, toward: Floats, *, bare: bool) -> Complexes:
    """The field in each direction when one element alone is fed at full scale."""
    aperture = aperture_of(array)
    waves = unit_phasors(360 * toward @ aperture.positions_wl.T)
    if aperture.ground and aperture.height_wl is None:
        images_wl = aperture.ground.images_wl(aperture.positions_wl)
        waves = (waves + aperture.ground.sign * unit_phasors(360 * toward @ images_wl.T)) / 2
    if not bare:
        waves = waves * aperture.lone_field(toward)[:, None]
    if array.coupling:
        waves = np.asarray(np.linalg.solve(coupling.loaded(array).T, waves.T).T, complex)
    return image_gain(aperture, bare=bare) * waves


def error_band(array: Array, toward: Floats, *, bare: bool = False) -> ErrorBand:
    """Of the pattern or, if `bare`, of the array factor, toward a row of unit vectors."""
    feed = array._feed_before(errors.STEP)
    peak = len(feed.sizes) * 10 ** (peak_level_db(array, bare=bare) / 20)
    terms = _responses(array, toward, bare=bare) * (feed.amplitudes.max() * feed.currents / peak)
    fields = np.abs(terms @ error_factors(array).T)
    low, high = np.percentile(fields, [50 - BAND_PERCENT / 2, 50 + BAND_PERCENT / 2], axis=1)
    floor = math.sqrt(scattered_share(array)) * np.linalg.norm(terms, axis=1)
    mean = np.sqrt((fields**2).mean(axis=1))
    return ErrorBand(*(log_power_db(log_power_of(each)) for each in (low, high, floor, mean)))
