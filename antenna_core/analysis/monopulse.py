"""The sum and difference patterns of one array, and their ratio, which gives an angle."""

from dataclasses import replace

import numpy as np

from ..common import Complexes, Floats, unit_phasors
from ..model.arrays import TaperedArray, aperture_of


def sum_and_difference(array: TaperedArray) -> tuple[TaperedArray, TaperedArray]:
    return replace(array, difference=False), replace(array, difference=True)


def _factor(array: TaperedArray, directions: Floats) -> Complexes:
    """With any images, for currents whose squares add up to 1."""
    aperture = aperture_of(array).imaged
    paths = unit_phasors(360 * directions @ aperture.positions_wl.T)
    return np.asarray(paths @ aperture.currents / np.linalg.norm(array.currents))


def monopulse_ratio(array: TaperedArray, directions: Floats) -> Floats:
    """Im(Δ / Σ) at equal power, which a symmetric array's ratio is all of. NaN in a null of Σ.

    The element's pattern cancels.
    """
    total, difference = (_factor(each, directions) for each in sum_and_difference(array))
    missing = np.full(len(total), complex(np.nan, np.nan))
    return np.divide(difference, total, out=missing, where=np.abs(total) > 1e-9).imag
