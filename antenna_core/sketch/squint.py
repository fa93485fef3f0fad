"""The map of level against angle and frequency, as terms."""

from .. import terms as t
from ..analysis.beam import can_steer
from ..analysis.causes import feed_steps_on
from ..model.arrays import Array
from ..model.cuts import Cut
from ..model.pipeline import without
from ..model.steps import frequency, taper
from ..terms import Term
from .array import Sketch

_ROWS = 31


def can_sketch_squint(array: Array) -> bool:
    """Not if each frequency needs a sum of its own, as it does with any but plain delays."""
    is_plain = can_steer(array) and set(feed_steps_on(array)) <= {taper.STEP, frequency.STEP}
    return (
        (is_plain or array.steering == "phase") and not array.coupling and array.ground_wl is None
    )


def sketched_squint_db(
    sketch: Sketch, cut: Cut, span_deg: tuple[float, float], ratios: tuple[float, float]
) -> tuple[Term, Term, Term]:
    """Angles, ratios and a row of levels for each ratio."""
    array = sketch.array
    designed = sketch.of(without(array, frequency.STEP), frequency.STEP.off)
    count = t.clip(t.ceil(12 * designed.size_wl), 121, 241)
    angle_deg, rows = t.spaced(*span_deg, count), t.spaced(*ratios, _ROWS)
    places = t.count_to(count * _ROWS)
    column, ratio = places % count, rows[t.floor(places / count)]
    along = [(part + 0 * angle_deg)[column] for part in designed.directions(cut, angle_deg)]
    # A higher frequency lengthens every path. Delays take the steering's own paths with it.
    x, y, z = (ratio * part for part in along)
    if array.steering != "phase":
        aim = designed.aim or 3 * (-designed.step_deg / designed.kd_deg,)
        x, y, z = (part - (ratio - 1) * aimed for part, aimed in zip((x, y, z), aim, strict=True))
    u, v, w = along
    field = designed.free_factor((x, y, z)) * designed.lone_field((u, v, w))
    return angle_deg, rows, t.decibels(field / designed.peak)
