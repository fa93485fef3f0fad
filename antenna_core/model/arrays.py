"""What every array has: validated, frozen settings. Lengths are in design wavelengths."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, fields
from functools import lru_cache
from typing import TypeVar, cast

import numpy as np
from scipy.spatial.distance import pdist

from ..caching import cached_property
from ..common import ArrayError, Complexes, Floats, check_count, check_range, unit_vectors, wrap_deg
from ..inputs.values import Parameter
from .aperture import Aperture, Row
from .elements import ELEMENTS, Element, adjusted
from .factored import factored
from .feed import Feed, Given, Placement
from .geometry import (
    AXES,
    MAX_EXTENT_WL,
    MAX_GRID_EXTENT_WL,
    MAX_LINE_EXTENT_WL,
    ORIENTATIONS,
    UP,
    even_grid,
    middle_wl,
)
from .ground import Ground, ground_under
from .impedances import impedance_matrix_ohm
from .pipeline import STEPS, Pipeline, in_effect
from .steps import adapt, bits, coupling, frequency, steering, taper
from .steps.base import FeedStep
from .synthesis import Design, differenced
from .tapers import TAPERS

Class = TypeVar("Class", bound=type)


def _with_the_steps_keywords(kind: Class) -> Class:
    """Adds each keyword that the class does not spell out, so a new step needs no edit here."""
    for step in (step for step in STEPS if step.for_every_layout):
        for each in step.parameters:
            if each.keyword and not hasattr(kind, each.keyword):
                usual = None if each.default is None else each.to_core(each.default)
                kind.__annotations__[each.keyword] = object
                setattr(kind, each.keyword, step.off.get(each.keyword, usual))
    return kind


@dataclass(frozen=True, kw_only=True, repr=False)
@_with_the_steps_keywords
class Array(ABC):
    """Identical elements, and all that every layout shares.

    - `orient` is a dipole's or a loop's axis, or the way that a cosine element faces: "x", "y" or
      "z". Such an element's field is cos^`q` of the angle from there.
    - `bits` rounds every phase to a multiple of 360° / 2**bits; 0 leaves them exact.
    - `off` lists the elements that get no feed, counted from 1.
    - `null_at_deg` lists angles toward which the feed is changed, as little as it can be, to make
      a null. A line's are from its axis. Any other array's lie in the cut that `null_cut` and
      `null_phi_deg` name, as `cut` and `cut_phi_deg` do for `analyze`.
    - `ground_wl` is the height of the lowest element's centre over a conducting plane.
    - `freq_ratio` is the operating over the design frequency. `steering` is by "phase", or by
      "delay", which scales the steering phases with the frequency.
      With "hybrid", each `subarray` has a delay, and each element a phase shifter for the rest.
    - `gains` multiply the elements' amplitudes in turn, and `offsets_deg` add to their phases.
    - `error_db` and `error_deg` are the standard deviations of random errors, which `draw` chooses.
    - `sources` lists (angle_deg, snr_db), with the wanted one first. They lie in the cut of the
      placed nulls, or in a line's cut turned by `null_turn_deg`. Their covariance is measured
      from `snapshots` samples, or is exact if that is 0.
    - `adapt="mvdr"` replaces the taper and the steering with adapted weights. `loading` adds to
      the covariance's diagonal, and `keep_at_deg` lists more angles that keep the aim's gain.
    - With `coupling`, the feed is the voltages of generators behind `zs_ohm`, and the currents
      of the half-wave dipoles follow from their mutual impedances.
    """

    element: str = "isotropic"
    bits: int = 0
    off: Sequence[int] = ()
    q: float = 1.0
    orient: str | None = None
    ground_wl: float | None = None
    freq_ratio: float = 1.0
    steering: str = "phase"
    coupling: bool = False
    zs_ohm: float = 50.0
    null_at_deg: Sequence[float] = ()
    null_cut: str = "elevation"
    null_phi_deg: float | None = None
    gains: Sequence[float] = ()
    offsets_deg: Sequence[float] = ()
    error_db: float = 0.0
    error_deg: float = 0.0
    draw: int = 0
    sources: Sequence[Sequence[float]] = ()
    snapshots: int = 0
    adapt: str = "none"
    loading: float = 0.0
    keep_at_deg: Sequence[float] = ()
    null_turn_deg: float | None = None

    def __post_init__(self) -> None:
        for step in (step for step in STEPS if step.serves(self)):
            self._check(step.parameters)
            for keyword, value in (step.check(self) or {}).items():
                object.__setattr__(self, keyword, value)

    def _check(self, parameters: Iterable[Parameter]) -> None:
        """Holds each number to its parameter's limits, and each switch to True or False."""
        for each in parameters:
            keyword = each.keyword or ""
            value, usual = getattr(self, keyword, None), getattr(type(self), keyword, None)
            if value is usual:
                continue
            if isinstance(usual, bool) and value not in (False, True):
                raise ArrayError(f"{keyword} must be True or False, not {value!r}")
            if each.limits and each.either_sign:
                check_range(keyword, value, (-each.limits[1], each.limits[1]))
                value = abs(cast("float", value))
            if each.limits:
                (check_count if each.whole else check_range)(keyword, value, each.limits)

    def _given(self) -> list[str]:
        """The arguments that differ from their defaults, a layout's own first."""
        shared = {field.name for field in fields(Array)}
        ordered = sorted(fields(self), key=lambda field: (field.name != "n", field.name in shared))
        return [
            f"{field.name}={value!r}"
            for field in ordered
            if field.name != "rows"
            and ((value := getattr(self, field.name)) != field.default or field.name == "n")
        ]

    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join(self._given())})"

    @abstractmethod
    def _place(self, given: Given) -> Placement:
        """Where the elements stand. Written with `terms`, it serves the page's sketch too."""

    def _axis(self) -> Floats | None:
        """That of an array which is shown as a line."""
        return None

    @cached_property
    def _settings(self) -> Given:
        return Given(self)

    @cached_property
    def _pipeline(self) -> Pipeline:
        return Pipeline(self._settings)

    def _feed_before(self, step: FeedStep | None = None) -> Feed:
        return cast("Feed", self._pipeline.before(step))

    @cached_property
    def _positions_wl(self) -> Floats:
        positions_wl = np.empty((self._settings.placement.count, 3))
        for k, part in enumerate(self._settings.placement.places_wl):
            positions_wl[:, k] = part
        return positions_wl

    @property
    def positions_wl(self) -> Floats:
        """Element positions, of shape (count, 3)."""
        return self._positions_wl.copy()

    @property
    def centre_wl(self) -> Floats:
        """The middle of the box that holds the elements."""
        return middle_wl(self._positions_wl)

    @cached_property
    def extent_wl(self) -> float:
        """D, the largest distance between two elements."""
        return float(pdist(self._positions_wl).max(initial=0))

    @property
    def beam_direction(self) -> Floats | None:
        """The unit vector that the phases are worked out for, where the array names one."""
        return None

    @property
    def facing(self) -> str | None:
        """`orient`, or else the way that a cosine element faces: on a line, broadside."""
        if self.orient is not None or self.element != "cosine":
            return self.orient
        axis = self._axis()
        return "z" if axis is None else {AXES["z"]: "x", AXES["x"]: "y"}.get(tuple(axis), "z")

    @cached_property
    def _element(self) -> Element:
        axis = None if self.facing is None else ORIENTATIONS[self.facing]
        return adjusted(ELEMENTS[self.element], axis, self.q if self.element == "cosine" else None)

    @cached_property
    def _places_wl(self) -> Floats:
        """The positions in wavelengths of the operating frequency."""
        places_wl = self.freq_ratio * self._positions_wl
        if self.freq_ratio > 1:
            extent_wl = self.freq_ratio * self.extent_wl
            limit_wl = MAX_EXTENT_WL if self._axis() is None else MAX_LINE_EXTENT_WL
            if extent_wl > limit_wl and even_grid(places_wl, np.ones(len(places_wl), complex)):
                limit_wl = max(limit_wl, MAX_GRID_EXTENT_WL)
            if extent_wl > limit_wl:
                raise ArrayError(
                    f"at {self.freq_ratio:g} times its design frequency the array is "
                    f"{extent_wl:.6g} wavelengths across; the limit for this layout is {limit_wl:g}"
                )
        return places_wl

    @cached_property
    def _ground(self) -> Ground | None:
        if self.ground_wl is None:
            return None
        return ground_under(self._places_wl, self._element, self.freq_ratio * self.ground_wl)

    @property
    def _radiates_only_upward(self) -> bool:
        faces_up = self._element.front_power is not None and self._element.frame[2] @ UP == 1
        return faces_up or self.ground_wl is not None

    @property
    def switched_on(self) -> np.ndarray:
        """Which elements have a feed, even one of no size."""
        numbers = np.arange(1, len(self._positions_wl) + 1)
        return (self._feed_before(steering.STEP).on > 0) & ~np.isin(numbers, self.off)

    @property
    def feed_phases_deg(self) -> Floats:
        """Phases as asked for: neither wrapped nor quantised."""
        return self._feed_before(bits.STEP).phases_deg.copy()

    @property
    def feed_amplitudes(self) -> Floats:
        """Amplitudes as asked for, before any errors or coupling."""
        return self._feed_before(bits.STEP).sizes.copy()

    @property
    def feed_currents(self) -> Complexes:
        """The currents that would flow without coupling. With it, the generators' voltages."""
        return self._feed_before(coupling.STEP).currents

    @property
    def amplitudes(self) -> Floats:
        """Magnitudes of the currents that flow, with the largest at 1."""
        return self._feed_before().sizes.copy()

    @property
    def phases_deg(self) -> Floats:
        """Phases of the currents that flow, within (−180°, 180°]."""
        return wrap_deg(self._feed_before().phases_deg)

    @cached_property
    def currents(self) -> Complexes:
        """Complex currents, with the largest magnitude at 1."""
        currents = self._feed_before().currents
        currents.flags.writeable = False
        return currents

    @property
    def impedance_matrix_ohm(self) -> Complexes | None:
        """Self and mutual impedances, images included. None without coupling."""
        if not self.coupling:
            return None
        return impedance_matrix_ohm(self._places_wl, self._element, self._ground).copy()

    @property
    def active_impedance_ohm(self) -> Complexes | None:
        """Voltage over current at each element's terminals, or NaN where it has no feed."""
        if (matrix_ohm := self.impedance_matrix_ohm) is None:
            return None
        fed = (self.feed_amplitudes > 0) & (self.currents != 0)
        missing = np.full(len(fed), complex(math.nan, math.nan))
        return np.divide(matrix_ohm @ self.currents, self.currents, missing, where=fed)


