"""The interference field around a linear array, in the plane of its cut."""

import math
from dataclasses import dataclass

import numpy as np

from ..common import Complexes, Floats
from ..model.arrays import LinearArray, aperture_of
from ..model.cuts import choose_cut
from . import terms as t
from .sketches import Sketch, part_of
from .terms import Operand, Term

# Mean intensity has fringes half a wavelength apart, and each needs two samples.
MIN_SAMPLES_PER_WL = 4
MAX_SAMPLES = 400
WIDEST_SPAN_WL = MAX_SAMPLES / MIN_SAMPLES_PER_WL


@dataclass(frozen=True)
class WaveField:
    """`field[i, j]` stands `across_wl[i]` from the axis and `along_wl[j]` from the centre.

    Where the cut is mirrored, so is this. Time goes as exp(+jωt). The spreading
    of the waves is divided out, so that all elements in phase give about 1 at any distance.
    A long array's beam forms far beyond any view, so `full_scale` gives a size that few points
    of this one pass.
    """

    along_wl: Floats
    across_wl: Floats
    field: Complexes
    full_scale: float


def fitting_span_wl(extent_wl: Operand) -> Term:
    """A view that shows the array and its forming beam, short of aliasing."""
    return t.clip(8 * t.ceil(2.5 * t.constant(extent_wl) / 8), 16, WIDEST_SPAN_WL)


def wave_field(array: LinearArray, span_wl: float) -> WaveField:
    """Σ I_m·f(θ′)·exp(−jkR_m) / R_m over a square of side `span_wl` about the array.

    That sum is the one field component normal to the plane, so it is exact as a scalar.
    """
    half = min(max(math.ceil(3 * span_wl), 96), MAX_SAMPLES // 2)
    across = ((np.arange(half) + 0.5) * span_wl / (2 * half)).astype(np.float32)
    along = np.concatenate([-across[::-1], across])
    aperture, across_squared = aperture_of(array), across[:, None] ** 2
    element, cut = aperture.element, choose_cut(aperture)
    lean, side = (np.array([cut.zero, cut.quarter]) @ element.frame[2]).tolist()
    real, imaginary, spreading = np.zeros((3, half, 2 * half), dtype=np.float32)
    offsets_wl = array.d_wl * (np.arange(array.n) - (array.n - 1) / 2)
    feeds = zip(
        offsets_wl.tolist(), array.amplitudes.tolist(), array.phases_deg.tolist(), strict=True
    )
    for offset_wl, amplitude, phase_deg in feeds:
        squared = (along - offset_wl) ** 2 + across_squared
        distance = np.sqrt(squared)
        size = amplitude / distance
        spreading += size
        if not element.isotropic and (lean or side):
            cosine = (lean * (along - offset_wl) + side * across[:, None]) / distance
            size *= element.field_at(cosine)
        phase = math.radians(phase_deg) - 2 * math.pi * distance
        real += size * np.cos(phase)
        imaginary += size * np.sin(phase)
    field = (real + 1j * imaginary) / spreading
    # Close to an element, its own wave drowns the others.
    clear_wl = np.hypot(np.maximum(np.abs(along) - array.extent_wl / 2, 0), across[:, None])
    clear = clear_wl > min(2 * array.d_wl, span_wl / 8)
    full_scale = float(np.clip(np.quantile(np.abs(field[clear]), 0.99), 0.01, 1))
    return WaveField(along.astype(float), across.astype(float), field.astype(complex), full_scale)


def sketched_waves(sketch: Sketch, span_wl: Term) -> tuple[Term, Term]:
    """`wave_field` on a coarser grid: its rows, and the field over the full scale, in pairs."""
    rows = t.clip(t.ceil(2.25 * span_wl), 56, MAX_SAMPLES // 2)
    places, cell_wl = t.count_to(2 * rows * rows), span_wl / (2 * rows)
    along_wl = (places % (2 * rows) + 0.5 - rows) * cell_wl
    across_wl = (t.floor(places / (2 * rows)) + 0.5) * cell_wl
    near = sketch.near(sketch.in_own_plane(along_wl, across_wl), as_vectors=False)
    size, spreading = part_of(near, "size"), part_of(near, "spreading")
    beyond_wl = t.larger(t.size(along_wl) - sketch.layout.extent_wl / 2, 0)
    clear = t.hypot(beyond_wl, across_wl) > t.smaller(2 * sketch.given["d_wl"], span_wl / 8)
    full_scale = t.clip(t.quantile(t.only(clear, size / spreading), 0.99), 0.01, 1)
    most = t.larger(size, full_scale * spreading)
    return rows, t.woven(part_of(near, "real") / most, part_of(near, "imaginary") / most)
