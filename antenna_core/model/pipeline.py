"""The ordered list of feed steps, and the feed on its way through them."""

from dataclasses import replace
from typing import Any, TypeVar

from .. import terms as t
from .feed import Feed, Given
from .steps import (
    adapt,
    bits,
    coupling,
    difference,
    element,
    errors,
    frequency,
    gains,
    ground,
    nulls,
    off,
    steering,
    subarray,
    taper,
)
from .steps.base import AnyArray, FeedStep

STEPS = (
    taper.STEP,
    difference.STEP,
    steering.STEP,
    subarray.STEP,
    gains.STEP,
    off.STEP,
    adapt.STEP,
    nulls.STEP,
    bits.STEP,
    frequency.STEP,
    errors.STEP,
    coupling.STEP,
    element.STEP,
    element.PATCH,
    ground.STEP,
)
EFFECTS = {step: step.effect for step in STEPS if step.effect}
# The order of the controls and of a caption, which begin with what a newcomer needs.
_FIRST_SHOWN = steering.STEP, taper.STEP, element.STEP, element.PATCH, ground.STEP, off.STEP
SHOWN_STEPS = tuple(dict.fromkeys((*_FIRST_SHOWN, *STEPS)))
# A table's rows hold the feed as it reaches the phase shifters, so they take in the steps
# before those.
AFTER_THE_ROWS = STEPS[STEPS.index(bits.STEP) :]
IN_THE_ROWS: dict[str, Any] = {
    keyword: value
    for step in STEPS
    for keyword, value in step.off.items()
    if step.for_every_layout and step not in AFTER_THE_ROWS
}
A = TypeVar("A")


def steps_on(array: AnyArray) -> list[FeedStep]:
    """Those that are on, and could be switched off."""
    return [step for step in STEPS if step.off and step.is_on(array)]


def without(array: A, *steps: FeedStep) -> A:
    changes = {k: v for step in steps if step.is_on(array) for k, v in step.off.items()}
    return replace(array, **changes) if changes else array  # type: ignore[type-var]


def in_effect(array: A) -> A:
    """The same currents, from an array without the steps that a later one replaces."""
    replacing = (step for step in STEPS if step.replaces and step.is_on(array))
    return without(array, *(each for step in replacing for each in step.replaces))


class Pipeline:
    """Runs each step when its result is first asked for: exactly, or `as_sketch`."""

    def __init__(self, given: Given, *, as_sketch: bool = False) -> None:
        self._given, self._as_sketch, placement = given, as_sketch, given.placement
        level = 0 * t.count_to(placement.count)
        self._feeds: dict[int, Feed | None] = {0: placement.feed or Feed(level + 1, level)}

    def _through(self, step: FeedStep, feed: Feed) -> Feed | None:
        is_on = step.is_on(self._given.array)
        if not self._as_sketch:
            return step.apply(feed, self._given) if is_on else feed
        if is_on or (step.sketch_when_off and step.serves(self._given.array)):
            return step.sketch(feed, self._given) if step.sketch else None
        return feed

    def before(self, step: FeedStep | None = None) -> Feed | None:
        """By default, the feed after every step. None after a step that cannot be sketched."""
        count = STEPS.index(step) if step else len(STEPS)
        # By number, so that two threads which work on one array cannot disorder the feeds.
        for k in range(len(self._feeds) - 1, count):
            feed = self._feeds[k]
            self._feeds.setdefault(k + 1, feed and self._through(STEPS[k], feed))
        return self._feeds[count]
