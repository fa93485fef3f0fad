"""Each element's own gain and phase offset, on top of the taper and the steering."""

import math
from dataclasses import replace

import numpy as np

from ... import terms as t
from ...common import ArrayError, finite
from ...formats import Units
from ...inputs.angle_lists import listed_angles
from ...inputs.number_lists import number_list_reader
from ...inputs.values import Parameter
from ..feed import Feed, Given
from ..geometry import MAX_ELEMENTS
from .base import AnyArray, FeedStep

_LIMITS = {"gains": (0.0, 1000.0), "offsets_deg": (-3600.0, 3600.0)}


def _apply(feed: Feed, given: Given) -> Feed:
    """Missing entries are 1 and 0°, and extra ones have no effect."""
    count = given.placement.count
    gains = t.padded(t.listed(given["gains"], np.ones(1)), count, 1.0)
    offsets_deg = t.padded(t.listed(given["offsets_deg"], np.zeros(1)), count, 0.0)
    amplitudes = feed.amplitudes * gains
    feed = replace(feed, amplitudes=amplitudes, phases_deg=feed.phases_deg + offsets_deg)
    return feed.needing(t.largest(amplitudes) > 1e-100, "every gain is zero, so nothing radiates")


def _check(array: AnyArray) -> dict[str, object]:
    lists = {}
    for keyword, (low, high) in _LIMITS.items():
        values = finite(keyword, getattr(array, keyword))
        if (
            values.ndim != 1
            or len(values) > MAX_ELEMENTS
            or ((values < low) | (values > high)).any()
        ):
            raise ArrayError(
                f"{keyword} must be a list of at most {MAX_ELEMENTS:,} numbers "
                f"from {low:g} to {high:g}"
            )
        lists[keyword] = tuple(values.tolist())
    return dict(lists)


def _changed(array: AnyArray) -> list[str]:
    count = len(array.positions_wl)
    found = {"gains": {*array.gains[:count]} - {1}, "phases": {*array.offsets_deg[:count]} - {0}}
    return [name for name, values in found.items() if values]


def _caption(array: AnyArray, _: Units) -> str:
    return f"own {' and '.join(_changed(array))}"


# fmt: off
_PARAMETERS = (
    Parameter("gains", "Own gains",
              "One for each element, which multiplies its amplitude. Type or paste ratios, "
              "or end the list with % or dB.",
              read_text=number_list_reader(
                  "gains", "ratios from 0 to 1000, or end in % or dB", _LIMITS["gains"],
                  MAX_ELEMENTS, {"%": lambda part: part / 100,
                                 "db": lambda level_db: 10 ** (min(level_db, 100) / 20)}),
              example="0.5, 1, 0.8", group="array", keyword="gains", to_core=listed_angles),
    Parameter("offsets", "Own phases", "Degrees that are added to each element's phase.",
              read_text=number_list_reader(
                  "offsets", "angles from −3600 to 3600°", _LIMITS["offsets_deg"], MAX_ELEMENTS,
                  {"°": float, "deg": float, "rad": math.degrees}),
              example="0, 10, -20", group="array", keyword="offsets_deg", to_core=listed_angles),
)
STEP = FeedStep("gains", "setting own gains and phases", _PARAMETERS,
                {"gains": (), "offsets_deg": ()}, _caption, "no own gains or phases",
                apply=_apply, sketch=_apply, sketch_when_off=True, check=_check,
                only_if=lambda array: bool(_changed(array)))
# fmt: on
