"""How the elements' contributions add in one direction."""

from dataclasses import dataclass

import numpy as np
from scipy.special import cosdg

from .. import terms as t
from ..common import Complexes, unit_phasors
from ..model.layouts.line import LinearArray
from ..sketch.array import Sketch
from ..terms import Term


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
    path_wl = array.operated.d_wl * float(cosdg(angle_deg)) + 0.0
    terms = array.currents * unit_phasors(360 * path_wl * np.arange(array.n))
    return PhasorSum(
        np.concatenate([[0], np.cumsum(terms)]),
        float(array.amplitudes.sum()),
        path_wl,
        float(array.psi_deg(angle_deg)),
    )


def chain(sketch: Sketch, angle_deg: Term) -> tuple[Term, Term]:
    """The corners of `phasor_sum` as x and y, turned so that the middle of the array lies level."""
    count, path_deg = sketch.given["n"], sketch.kd_deg * t.cos(angle_deg)
    sizes, phases_deg = sketch.flowing
    middle_deg = (count - 1) / 2 * (path_deg + sketch.step_deg)
    turn_deg = phases_deg + path_deg * t.count_to(count) - middle_deg
    x, y = (t.running_total(sizes * part(turn_deg)) for part in (t.cos, t.sin))
    return t.joined(0, x), t.joined(0, y)
