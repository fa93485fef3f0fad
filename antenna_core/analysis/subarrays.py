"""A subarray's pattern as a factor of the array's. It is used only if it gives the plain sum."""

from dataclasses import dataclass

import numpy as np

from ..common import Complexes, Floats, unit, unit_phasors
from ..model.arrays import Array, aperture_of
from ..model.steps.subarray import places_in_groups

_SCATTERED = unit(np.random.default_rng(0).normal(size=(24, 3)))


@dataclass(frozen=True)
class Factors:
    """Fields, with 1 for all in phase: of the subarray numbered `group`, and of one element
    from each.

    If their product `is_exact`, it is the array factor. A taper or errors make the groups differ.
    """

    subarray: Floats
    groups: Floats
    is_exact: bool
    group: int


def group_count(array: Array) -> int:
    return len(np.unique(places_in_groups(array._settings)[0]))


def subarray_factors(array: Array, toward: Floats) -> Factors:
    aperture, (group, is_first) = aperture_of(array), places_in_groups(array._settings)
    waves = unit_phasors(360 * np.vstack([_SCATTERED, toward]) @ aperture.positions_wl.T)

    def field(currents: Complexes) -> Floats:
        return np.asarray(np.abs(waves @ currents) / (np.abs(currents).sum() or 1))

    # In an elliptical outline the first group is not the fullest.
    fullest = int(np.bincount(group.astype(int)).argmax())
    own, groups = field(array.currents * (group == fullest)), field(array.currents * is_first)
    is_exact = np.abs(own * groups - field(array.currents)).max() < 1e-9
    is_exact = bool(is_exact and aperture.summed is aperture.bare)
    return Factors(own[len(_SCATTERED) :], groups[len(_SCATTERED) :], is_exact, fullest)
