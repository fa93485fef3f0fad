"""A feed step for the tests: a cable that grows longer from each element to the next."""

from dataclasses import replace

from antenna_core import terms as t
from antenna_core.inputs.values import Parameter
from antenna_core.model.steps.base import FeedStep


def _apply(feed, given):
    added_deg = given["skew_deg"] * t.count_to(given.placement.count)
    return replace(feed, phases_deg=feed.phases_deg + added_deg)


def _caption(array, _):
    return f"{array.skew_deg:g}° of skew"


_SKEW = Parameter(
    "skew", "Cable skew", "The phase that each cable adds to the one before.", 0.0, "°",
    (-90, 90), slider=(-90, 90, 1), group="array", keyword="skew_deg",
)  # fmt: skip
STEP = FeedStep(
    "skew", "the cable skew", (_SKEW,), {"skew_deg": 0.0}, _caption, "no skew",
    apply=_apply, sketch=_apply, sketch_when_off=True,
)  # fmt: skip
