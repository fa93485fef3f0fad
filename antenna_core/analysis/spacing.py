"""The spacings at which the grating lobes of a line come into view."""

import math

import numpy as np

from ..model.arrays import aperture_of
from ..model.layouts.line import LinearArray
from ..solver.rows import psi_factor
from .lobes import live_stride


def grating_free_spacing_at_wl(array: LinearArray, beam_deg: float | None) -> float | None:
    """In wavelengths of the operating frequency, for a beam at this angle."""
    if beam_deg is None or not array.has_plain_beam:
        return None
    return 1 / (1 + abs(math.cos(math.radians(beam_deg)))) / live_stride(aperture_of(array))


def grating_free_spacing_wl(array: LinearArray) -> float | None:
    """The spacing at which a grating lobe's peak appears, if the beam is kept where it is."""
    limit_wl = grating_free_spacing_at_wl(array, array.operated.beam_angle_deg)
    return None if limit_wl is None else limit_wl / array.freq_ratio


def skirt_free_spacing_wl(array: LinearArray) -> float | None:
    """The spacing up to which no part of a grating lobe is in view, at the same scan angle."""
    if (limit_wl := grating_free_spacing_wl(array)) is None:
        return None
    factor = psi_factor(aperture_of(array).rows[0])
    edges = np.concatenate([factor.zeros.t, factor.dips]) % 1
    edges = edges[(edges > 1e-9) & (edges < 1 - 1e-9)]
    # How far in turns of ψ the beam reaches from ψ = 0, on its wider side.
    reach = float(max(edges.min(), 1 - edges.max())) if len(edges) else 0.5
    return limit_wl * (1 - min(live_stride(aperture_of(array)) * reach, 0.5))
