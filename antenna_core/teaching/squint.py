"""The map of level against angle and frequency, as terms."""

import math
from dataclasses import replace

from ..model.cuts import Cut
from . import terms as t
from .sketches import Sketch
from .terms import Term

_ROWS = 31


def sketched_squint_db(
    sketch: Sketch, cut: Cut, span_deg: tuple[float, float], ratios: tuple[float, float]
) -> tuple[Term, Term, Term] | None:
    """Angles, ratios and a row of levels for each ratio.

    None over ground or with coupling, where each frequency would need a sum of its own.
    """
    array = sketch.array
    if array.coupling or array.ground_wl is not None:
        return None
    unset = t.constant(math.nan)
    designed = Sketch(replace(array, freq_ratio=1.0), {**sketch.given, "freq_ratio": unset})
    count = t.clip(t.ceil(12 * designed.extent_wl), 121, 241)
    angle_deg, rows = t.spaced(*span_deg, count), t.spaced(*ratios, _ROWS)
    places = t.count_to(count * _ROWS)
    column, ratio = places % count, rows[t.floor(places / count)]
    along = [(part + 0 * angle_deg)[column] for part in designed.directions(cut, angle_deg)]
    # A higher frequency lengthens every path. Delays take the steering's own paths with it.
    x, y, z = (ratio * part for part in along)
    if array.steering == "delay":
        if sketch.is_table:
            return None
        cosine = -designed.step_deg / designed.kd_deg
        aim = designed.layout.aim or (cosine, cosine, cosine)
        x, y, z = (part - (ratio - 1) * aimed for part, aimed in zip((x, y, z), aim, strict=True))
    u, v, w = along
    field = designed.free_factor((x, y, z)) * designed.element_field((u, v, w))
    return angle_deg, rows, t.decibels(field / designed.peak())
