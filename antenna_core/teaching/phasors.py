"""How the elements' contributions add in one direction."""

from dataclasses import dataclass

import numpy as np
from scipy.special import cosdg

from .. import terms as t
from ..common import Complexes, unit_phasors
from ..model.layouts.line import LinearArray
from ..sketch.array import Sketch
from ..terms import Term, Toward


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


def chain(sketch: Sketch, toward: Toward) -> tuple[Term, Term]:
    """The corners of Σ Iₘ·exp(jk r̂·hₘ) as x and y, for any array, turned to lie level."""
    sizes, phases_deg = sketch.flowing
    turn_deg = phases_deg + 360 * sketch.operated(t.dot(sketch.given.centred_wl, toward))
    if (middle_deg := sketch.middle_phase_deg) is None:
        middle_deg = t.atan2(t.total(sizes * t.sin(turn_deg)), t.total(sizes * t.cos(turn_deg)))
    x, y = (t.running_total(sizes * part(turn_deg - middle_deg)) for part in (t.cos, t.sin))
    return t.joined(0, x), t.joined(0, y)
