"""The difference pattern: the first half of the first side is reversed."""

from dataclasses import replace

from ... import terms as t
from ...inputs.values import switch
from ..feed import Feed, Given
from ..synthesis import NO_HALVES
from .base import FeedStep


def _apply(feed: Feed, given: Given) -> Feed:
    """wₘ·sign(m − (N − 1)/2), which switches a centre element off."""
    side = given.placement.sides[0]
    from_centre = side.index - (side.count - 1) / 2
    on = t.size(from_centre) > 0.25
    sizes = feed.amplitudes * on
    phases_deg = t.reduced(feed.phases_deg + 180 * (from_centre < 0)) * (sizes > 0)
    feed = feed.needing(t.largest(sizes) > 0, NO_HALVES)
    return replace(feed, amplitudes=sizes, phases_deg=phases_deg, on=feed.on * on)


_HELP = "Whether the first half is reversed, along x in a grid."
STEP = FeedStep(
    "difference",
    "the reversed half",
    (switch("difference", "Pattern", _HELP, keyword="difference"),),
    {"difference": False},
    lambda *_: "difference",
    "sum",
    apply=_apply,
    sketch=_apply,
    for_every_layout=False,
)
