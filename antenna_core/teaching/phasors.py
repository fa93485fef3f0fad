"""How the elements' contributions add in one direction."""

from dataclasses import dataclass

import numpy as np
from scipy.special import cosdg

from ..common import Complexes, unit_phasors
from ..model.arrays import LinearArray


@dataclass(frozen=True)
class PhasorSum:
    """`corners` runs from 0 through each partial sum; the last is the array factor."""

    corners: Complexes
    in_phase_sum: float
    path_difference_wl: float
    psi_deg: float

    @property
    def total(self) -> complex:
        return complex(self.corners[-1])


def phasor_sum(array: LinearArray, angle_deg: float) -> PhasorSum:
    path_wl = array.d_wl * float(cosdg(angle_deg)) + 0.0
    terms = array.currents * unit_phasors(360 * path_wl * np.arange(array.n))
    return PhasorSum(
        np.concatenate([[0], np.cumsum(terms)]),
        float(array.amplitudes.sum()),
        path_wl,
        float(array.psi_deg(angle_deg)),
    )
