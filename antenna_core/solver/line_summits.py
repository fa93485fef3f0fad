"""The summits of elements that stand in a line, found exactly.

Their array factor is constant round each cone about the line, so a cone is strongest where
the element is: at the element's own peak if the cone reaches it, and else as near as it gets.
"""

import math
from dataclasses import replace
from functools import lru_cache

import numpy as np

from ..common import Floats, unit
from ..model.aperture import Aperture
from ..model.cuts import Cut, line_cut, vector
from ..model.elements import ISOTROPIC
from ..model.geometry import is_perpendicular, line_axis
from .cut_trace import trace_cut


@lru_cache(maxsize=16)
def as_line(aperture: Aperture) -> Aperture | None:
    """The elements that carry current, with their `axis` set, if they stand in a line."""
    if aperture.axis is not None:
        return aperture
    live = aperture.live
    if len(aperture.rows) > 1 or (axis := line_axis(aperture.positions_wl[live])) is None:
        return None
    return replace(
        aperture,
        positions_wl=aperture.positions_wl[live],
        currents=aperture.currents[live],
        asked_phases_deg=aperture.asked_phases_deg[live],
        axis=axis,
    )


def own_cut_tells_all(line: Aperture, axis: Floats) -> bool:
    """Whether every cone is at its strongest in the line's own cut."""
    element = line.element
    if element.is_round_about(axis):
        return True
    side = np.array(line_cut(axis, element).quarter)
    in_equator = is_perpendicular(element.frame[2], axis) and is_perpendicular(
        element.frame[2], side
    )
    return element.two_sided and in_equator


def _at_the_elements_peak(line: Aperture, axis: Floats, side: Floats) -> tuple[Floats, Floats]:
    """The array factor's own peaks, on the cones that cross the element's."""
    alone, facing = trace_cut(line.bare, line_cut(axis, ISOTROPIC)), line.element.frame[2]
    cosines, levels = -alone.profile.peaks, alone.profile.peak_levels
    if math.isinf(alone.array_factor.step):
        cosines = np.array([line.element.peak_cosine * (facing @ axis)])
        levels = np.array([alone.highest()[1]])
    aside = (line.element.peak_cosine - cosines * (facing @ axis)) / (facing @ side)
    out_squared = 1 - cosines**2 - aside**2
    crosses = out_squared > 1e-12
    local = np.column_stack([cosines, aside, np.sqrt(np.maximum(out_squared, 0))])
    # Each cone crosses twice, and the crossing nearer the aim stands for both.
    out = np.cross(side, axis)
    out *= -1 if line.aim is not None and line.aim @ out < 0 else 1
    return local[crosses] @ np.array([axis, side, out]), levels[crosses]


def _in_the_shared_plane(line: Aperture, axis: Floats, side: Floats) -> tuple[Floats, Floats]:
    """The peaks in the plane of both axes, where the rest of their cone is no stronger."""
    element, facing = line.element, line.element.frame[2]
    cut = line_cut(axis, element)
    if element.two_sided:
        cut = Cut(vector(axis), vector(side), "γ", -180.0, mirrored=False)
    traced = trace_cut(line, cut)
    toward, levels = traced.directions(traced.profile.peaks), traced.profile.peak_levels
    middle, swing = toward @ axis * (facing @ axis), np.abs(toward @ side) * (facing @ side)
    best = np.clip(element.peak_cosine, middle - swing, middle + swing)
    strongest = np.abs(toward @ facing - best) < 1e-6
    if element.two_sided and is_perpendicular(facing, axis):
        # On the axis, a peak of this plane is a saddle if the array factor rises away from it.
        alone = trace_cut(line.bare, line_cut(axis, ISOTROPIC))
        for end in {-1.0, 1.0} - set(alone.profile.peaks.tolist()):
            strongest &= math.isinf(alone.array_factor.step) | (toward @ axis * end > 1e-12 - 1)
    return toward[strongest], levels[strongest]


@lru_cache(maxsize=8)
def line_summits(line: Aperture) -> tuple[Floats, Floats]:
    """One direction for each lobe on the sphere, and its ln(power)."""
    axis, facing = line.axis, line.element.frame[2]
    if axis is None:
        raise TypeError("line_summits takes the result of as_line")
    if own_cut_tells_all(line, axis):
        traced = trace_cut(line, line_cut(axis, line.element))
        return traced.directions(traced.profile.peaks), traced.profile.peak_levels
    side = unit(facing - (facing @ axis) * axis)
    found = _at_the_elements_peak(line, axis, side), _in_the_shared_plane(line, axis, side)
    directions, levels = map(np.concatenate, zip(*found, strict=True))
    return directions, levels
