"""Finds what causes an effect, by switching one step off at a time."""

from collections.abc import Callable
from contextlib import suppress
from typing import Literal

from ..common import ArrayError, Floats, spherical_deg
from ..model.arrays import Array, aperture_of
from ..model.cuts import Cut, choose_cut
from ..model.pipeline import steps_on, without
from ..model.steps.base import FeedStep, unchanged
from .lobes import IN_NULL_FIELD
from .results import Analysis


def cause_of(array: Array, is_gone: Callable[[Array], bool], *spared: FeedStep) -> FeedStep | None:
    """The last step without which the effect `is_gone`. None if no one step is the cause."""
    for step in reversed(steps_on(array)):
        # Some steps need others: there is no ground without a dipole or a loop.
        with suppress(ArrayError):
            if step not in spared and is_gone(without(array, step)):
                return step
    return None


def feed_steps_on(array: Array) -> list[FeedStep]:
    """Those that change the currents."""
    return [step for step in steps_on(array) if step.apply is not unchanged]


def cut_like(array: Array, result: Analysis) -> Cut:
    """The cut of a related array that corresponds to that of `result`."""
    plane = "elevation" if result.cut.zero[2] else "azimuth"
    return choose_cut(aperture_of(array), plane, spherical_deg(result.cut.quarter)[1])


def null_at(array: Array, direction: Floats) -> tuple[Literal["element", "ground"], float]:
    """Which of the two takes more from that direction, and the field that both leave."""
    aperture = aperture_of(array)
    element, both = aperture.element.field(direction).item(), aperture.lone_field(direction).item()
    return "ground" if element >= IN_NULL_FIELD and both / element < element else "element", both
