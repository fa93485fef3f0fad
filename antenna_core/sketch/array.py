"""An array's places, currents and far field as terms, from its own layout and feed steps.

A sketch is one plain sum over the elements. It gives way to the solver's curves at rest.
"""

import math
from collections.abc import Collection, Mapping
from functools import lru_cache

import numpy as np

from .. import terms as t
from ..analysis.beam import is_designed, is_reshaped
from ..analysis.levels import image_gain
from ..caching import cached_property
from ..common import Floats
from ..model.arrays import Array, SteeredArray, aperture_of
from ..model.cuts import Cut, choose_cut
from ..model.elements import Element
from ..model.feed import Given
from ..model.geometry import is_level
from ..model.pipeline import Pipeline
from ..model.steps import frequency, off, steering
from ..model.steps.base import FeedStep
from ..solver.solution import log_peak_of
from ..terms import Operand, Term, Toward
from . import peak

# Beyond these a sum on every animation frame would cost more than it gives.
MOST_ELEMENTS = 256
LONGEST_LINE_WL = 128.0
WIDEST_AREA_WL = 32.0
HIGHEST_WL = 4.0
# Currents that cancel more nearly than this leave a plain sum too few digits.
_WEAKEST_PEAK = 1e-8
# An element's table and axis, and then no ground.
_ISOTROPIC: tuple[Operand, ...] = (np.ones(2), 0, 0, 1, 0, 0)
_ONE_SOURCE = (0, 0, 0, 1, 0)


@lru_cache(maxsize=16)
def element_table(element: Element) -> Floats:
    """Its field at even steps of the angle from its axis."""
    return element.field_at(np.cos(np.linspace(0, np.pi, 2 if element.isotropic else 181)))


def far_field(
    sources: tuple[Operand, ...], directions: Toward, around: tuple[Operand, ...] = _ISOTROPIC
) -> Term:
    """Of elements at x, y and z, with amplitudes and phases. `around` is the element and ground."""
    return Term("farField", None, Term("aperture", None, *sources, *around), *directions)


