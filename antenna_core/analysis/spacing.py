"""The spacings at which the grating lobes of a line come into view."""

import math
from dataclasses import replace

import numpy as np

from ..model.arrays import LinearArray, aperture_of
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


def beam_half_width_turns(array: LinearArray) -> float:
    """How far in ψ the taper's beam reaches from ψ = 0, on its wider side, with exact phases."""
    (row,) = aperture_of(replace(array, bits=0, coupling=False)).rows
    factor = psi_factor(row)
    edges = np.concatenate([factor.zeros.t, factor.dips]) % 1
    edges = edges[(edges > 1e-9) & (edges < 1 - 1e-9)]
    return float(max(edges.min(), 1 - edges.max())) if len(edges) else 0.5


def skirt_free_spacing_wl(array: LinearArray) -> float | None:
    """The spacing up to which no part of a grating lobe is in view, at the same scan angle."""
    limit_wl = grating_free_spacing_wl(array)
    share = live_stride(aperture_of(array)) * beam_half_width_turns(array)
    return None if limit_wl is None else limit_wl * (1 - min(share, 0.5))
