"""The array factor against ψ, and the window of it that real angles can reach."""

import math
from dataclasses import dataclass, replace

import numpy as np

from ..common import Complexes, Floats, Indices, subdivide, unit_phasors, wrap_deg
from ..model.arrays import aperture_of
from ..model.cuts import angle_at, choose_cut
from ..model.layouts.line import LinearArray
from ..model.pipeline import steps_on, without
from ..model.steps import taper
from ..model.synthesis import uniform_zeros_deg
from ..sketch.array import Sketch
from ..solver import factors
from ..solver.cut_trace import array_factor
from ..solver.profile import trace
from ..solver.rows import psi_factor
from ..terms import Term
from .sampling import log_samples

_POINTS = 5000


def visible_window_deg(array: LinearArray) -> tuple[float, float]:
    """ψ at γ = 180° and at γ = 0°: β ∓ kd."""
    low, high = array.psi_deg([180, 0]).tolist()
    return low, high


def array_factor_by_psi(
    array: LinearArray, low_deg: float, high_deg: float
) -> tuple[Floats, Floats]:
    """ψ and |AF|, where 1 stands for all elements in phase, through every zero and peak."""
    (row,) = aperture_of(array).rows
    half, middle = (high_deg - low_deg) / 720, (high_deg + low_deg) / 720
    view = factors.stretched(psi_factor(row), half, middle + row.slip_deg / 360)
    profile = trace(view, factors.UNITY, mirrored=True)
    features = np.unique(np.concatenate([profile.nulls.t, profile.dips, profile.peaks, [-1, 1]]))
    t = subdivide(features, min(max(_POINTS // len(features), 1), max(10, 600 // len(features))))
    return 360 * (middle + half * t), np.exp(view.curve(t)[0] / 2)


def free_factor_by_angle(array: LinearArray) -> tuple[Floats, Floats]:
    """Angles from the axis and |AF|, without any images. 1 stands for all elements in phase."""
    bare = aperture_of(array).bare
    angle_deg, _, log_power = log_samples(bare, choose_cut(bare), _POINTS)
    return angle_deg, np.exp(log_power / 2)


def own_nulls_deg(array: LinearArray) -> list[float]:
    """The array factor's."""
    bare = aperture_of(array).bare
    cut = choose_cut(bare)
    return angle_at(cut, array_factor(bare, cut).zeros.t).tolist()


def sketched_by_psi(sketch: Sketch, psi_deg: Term) -> Term:
    """`array_factor_by_psi` at any ψ. Outside the window, that takes a cosine beyond ±1."""
    cosine = (psi_deg - sketch.step_deg) / sketch.kd_deg
    # The line lies along one of the three, and the others do not count.
    return sketch.free_factor((cosine, cosine, cosine)) / sketch.in_phase_sum


@dataclass(frozen=True)
class Roots:
    """Zeros of Σ w_m·z^m. `on_circle` marks those at z = exp(jψ), which real angles may reach."""

    z: Complexes
    multiplicity: Indices
    on_circle: np.ndarray


def polynomial_roots(array: LinearArray) -> Roots:
    (row,) = aperture_of(array).rows
    factor = psi_factor(row)
    psi_deg = 360 * factor.zeros.t - row.slip_deg
    z, orders = unit_phasors(psi_deg), factor.zeros.order
    on_circle = np.ones(len(z), dtype=bool)
    if (missing := array.n - 1 - int(orders.sum())) > 0:
        weights = array.currents * unit_phasors(-array.operated.phase_step_deg * np.arange(array.n))
        roots = np.roots(weights[::-1])
        off_circle = roots[np.argsort(-np.abs(np.log(np.abs(roots) + math.ulp(0))))[:missing]]
        z, orders = np.append(z, off_circle), np.append(orders, np.ones(len(off_circle), np.intp))
        on_circle = np.append(on_circle, np.zeros(len(off_circle), dtype=bool))
    return Roots(z, orders, on_circle)


def movable_zeros_deg(line: LinearArray) -> tuple[list[float], bool]:
    """ψ of the weights' own N − 1 zeros, and whether they all lie on the unit circle."""
    if line.weighting == "zeros":
        return list(line.zeros_deg or uniform_zeros_deg(line.n)), True
    others = (step for step in steps_on(line) if step is not taper.STEP)
    roots = polynomial_roots(replace(without(line, *others), beta_deg=None, scan_deg=None))
    angles_deg = wrap_deg(np.angle(roots.z, deg=True)).repeat(roots.multiplicity).round(6) + 0.0
    # An end element with no weight sends a zero to infinity.
    listed = sorted([*angles_deg.tolist(), *[180.0] * line.n][: line.n - 1], key=lambda a: a % 360)
    return listed, bool(roots.on_circle.all())