@dataclass(frozen=True, kw_only=True, repr=False)
class TaperedArray(Array):
    """An array whose layout has sides.

    `sll_db`, of either sign, `nbar` and `kaiser_beta` shape the tapers that use them.
    `difference` reverses the first half of a line, or of each row along x, and switches off a
    centre element. `subarray` neighbours along each side share one steering phase.
    """

    n: int = 8
    d_wl: float = 0.5
    weighting: str = "uniform"
    sll_db: float = 30.0
    nbar: int = 4
    kaiser_beta: float = 6.0
    difference: bool = False
    subarray: int = 1

    @cached_property
    def _designs(self) -> list[Design]:
        first, *rest = (
            taper.design_of(self, side.count) for side in self._settings.placement.sides
        )
        return [differenced(first) if self.difference else first, *rest]

    @property
    def weights(self) -> Floats | Complexes:
        """The taper, with its signs: an extreme Taylor design reverses some elements."""
        sides = zip(self._designs, self._settings.placement.sides, strict=True)
        return np.prod([design.weights[side.index.astype(int)] for design, side in sides], axis=0)

    @property
    def has_plain_beam(self) -> bool:
        """Whether a taper gives it one beam, where the phases aim."""
        return self.weighting in TAPERS and not self.difference


@dataclass(frozen=True, kw_only=True, repr=False)
class SteeredArray(Array):
    """An array in the xy plane, phased toward θ = `scan_deg`, φ = `scan_phi_deg`."""

    scan_deg: float = 0.0
    scan_phi_deg: float = 0.0
    subarray: int = 1

    @property
    def beam_direction(self) -> Floats:
        return unit_vectors(self.scan_deg, self.scan_phi_deg)


