"""Random errors: element m is multiplied by 10^(σ_dB·zₘ₀ / 20)·exp(j·σ_φ·zₘ₁), with z normal."""

from dataclasses import replace

import numpy as np

from ... import terms as t
from ...common import Complexes, Floats, unit_phasors
from ...formats import Units, brief, joined
from ...inputs.values import Parameter, is_set
from ..feed import Feed, Given
from .base import AnyArray, Effect, FeedStep

# A sketch brings the numbers for this many times the present elements, so that N can grow.
_SPARE, _LEAST_SKETCHED, _MOST_SKETCHED = 4, 64, 256


def normals(draw: int, *shape: int) -> Floats:
    """NumPy's frozen stream, so that a link gives the same errors for ever."""
    return np.random.RandomState(draw).standard_normal((*shape, 2))


def factors(array: AnyArray) -> Complexes:
    """What each element is multiplied by."""
    level = np.zeros(len(array.positions_wl))
    feed = _apply(Feed(level + 1, level), array._settings)
    return np.asarray(feed.amplitudes * unit_phasors(feed.phases_deg))


def _with(feed: Feed, given: Given, z: Floats) -> Feed:
    count = given.placement.count
    level, turn = (t.padded(np.ascontiguousarray(column), count, 0.0) for column in z.T)
    amplitudes = feed.amplitudes * 10 ** (given["error_db"] * level / 20)
    return replace(
        feed, amplitudes=amplitudes, phases_deg=feed.phases_deg + given["error_deg"] * turn
    )


def _apply(feed: Feed, given: Given) -> Feed:
    return _with(feed, given, normals(given.array.draw, given.placement.count))


def _sketch(feed: Feed, given: Given) -> Feed:
    count = min(max(_SPARE * len(given.array.positions_wl), _LEAST_SKETCHED), _MOST_SKETCHED)
    feed = feed.needing(t.constant(given.placement.count) < count + 1)
    return _with(feed, given, normals(given.array.draw, count))


def _sizes(array: AnyArray) -> str:
    sizes = (array.error_db, " dB"), (array.error_deg, "°")
    return joined([f"{brief(size)}{unit}" for size, unit in sizes if size])


def _caption(array: AnyArray, _: Units) -> str:
    return f"errors of {_sizes(array)}" + (f" (draw {array.draw})" if array.draw else "")


# fmt: off
_PARAMETERS = (
    Parameter("error_db", "Gain error", "The standard deviation of each element's gain.", None,
              "dB", (0.0, 6.0), slider=(0, 3, 0.05), group="real", keyword="error_db", unset=0),
    Parameter("error_deg", "Phase error", "The standard deviation of each element's phase.", None,
              "°", (0.0, 90.0), slider=(0, 45, 0.5), group="real", keyword="error_deg", unset=0),
    Parameter("draw", "Draw", "Each number gives another set of random errors.", 0,
              limits=(0, 10**9), whole=True, group="real", keyword="draw"),
)
_EFFECT = Effect("Random errors", "Each element's gain and phase are slightly wrong.",
                 {"error_db": 1.0, "error_deg": 10.0}, (is_set("error_db"), is_set("error_deg")),
                 lambda array: f"Each element has its own error, of {_sizes(array)} rms.")
STEP = FeedStep("errors", "the random error", _PARAMETERS, {"error_db": 0.0, "error_deg": 0.0},
                _caption, "no errors", apply=_apply, sketch=_sketch, effect=_EFFECT)
# fmt: on
