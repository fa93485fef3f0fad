"""Where the page starts its search for a sketched pattern's peak."""

import math
from typing import TYPE_CHECKING

import numpy as np

from .. import terms as t
from ..model.cuts import choose_cut
from ..solver.line_summits import own_cut_tells_all
from ..terms import Term, Toward

if TYPE_CHECKING:
    from .array import Sketch

_GOLDEN_DEG = 180 * (3 - math.sqrt(5))


def _round_a_line(sketch: "Sketch", step: Term, *, bare: bool) -> Toward:
    """Its cones, each in the cut. If that may miss the peak, also at turns out of the cut."""
    aperture, cut, turns = sketch.aperture, choose_cut(sketch.aperture), t.constant(2)
    if aperture.ground and sketch.is_level and not bare:
        turns = t.ceil(8 + 40 * sketch.operated(sketch.height_wl))
    elif bare or not aperture.element.two_sided or own_cut_tells_all(aperture, np.array(cut.zero)):
        angle_deg = t.acos(t.spaced(-1, 1, t.ceil(2 / step) + 1))
        return sketch.directions(cut, t.joined(angle_deg, -angle_deg))
    # Even in angle, since the ground's lobes crowd where the cones are wide apart.
    count = t.ceil(math.pi / step) + 1
    places = t.count_to(count * turns)
    cone_deg = 180 * (places % count) / (count - 1)
    turn_deg = 90 * t.floor(places / count) / (turns - 1)
    ways = zip(cut.quarter, t.cross(cut.zero, cut.quarter), cut.zero, strict=True)
    x, y, z = (t.dot(t.toward(cone_deg, turn_deg), way) for way in ways)
    return x, y, z


def _over_the_sphere(sketch: "Sketch", step: Term) -> Toward:
    """Evenly spread in cosines, as the lobes are."""
    if not (sketch.aim and sketch.is_level):
        count = t.ceil(4 * math.pi / (step * step))
        return t.toward(t.acos(t.spaced(-1, 1, count)), _GOLDEN_DEG * t.count_to(count))
    # The ground's lobes are evenly spread in z. No element of a level array is stronger below.
    count = t.ceil(math.pi * (2 if sketch.aperture.ground else 1) / (step * step))
    height = t.spaced(1, 0, count)
    theta_deg = t.acos(height if sketch.aperture.ground else t.sqrt(height))
    # A lobe that the horizon cuts off is highest on the horizon itself.
    rim_deg = t.spaced(0, 360, t.ceil(2 * math.pi / step))
    phi_deg = t.joined(_GOLDEN_DEG * t.count_to(count), rim_deg)
    return t.toward(t.joined(theta_deg, 90 + 0 * rim_deg), phi_deg)


def searched(sketch: "Sketch", *, bare: bool) -> Term:
    # Five starts to a lobe lose under a decibel, which the page's climb then makes up.
    step = 0.4 / t.larger(sketch.size_wl, 2)
    is_line = sketch.aperture.axis is not None
    starts = _round_a_line(sketch, step, bare=bare) if is_line else _over_the_sphere(sketch, step)
    return Term("peak", None, sketch.summed(bare=bare), *starts, step)
