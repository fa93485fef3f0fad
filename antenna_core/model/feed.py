"""What a layout and the feed steps work with. Numbers here are NumPy values or terms alike."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, Self

import numpy as np

from .. import terms as t
from ..caching import cached_property
from ..common import ArrayError, Complexes, Vector, reduce_deg, unit_phasors
from ..terms import Term, Toward, Value

if TYPE_CHECKING:
    from .arrays import Array


@dataclass(frozen=True, eq=False)
class Feed:
    """Each element's amplitude in units of full scale, and its phase with its whole turns.

    `on` is 0 for an element that is switched off. `steering_deg` is the part of the phase that
    a delay line would scale with the frequency. A sketch is true only while `holds` is 1.
    """

    amplitudes: Value
    phases_deg: Value
    on: Value = 1
    steering_deg: Value = 0
    holds: Value = 1

    @cached_property
    def sizes(self) -> Value:
        """The amplitudes with the largest at 1."""
        return self.amplitudes / t.largest(self.amplitudes)

    @property
    def currents(self) -> Complexes:
        return self.sizes * unit_phasors(reduce_deg(self.phases_deg))

    def needing(self, truth: Value, refusal: str = "") -> Self:
        """If `truth` fails, the exact array is refused, and a sketch gives way to the server."""
        if isinstance(truth, Term):
            return replace(self, holds=truth * self.holds)
        if not truth:
            raise ArrayError(refusal)
        return self


@dataclass(frozen=True)
class Side:
    """A direction in which elements are evenly spaced. `index` is each one's place along it."""

    index: Value
    count: Value
    spacing_wl: Value
    axis: Vector


@dataclass(frozen=True)
class Placement:
    """Where the elements stand, in design wavelengths. A part that is always 0 may be a plain 0.

    A taper runs along `sides`. They also propose a factored form, which is used only if it equals
    the plain sum. `feed` is given by a layout that has currents of its own.
    """

    count: Value
    places_wl: Toward
    sides: tuple[Side, ...] = ()
    feed: Feed | None = None


class Given:
    """An array's settings by keyword: the page's `controls` if it has any, or else plain values.

    A setting that is None reads as NaN. Choices, which no sketch follows, are read from `array`.
    """

    def __init__(self, array: "Array", controls: Mapping[str, Term] | None = None) -> None:
        # A step knows which keywords its arrays have.
        self.array: Any = array
        self.controls = controls or {}

    def __getitem__(self, keyword: str) -> Value:
        value = getattr(self.array, keyword, None)
        if (control := self.controls.get(keyword)) is None:
            if isinstance(value, tuple):
                return np.array(value, dtype=float)
            return math.nan if value is None else value
        usual = getattr(type(self.array), keyword, None)
        return t.otherwise(control, usual) if isinstance(usual, float) else control

    def unchanged(self, *parts: Value) -> Value:
        """Whether the controls that these follow from are still as they are now."""
        names = {name for part in parts if isinstance(part, Term) for name in part.controls}
        return t.unchanged(*(each for each in self.controls.values() if each.controls <= names))

    @cached_property
    def placement(self) -> Placement:
        return self.array._place(self)

    @cached_property
    def centred_wl(self) -> Toward:
        """The places from the middle of the box that holds them."""
        x, y, z = (
            0 if t.is_zero(part) else part - (t.largest(part) - t.largest(-part)) / 2
            for part in self.placement.places_wl
        )
        return x, y, z
