"""A line's half-power width along a great circle, where its own cut already holds the answer."""

import math

import numpy as np

from ..common import Floats, cross
from ..model.aperture import Aperture
from ..model.cuts import line_cut
from ..model.geometry import is_perpendicular
from .cut_trace import trace_cut
from .widths import lobe_edges, width_deg


def width_from_the_cut_deg(
    line: Aperture, axis: Floats, peak: Floats, along: Floats
) -> float | None:
    """None if the level never falls that far, and NaN if the cut cannot tell."""
    cut = line_cut(axis, line.element)
    peaks, t = trace_cut(line, cut).profile.peaks, -float(peak @ axis)
    same = (np.abs(peaks - t) < 1e-13).nonzero()[0]
    if len(same) != 1 or line.ground or not (cut.mirrored and line.element.two_sided):
        return math.nan
    normal = cross(cut.zero, cut.quarter)
    if is_perpendicular(peak, normal) and is_perpendicular(along, normal):
        return width_deg(cut, lobe_edges(line, cut, int(same[0]))[0])
    if not (line.element.is_round_about(axis) and is_perpendicular(along, axis)):
        return math.nan
    # Such a circle meets the cones from the peak's own, at t, to its image at −t.
    edge = lobe_edges(line, cut, int(same[0]))[0][t < 0]
    if abs(abs(edge) - abs(t)) < 1e-9:
        return math.nan
    return 2 * math.degrees(math.acos(edge / t)) if abs(edge) < abs(t) else None