class Sketch:
    """`controls` holds a term for each keyword that may move, and for `cut_phi_deg`."""

    def __init__(self, array: Array, controls: Mapping[str, Term]) -> None:
        self.array, self.aperture = array, aperture_of(array)
        # To search a table's whole sphere is slow, so it keeps the solver's currents and peak.
        self._is_fixed = not (hasattr(array, "scan_deg") or is_reshaped(array))
        moving = {"cut_phi_deg": controls["cut_phi_deg"]} if self._is_fixed else controls
        self.given, self._controls = Given(array, moving), controls
        self._pipeline = Pipeline(self.given, as_sketch=True)

    def of(self, other: Array, fixed: Collection[str] = ()) -> "Sketch":
        """Another array under the same controls, but for the keywords that stay `fixed`."""
        return Sketch(other, {k: each for k, each in self._controls.items() if k not in fixed})

    def feed(self, before: FeedStep | None = None) -> tuple[Term, Term]:
        """Amplitudes with the largest at 1, and phases within (−180°, 180°]."""
        feed = None if self._is_fixed else self._pipeline.before(before)
        feed = feed or self.array._feed_before(before)
        phases_deg = 180 - t.larger((180 + 1e-9 - feed.phases_deg) % 360 - 1e-9, 0)
        return t.constant(feed.sizes), t.constant(phases_deg)

    @cached_property
    def flowing(self) -> tuple[Term, Term]:
        return self.feed()

    @cached_property
    def in_phase_sum(self) -> Term:
        return t.total(self.flowing[0])

    def operated(self, length_wl: Operand) -> Term:
        """A length in wavelengths of the operating frequency."""
        return t.constant(length_wl) * self.given["freq_ratio"]

    @cached_property
    def kd_deg(self) -> Term:
        """A line's, at the operating frequency."""
        return self.operated(360 * self.given["d_wl"])

    @cached_property
    def designed_step_deg(self) -> Term:
        """A line's β."""
        return steering.step_deg(self.given, self.given.placement.sides[0])

    @cached_property
    def step_deg(self) -> Term:
        """A line's β, at the operating frequency."""
        return self.designed_step_deg * frequency.phase_scale(self.given)

    @cached_property
    def middle_phase_deg(self) -> Term | None:
        """The elements' mean steering phase. A table has none."""
        if not hasattr(self.array, "scan_deg") or not (feed := self._pipeline.before(off.STEP)):
            return None
        mean_deg = t.total(feed.steering_deg) / self.given.placement.count
        return t.constant(mean_deg * frequency.phase_scale(self.given))

    @cached_property
    def aim(self) -> Toward | None:
        """Where a flat array adds in phase. Its z is NaN if that is out of view."""
        return frequency.operated_aim(self.given) if isinstance(self.array, SteeredArray) else None

    @cached_property
    def is_level(self) -> bool:
        """Whether it stays so, whatever the controls do."""
        heights_wl = self.given.placement.places_wl[2]
        return not isinstance(heights_wl, Term) and is_level(self.array.positions_wl)

    @cached_property
    def height_wl(self) -> Term:
        """Of the array's middle over the ground, in design wavelengths."""
        return t.constant(self.given["ground_wl"] + t.largest(t.joined(self.given.centred_wl[2])))

    @cached_property
    def places_wl(self) -> Toward:
        """In design wavelengths from the array's middle, or from the ground under that."""
        x, y, z = self.given.centred_wl
        return x, y, self.height_wl + z if self.aperture.ground else z

    @cached_property
    def radius_wl(self) -> Term:
        return t.constant(t.sqrt(t.largest(t.joined(t.dot(self.places_wl, self.places_wl)))))

    @cached_property
    def size_wl(self) -> Term:
        """The most that it can be across, with any images, at the operating frequency."""
        return self.operated(2 * self.radius_wl)

    def sources(self, *, with_images: bool) -> tuple[Operand, ...]:
        """Places at the operating frequency, and currents. Images halve them all."""
        (x, y, z), (sizes, phases_deg) = self.given.centred_wl, self.flowing
        if with_images and (ground := self.aperture.ground):
            x, y, z = (part + 0 * sizes for part in self.places_wl)
            x, y, z = t.joined(x, x), t.joined(y, y), t.joined(z, -z)
            turned_deg = phases_deg + 90 * (1 - ground.sign)
            sizes, phases_deg = t.joined(sizes, sizes) / 2, t.joined(phases_deg, turned_deg)
        return *(0 if t.is_zero(p) else self.operated(p) for p in (x, y, z)), sizes, phases_deg

    @cached_property
    def around(self) -> tuple[Operand, ...]:
        """The element's law and axis; the images' sign, and a level array's height."""
        element, ground = self.aperture.element, self.aperture.ground
        # No table would follow the edge of a cosine law.
        law = self.given["q"] if self.array.element == "cosine" else element_table(element)
        if ground and self.is_level:
            return law, *element.axis, ground.sign, self.operated(self.height_wl)
        return law, *element.axis, int(ground is not None), 0

    def summed(self, *, bare: bool = False) -> Term:
        """What the page's sums take. If `bare`, the array factor's."""
        sources = self.sources(with_images=not self.is_level)
        return Term("aperture", None, *sources, *(_ISOTROPIC if bare else self.around))

    def field(self, directions: Toward, *, bare: bool = False) -> Term:
        return Term("farField", None, self.summed(bare=bare), *directions)

    def free_factor(self, directions: Toward) -> Term:
        """The array factor without any images. `directions` may have any length."""
        return far_field(self.sources(with_images=False), directions)

    def lone_field(self, directions: Toward, *, element: bool = True, ground: bool = True) -> Term:
        """What multiplies the array factor."""
        first, last = (self.around if is_kept else _ISOTROPIC for is_kept in (element, ground))
        return far_field(_ONE_SOURCE, directions, (*first[:4], *last[4:]))

    def level_db(self, directions: Toward, *, bare: bool = False) -> Term:
        """Of the pattern or, if `bare`, of the array factor, against its peak over the sphere."""
        top = self.bare_peak if bare else self.peak
        return t.decibels(self.field(directions, bare=bare) / top)

    def peak_level_db(self, *, bare: bool = False) -> Term:
        """Against full drive."""
        feed = (None if self._is_fixed else self._pipeline.before()) or self.array._feed_before()
        scale = image_gain(self.aperture, bare=bare) * t.largest(feed.amplitudes)
        top = self.bare_peak if bare else self.peak
        return t.decibels(top * scale / self.given.placement.count)

    @cached_property
    def peak(self) -> Term:
        return self.bare_peak if self.aperture.element.isotropic else self._peak(bare=False)

    @cached_property
    def bare_peak(self) -> Term:
        return self._peak(bare=True)

    def _peak(self, *, bare: bool) -> Term:
        full, cut = self.in_phase_sum, choose_cut(self.aperture)
        if self._is_fixed:
            return full * math.exp(log_peak_of(self.aperture.summed if bare else self.aperture) / 2)
        aim = self.aim or self.directions(cut, self.beam_deg(cut))
        is_in_phase = self.field(aim, bare=bare) > (1 - 1e-4) * full
        return t.where(is_in_phase, full, peak.searched(self, bare=bare))

    @cached_property
    def fits(self) -> Term:
        """Whether the array is small enough to sketch, and all its steps can be."""
        is_thin = self.aperture.axis is not None and not self.aperture.ground
        fits = self.size_wl < (LONGEST_LINE_WL if is_thin else WIDEST_AREA_WL) + 1e-9
        if self.aperture.ground and self.is_level:
            fits *= self.operated(self.height_wl) < HIGHEST_WL + 1e-9
        most = MOST_ELEMENTS if self._is_fixed or self._pipeline.before() else 0
        return fits * (t.constant(self.given.placement.count) < most + 1)

    @cached_property
    def holds(self) -> Term:
        """Whether its steps are also still true, and it radiates enough for a plain sum."""
        feed = None if self._is_fixed else self._pipeline.before()
        is_true = t.where(self.fits, feed.holds, 0) if feed else self.fits
        return t.where(is_true, self.peak > _WEAKEST_PEAK * self.in_phase_sum, 0)

    def plane(self, cut: Cut, phi_deg: Operand | None = None) -> tuple[Toward, Toward]:
        """Its 0° and 90°. Unless the array is a line, a cut through z turns with the controls."""
        if self.aperture.axis is not None or cut.zero[2] != 1:
            return cut.zero, cut.quarter
        if phi_deg is None:
            phi_deg = t.otherwise(
                self.given["cut_phi_deg"], self.given["scan_phi_deg"] if self.aim else 0
            )
        return cut.zero, (t.cos(phi_deg), t.sin(phi_deg), 0)

    def directions(self, cut: Cut, angle_deg: Operand, phi_deg: Operand | None = None) -> Toward:
        return t.in_plane(self.plane(cut, phi_deg), t.cos(angle_deg), t.sin(angle_deg))

    def beam_deg(self, cut: Cut) -> Term:
        """The angle of the cut that the phases aim at, or NaN if they aim at none."""
        if not hasattr(self.array, "scan_deg") or is_designed(self.array):
            return t.constant(math.nan)
        if self.aim is None:
            return angle_of_step_deg(self.step_deg, self.kd_deg)
        along, across = (t.dot(self.aim, side) for side in self.plane(cut))
        return t.only(t.hypot(along, across) > 1 - 1e-9, t.atan2(across, along))

    @cached_property
    def samples_to_a_turn(self) -> Term:
        """At least five to the narrowest lobe."""
        return t.ceil(t.larger(32 * self.size_wl, 360))


def angle_of_step_deg(step_deg: Term, kd_deg: Term) -> Term:
    """γ₀ = acos(−β / kd), or NaN if there is none."""
    cosine = -step_deg / kd_deg
    return t.only(t.size(cosine) < 1 + 1e-12, t.acos(t.clip(cosine, -1, 1)))
