"""Digital phase shifters."""

from dataclasses import replace

from ... import terms as t
from ...inputs.values import Parameter
from ..feed import Feed, Given
from .base import FeedStep


def _apply(feed: Feed, given: Given) -> Feed:
    """Each phase goes to the nearest multiple of 360° / 2**bits."""
    step_deg = 360 / 2 ** given["bits"]
    # The nudge sends a tie the same way whatever rounding did to it.
    rounded_deg = step_deg * t.floor(feed.phases_deg / step_deg + 0.5 + 1e-9)
    phases_deg = t.where(given["bits"] > 0, rounded_deg, feed.phases_deg)
    if given.array.steering == "hybrid":
        # Only the phase shifters are digital, and the delays stay exact.
        return replace(feed, phases_deg=phases_deg)
    steering_deg = feed.steering_deg + (phases_deg - feed.phases_deg)
    return replace(feed, phases_deg=phases_deg, steering_deg=steering_deg)


# fmt: off
_BITS = Parameter("bits", "Phase-shifter bits",
                  "A digital phase shifter rounds each phase to a multiple of 360° / 2^bits.", 0,
                  limits=(0, 16), whole=True, slider=(0, 8, 1), group="array", keyword="bits")
STEP = FeedStep("bits", "phase rounding", (_BITS,), {"bits": 0},
                lambda array, _: f"{array.bits}-bit phases", "exact phases",
                apply=_apply, sketch=_apply, sketch_when_off=True)
# fmt: on
