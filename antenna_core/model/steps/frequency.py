"""Operation away from the design frequency. Every length in wavelengths grows by f / f₀."""

from dataclasses import replace

from ... import terms as t
from ...common import check_choice
from ...formats import Units, brief
from ...inputs.values import Parameter, is_set
from ...terms import Toward, Value
from ..feed import Feed, Given
from .base import AnyArray, Effect, FeedStep
from .steering import designed_aim

RATIO_RANGE = (0.25, 4.0)
_STEERINGS = {"phase": "Phase shifters", "delay": "Time delays", "hybrid": "Delays and phases"}


def squints(array: AnyArray) -> bool:
    """Delays hold the beam in place. So do adapted weights, which are made for this frequency."""
    return bool(array.steering == "phase" and array.adapt == "none")


def phase_scale(given: Given) -> Value:
    """A delay line's phase grows with the frequency, and a phase shifter's stays."""
    return 1 if squints(given.array) else given["freq_ratio"]


def operated_aim(given: Given) -> Toward:
    """Where a flat array adds in phase. Its z is NaN if that is outside visible space.

    With phase shifters, (u, v) = (u₀, v₀)·f₀ / f.
    """
    u, v, w = designed_aim(given)
    if squints(given.array):
        ratio = given["freq_ratio"]
        u, v = u / ratio, v / ratio
        squared = 1 - u * u - v * v
        height = t.only(squared > -1e-12, t.sqrt(t.larger(squared, 0)))
        w = t.where(t.same(ratio, 1), w, t.where(w < 0, -height, height))
    # The same phases aim at the mirror image, which may be the only one that is lit.
    return u, v, t.size(w) if given.array._radiates_only_upward else w


def scaled(feed: Feed, given: Given) -> Feed:
    """The phases of the taper and of placed nulls do not change."""
    if squints(given.array):
        return feed
    return replace(feed, phases_deg=feed.phases_deg + (phase_scale(given) - 1) * feed.steering_deg)


def _apply(feed: Feed, given: Given) -> Feed:
    return scaled(feed, given) if given.array.adapt == "none" else feed


def _caption(array: AnyArray, units: Units) -> str:
    at = f"at {units.frequency(array.freq_ratio)}"
    return at if array.steering == "phase" or array.adapt != "none" else f"{at} with time delays"


def _says(array: AnyArray) -> str:
    change = brief(abs(100 * (array.freq_ratio - 1)))
    if array.freq_ratio > 1:
        return f"In wavelengths, every distance is {change} % longer."
    return f"In wavelengths, every distance is {change} % shorter."


# fmt: off
STEERED_BY = Parameter("steering", "Steered by",
                       "A phase shifter keeps its phase at every frequency. A time delay does not. "
                       "With both, each subarray has a delay and each element a phase shifter.",
                       "phase", choices=_STEERINGS, group="real", keyword="steering")
_PARAMETERS = (
    Parameter("freq_ratio", "Operating frequency",
              "As a multiple of the design frequency. If that is set, you can also type 10.5 GHz.",
              None, "×", RATIO_RANGE, slider=(0.5, 1.5, 0.01), group="real", keyword="freq_ratio"),
    STEERED_BY,
)
_EFFECT = Effect("Another frequency",
                 "Runs the same array away from the frequency that it was designed for.",
                 {"freq_ratio": 1.2}, (is_set("freq_ratio"),), _says)
STEP = FeedStep("frequency", "the change of frequency", _PARAMETERS, {"freq_ratio": 1.0}, _caption,
                "at f₀", apply=_apply, sketch=_apply, sketch_when_off=True, effect=_EFFECT,
                check=lambda array: check_choice("steering", array.steering, tuple(_STEERINGS)))
# fmt: on
