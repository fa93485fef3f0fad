"""The interference field around a linear array, in the plane of its cut."""

import cmath
import math
from dataclasses import dataclass

import numpy as np

from .. import terms as t
from ..common import Complexes, Floats
from ..model.arrays import aperture_of
from ..model.cuts import choose_cut
from ..model.geometry import middle_wl
from ..model.layouts.line import LinearArray
from ..sketch.array import Sketch
from ..sketch.near import near_field
from ..terms import Operand, Term

# Mean intensity has fringes half a wavelength apart, and each needs two samples.
MIN_SAMPLES_PER_WL = 4
MAX_SAMPLES = 400
WIDEST_SPAN_WL = MAX_SAMPLES / MIN_SAMPLES_PER_WL


@dataclass(frozen=True)
class WaveField:
    """`field[i, j]` stands `across_wl[i]` from the axis and `along_wl[j]` from the centre.

    Where the cut is mirrored, so is this, and it holds one side only. Over ground the centre
    lies on the plane, and there is no field below. Time goes as exp(+jωt). The spreading
    of the waves is divided out, so that all elements in phase give about 1 at any distance.
    A long array's beam forms far beyond any view, so `full_scale` gives a size that few points
    of this one pass.
    """

    along_wl: Floats
    across_wl: Floats
    field: Complexes
    full_scale: float


def fitting_span_wl(extent_wl: Operand, freq_ratio: Operand = 1) -> Term:
    """A view that shows the array and its forming beam, short of aliasing."""
    widest_wl = t.floor(WIDEST_SPAN_WL / t.larger(freq_ratio, 1))
    return t.clip(8 * t.ceil(2.5 * t.constant(extent_wl) / 8), 16, widest_wl)


def is_one_side_enough(array: LinearArray) -> bool:
    """Whether the other side of the axis is its mirror image, or lies under the ground."""
    aperture = aperture_of(array)
    return aperture.ground is not None or choose_cut(aperture).mirrored


def wave_field(array: LinearArray, span_wl: float) -> WaveField:
    """Σ I_m·f(θ′)·exp(−jkR_m) / R_m over a square of side `span_wl` about the array.

    That sum is the one field component normal to the plane, so it is exact as a scalar.
    """
    half = min(max(math.ceil(3 * span_wl * array.freq_ratio), 96), MAX_SAMPLES // 2)
    along = ((np.arange(-half, half) + 0.5) * span_wl / (2 * half)).astype(np.float32)
    across = along[half:] if is_one_side_enough(array) else along
    aperture = aperture_of(array)
    sources, element, cut = aperture.imaged, aperture.element, choose_cut(aperture)
    plane = np.array([cut.zero, cut.quarter])
    lean, side = (plane @ element.frame[2]).tolist()
    places_wl = (
        (sources.positions_wl - middle_wl(sources.positions_wl)) @ plane.T / array.freq_ratio
    )
    real, imaginary, spreading = np.zeros((3, len(across), len(along)), dtype=np.float32)
    nearest = np.full(real.shape, np.inf, dtype=np.float32)
    for (x_wl, y_wl), current in zip(places_wl.tolist(), sources.currents.tolist(), strict=True):
        ahead, aside = along - x_wl, across[:, None] - y_wl
        distance = np.sqrt(ahead**2 + aside**2)
        size = abs(current) / distance
        spreading += size
        np.minimum(nearest, distance, out=nearest)
        if not element.isotropic and (lean or side):
            size *= element.field_at((lean * ahead + side * aside) / distance)
            # A dipole's or a loop's field turns over across its own axis.
            size *= np.sign(lean * aside + side * ahead) if element.null_order else 1
        elif not element.isotropic:
            size *= element.field_at(np.zeros(1)).item()
        phase = cmath.phase(current) - 2 * math.pi * array.freq_ratio * distance
        real += size * np.cos(phase)
        imaginary += size * np.sin(phase)
    field = (real + 1j * imaginary) / spreading
    if aperture.ground:
        field *= cut.zero[2] * along + cut.quarter[2] * across[:, None] > 0
    # Close to an element, its own wave drowns the others.
    clear = nearest > min(2 * array.d_wl, span_wl / 8)
    full_scale = float(np.clip(np.quantile(np.abs(field[clear]), 0.99), 0.01, 1))
    return WaveField(along.astype(float), across.astype(float), field.astype(complex), full_scale)


def sketched_waves(sketch: Sketch, array: LinearArray, span_wl: Term) -> tuple[Term, Term]:
    """`wave_field` on a coarser grid: half its side, and the field over full scale, in pairs."""
    half = t.clip(t.ceil(2.25 * sketch.operated(span_wl)), 56, MAX_SAMPLES // 2)
    below = 0 if is_one_side_enough(array) else half
    places, cell_wl = t.count_to(2 * half * (half + below)), span_wl / (2 * half)
    along_wl = (places % (2 * half) + 0.5 - half) * cell_wl
    across_wl = (t.floor(places / (2 * half)) + 0.5 - below) * cell_wl
    cut, parts = choose_cut(sketch.aperture), ("real", "imaginary", "size", "spreading", "nearest")
    points_wl = t.in_plane((cut.zero, cut.quarter), along_wl, across_wl)
    real, imaginary, size, spreading, nearest = near_field(
        sketch, points_wl, *parts, as_vectors=False
    )
    clear = nearest > sketch.operated(t.smaller(2 * sketch.given["d_wl"], span_wl / 8))
    full_scale = t.clip(t.quantile(t.only(clear, size / spreading), 0.99), 0.01, 1)
    most = t.larger(size, full_scale * spreading)
    return half, t.woven(real / most, imaginary / most)