def _proposed_rows(array: TaperedArray) -> tuple[Row, ...]:
    """One for each side of more than one element, or a line's only one."""
    given, rows = array._settings, []
    for side, design in zip(given.placement.sides, array._designs, strict=True):
        if side.count > 1 or array._axis() is not None:
            step_deg = float(frequency.phase_scale(given) * steering.step_deg(given, side))
            spacing_wl, axis = array.freq_ratio * side.spacing_wl, np.array(side.axis)
            rows.append(Row(axis, spacing_wl, step_deg, design.polynomial, 0.0, design.beam_deg))
    return tuple(rows)


@lru_cache(maxsize=16)
def aperture_of(array: Array) -> Aperture:
    """Equal arrays get the very same aperture, and so share all that is solved for it."""
    if (plain := in_effect(array)) is not array:
        return aperture_of(plain)
    given, places_wl, flowing = array._settings, array._places_wl, array._feed_before()
    # The taper and the steering alone, at the operating frequency.
    asked = array._feed_before(STEPS[STEPS.index(steering.STEP) + 1])
    asked = frequency.scaled(asked, given) if array.freq_ratio != 1 else asked
    rows: tuple[Row, ...] = ()
    aim, aim_phi_deg, split = None, 0.0, 0.0
    if isinstance(array, TaperedArray):
        rows = factored(_proposed_rows(array), places_wl, asked, flowing)
        if array.difference:
            split = 0.5 / (array.n * array.d_wl * array.freq_ratio)
    if isinstance(array, SteeredArray):
        aim, aim_phi_deg = np.array(frequency.operated_aim(given)), array.scan_phi_deg
        aim = None if math.isnan(aim[2]) else aim
    asked_deg, kept = asked.phases_deg, None
    if adapt.STEP.is_on(array):
        held = adapt.held_directions(array)
        # A table's own phases no longer say where its beam is.
        asked_deg, kept = -360 * places_wl @ held[0], held if array.keep_at_deg else None
    naming = array._axis(), aim, aim_phi_deg, array._ground, split, kept
    return Aperture(places_wl, array.currents, array._element, asked_deg, rows, *naming)
