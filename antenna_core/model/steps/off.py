"""Elements that get no feed."""

import re
from collections.abc import Iterable
from dataclasses import replace

from ... import terms as t
from ...common import ArrayError, check_count
from ...formats import Units, joined
from ...inputs.errors import InputError, quoted
from ...inputs.values import Parameter
from ..feed import Feed, Given
from ..geometry import MAX_ELEMENTS
from .base import AnyArray, FeedStep

ALL_OFF = "every element is switched off, so nothing radiates"


def off_numbers(text: str) -> tuple[int, ...]:
    """The elements that the parameter names, in rising order."""
    cells = re.findall(r"[^\s,;]+", text)
    for cell in cells:
        if not re.fullmatch(r"[0-9]{1,4}", cell) or not 1 <= int(cell) <= MAX_ELEMENTS:
            raise InputError(
                f"off must be element numbers from 1 to {MAX_ELEMENTS:,} joined by commas, "
                f"not {quoted(cell)}"
            )
    return tuple(sorted(set(map(int, cells))))


def _named(array: AnyArray) -> list[int]:
    """A number beyond the last element has no effect."""
    return [number for number in array.off if number <= len(array.positions_wl)]


def _apply(feed: Feed, given: Given) -> Feed:
    on = 1 - t.is_listed(given["off"], t.count_to(given.placement.count) + 1)
    feed = replace(feed, amplitudes=feed.amplitudes * on, on=feed.on * on)
    return feed.needing(t.largest(feed.amplitudes) > 0, ALL_OFF)


def _check(array: AnyArray) -> dict[str, object]:
    if isinstance(array.off, str) or not isinstance(array.off, Iterable):
        raise ArrayError(f"off must be a list of element numbers, not {array.off!r}")
    numbers = list(array.off)
    for number in numbers:
        check_count("each number in off", number, (1, MAX_ELEMENTS))
    return {"off": tuple(sorted(set(map(int, numbers))))}


def _caption(array: AnyArray, _: Units) -> str:
    numbers = _named(array)
    if len(numbers) > 2:
        return f"{len(numbers):,} elements off"
    return f"{'elements' if numbers[1:] else 'element'} {joined(list(map(str, numbers)))} off"


# fmt: off
_OFF = Parameter("off", "Elements off",
                 "The numbers of the elements that get no signal, with commas between them.",
                 read_text=lambda text: ",".join(map(str, off_numbers(text))) or None,
                 example="2, 5", group="array", keyword="off", to_core=off_numbers)
STEP = FeedStep("off", "switching elements off", (_OFF,), {"off": ()}, _caption, "all elements on",
                apply=_apply, sketch=_apply, sketch_when_off=True, check=_check,
                only_if=lambda array: bool(_named(array)))
# fmt: on
