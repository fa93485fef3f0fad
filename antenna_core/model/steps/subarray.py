"""Subarrays: neighbours share one steering phase, the mean of their own."""

from dataclasses import replace

from ... import terms as t
from ...formats import Units
from ...inputs.values import Condition, Parameter, is_set
from ...terms import Value
from ..feed import Feed, Given
from .base import AnyArray, Effect, FeedStep
from .frequency import STEERED_BY

_STEERED: Condition = {"geometry": ("linear", "planar", "circular")}
_SAYS = {
    "phase": "Each subarray of {size} shares one phase shifter.",
    "delay": "Each subarray of {size} shares one time delay.",
    "hybrid": "Each subarray of {size} shares one delay. Each element has a phase shifter.",
}


def places_in_groups(given: Given) -> tuple[Value, Value]:
    """Each element's group as a whole number, and 1 where it is its group's first."""
    placement, size = given.placement, t.otherwise(given["subarray"], 1)
    along = [(side.index, side.count) for side in placement.sides]
    group, rank = 0, 0
    for index, count in along or [(t.count_to(placement.count), placement.count)]:
        group, rank = group * t.ceil(count / size) + t.floor(index / size), rank + index % size
    return group, 1.0 * (rank < 0.5)


def _apply(feed: Feed, given: Given) -> Feed:
    """In a hybrid, each element's own phase shifter makes up the rest."""
    shared_deg = t.group_mean(feed.steering_deg, places_in_groups(given)[0])
    if given.array.steering == "hybrid":
        return replace(feed, steering_deg=shared_deg)
    phases_deg = feed.phases_deg - feed.steering_deg + shared_deg
    return replace(feed, phases_deg=phases_deg, steering_deg=shared_deg)


def _size(array: AnyArray) -> str:
    sides = [min(side.count, array.subarray) for side in array._settings.placement.sides]
    return " × ".join(map(str, sides or [min(array.n, array.subarray)]))


def _caption(array: AnyArray, _: Units) -> str:
    return f"{'hybrid ' if array.steering == 'hybrid' else ''}subarrays of {_size(array)}"


# fmt: off
_SIZE = Parameter("subarray", "Subarray size M",
                  "M neighbours, or M × M in a grid, share one steering phase.", limits=(1, 256),
                  whole=True, slider=(1, 16, 1), group="real", keyword="subarray", unset=1)
_EFFECT = Effect("Subarrays", "Neighbours share one phase shifter or one delay, to save hardware.",
                 {"subarray": 4}, ({**_STEERED, **is_set("subarray")},),
                 lambda array: _SAYS[array.steering].format(size=_size(array)),
                 _STEERED, "A table has no steering for its elements to share.")
STEP = FeedStep("subarray", "steering by subarrays", (_SIZE, STEERED_BY), {"subarray": 1}, _caption,
                "no subarrays", apply=_apply, sketch=_apply, effect=_EFFECT, for_every_layout=False,
                only_if=lambda array: len(array.positions_wl) > 1)
# fmt: on
