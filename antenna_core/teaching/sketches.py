"""An array as terms, from which the page sketches its pictures while a control moves.

A sketch is one plain sum over the elements. It gives way to the solver's curves at rest.
"""

import math
from collections.abc import Mapping
from functools import lru_cache

import numpy as np

from ..analysis.effects import ideal
from ..analysis.findings import is_designed
from ..caching import cached_property
from ..common import Floats
from ..model.arrays import Array, CircularArray, TaperedArray, aperture_of
from ..model.cuts import Cut, choose_cut
from ..model.elements import Element
from ..model.feed import LEAST_LEFT
from ..model.geometry import UP, is_level, is_parallel
from ..solver.line_summits import own_cut_tells_all
from ..solver.solution import log_peak_of
from . import design_terms
from . import terms as t
from .layout_terms import Layout, Toward, cross, designed_step_deg, dot, in_plane, layout_of, toward
from .terms import Operand, Term

# Beyond these a sum on every animation frame would cost more than it gives.
MOST_ELEMENTS = 256
MOST_COUPLED = 64
LONGEST_LINE_WL = 128.0
WIDEST_AREA_WL = 32.0
HIGHEST_WL = 4.0
# Currents that cancel more nearly than this leave a plain sum too few digits.
_WEAKEST_PEAK = 1e-8
_GOLDEN_DEG = 180 * (3 - math.sqrt(5))
# These leave the impedances as they are, so that coupled currents can be sketched from them.
FEED_KEYWORDS = (
    *("beta_deg", "scan_deg", "scan_phi_deg", "weighting", "sll_db", "nbar", "kaiser_beta"),
    *("zeros_deg", "sector_deg", "null_at_deg", "bits", "off", "cut_phi_deg"),
)


@lru_cache(maxsize=16)
def element_table(element: Element) -> Floats:
    """Its field at even steps of the angle from its axis."""
    return element.field_at(np.cos(np.linspace(0, np.pi, 2 if element.isotropic else 181)))


def _is_listed(text: str | float, numbers: Floats) -> Floats:
    listed = list(map(int, text.split(","))) if isinstance(text, str) else []
    return np.isin(numbers, listed).astype(float)


def _wrapped(phases_deg: Term) -> Term:
    return 180 - t.larger((180 + 1e-9 - phases_deg) % 360 - 1e-9, 0)


# An element's table and axis, and then no ground.
_ISOTROPIC: tuple[Operand, ...] = (np.ones(2), 0, 0, 1, 0, 0)


def _of_one(around: tuple[Operand, ...], directions: Toward) -> Term:
    return Term("farField", None, Term("aperture", None, 0, 0, 0, 1, 0, *around), *directions)


def bare_field(sources: tuple[Operand, ...], directions: Toward) -> Term:
    """Of isotropic elements at x, y and z, with amplitudes and phases."""
    return Term("farField", None, Term("aperture", None, *sources, *_ISOTROPIC), *directions)


class Sketch:
    """`given` holds a control for each keyword of the array's class, and for `cut_phi_deg`.

    A table's currents are fixed, unless it has nulls: only its cut and those move.
    """

    def __init__(self, array: Array, given: Mapping[str, Term]) -> None:
        self.array, self.given, self._aperture = array, given, aperture_of(array)
        self.is_table = not isinstance(array, TaperedArray | CircularArray)
        self._is_fixed = self.is_table and not array.null_at_deg
        self._is_tuned = not math.isnan(given["freq_ratio"].value)

    @cached_property
    def layout(self) -> Layout:
        return layout_of(self.array, self.given)

    def operated(self, length_wl: Operand) -> Term:
        """A length in wavelengths of the operating frequency."""
        length_wl = t.constant(length_wl)
        return length_wl * self.given["freq_ratio"] if self._is_tuned else length_wl

    def _delayed(self, phase_deg: Term) -> Term:
        scales = self._is_tuned and self.array.steering == "delay"
        return phase_deg * self.given["freq_ratio"] if scales else phase_deg

    @cached_property
    def kd_deg(self) -> Term:
        """A line's, at the operating frequency."""
        return self.operated(360 * self.given["d_wl"])

    @cached_property
    def step_deg(self) -> Term:
        """A line's β, at the operating frequency."""
        return self._delayed(designed_step_deg(self.given))

    @cached_property
    def aim(self) -> Toward | None:
        """Where a grid or a ring adds in phase. Its z is NaN if that is out of view."""
        if (aim := self.layout.aim) is None:
            return None
        u, v, w = map(t.constant, aim)
        if self._is_tuned and self.array.steering == "phase":
            u, v = u / self.given["freq_ratio"], v / self.given["freq_ratio"]
            w = t.where(w < 0, -1, 1) * t.sqrt(1 + 1e-15 - u * u - v * v)
        element = self._aperture.element
        faces_up = element.front_power is not None and element.frame[2] @ UP == 1
        return u, v, t.size(w) if faces_up or self._aperture.ground else w

    @cached_property
    def nulls_deg(self) -> Term:
        return design_terms.listed(self.given["null_at_deg"], math.nan)

    def _null_paths_wl(self) -> list[Term]:
        array, cut = self.array, self._own_cut
        if array.null_cut == "azimuth":
            cut = choose_cut(self._aperture, "azimuth")
        return [
            dot(self.layout.places_wl, self.directions(cut, self.nulls_deg[k]))
            for k in range(len(array.null_at_deg))
        ]

    @cached_property
    def _wanted(self) -> tuple[Term, Term]:
        """With elements off and nulls placed. The amplitudes are not scaled."""
        layout = self.layout
        on = 1 - Term("isListed", _is_listed, self.given["off"], t.count_to(layout.count) + 1)
        if not self.array.null_at_deg:
            return layout.amplitudes * on, layout.phases_deg
        feed = layout.amplitudes * on, layout.phases_deg
        return design_terms.nulled(*feed, self._null_paths_wl(), on * layout.on)

    @cached_property
    def driven(self) -> tuple[Term, Term]:
        """The amplitudes and phases that reach the terminals."""
        layout, bits = self.layout, self.given["bits"]
        if self._is_fixed:
            fixed_deg = np.angle(self.array.feed_currents, deg=True)
            return t.constant(self.array.feed_amplitudes), t.constant(fixed_deg)
        (amplitudes, phases_deg), step_deg = self._wanted, 360 / 2**bits
        rounded_deg = step_deg * t.floor(phases_deg / step_deg + 0.5 + 1e-9)
        exact_deg = t.where(bits > 0, rounded_deg, phases_deg)
        if self._is_tuned:
            taper_deg = phases_deg - layout.phases_deg + layout.taper_deg
            exact_deg = self._delayed(exact_deg - taper_deg) + taper_deg
        return amplitudes / t.largest(amplitudes), _wrapped(exact_deg)

    @cached_property
    def _flowing(self) -> tuple[Term, Term]:
        array, impedances_ohm = self.array, self.array.impedance_matrix_ohm
        if self._is_fixed or (impedances_ohm is not None and len(impedances_ohm) > MOST_COUPLED):
            return t.constant(array.amplitudes), t.constant(array.phases_deg)
        if impedances_ohm is None:
            return self.driven
        admittances = np.linalg.inv(impedances_ohm + array.zs_ohm * np.eye(len(impedances_ohm)))
        g, b = admittances.real.ravel(), admittances.imag.ravel()
        x, y = (self.driven[0] * wave(self.driven[1]) for wave in (t.cos, t.sin))
        x, y = t.times(g, x) - t.times(b, y), t.times(g, y) + t.times(b, x)
        return t.hypot(x, y) / t.largest(t.hypot(x, y)), _wrapped(t.atan2(y, x))

    @property
    def amplitudes(self) -> Term:
        return self._flowing[0]

    @property
    def phases_deg(self) -> Term:
        """Within (−180°, 180°]."""
        return self._flowing[1]

    @cached_property
    def in_phase_sum(self) -> Term:
        return t.total(self.amplitudes)

    @cached_property
    def _is_level(self) -> bool:
        """Whether it stays so, whatever the controls do."""
        on_z = self._aperture.axis is not None and is_parallel(self._aperture.axis, UP)
        return is_level(self.array.positions_wl) and (self.is_table or not on_z)

    @cached_property
    def height_wl(self) -> Term:
        """Of the array's middle over the ground, in design wavelengths."""
        return self.given["ground_wl"] + t.largest(t.joined(self.layout.places_wl[2]))

    @cached_property
    def extent_wl(self) -> Term:
        """With any images, in design wavelengths. Over a sloping array it is an upper bound."""
        extent_wl = self.layout.extent_wl
        if not self._aperture.ground:
            return extent_wl
        gap_wl = 2 * self.height_wl
        return t.hypot(extent_wl, gap_wl) if self._is_level else extent_wl + gap_wl

    def of(self, other: Array) -> "Sketch":
        """The same controls, on an array that has some effect switched off or on."""
        untuned = {"freq_ratio": t.constant(math.nan)} if other == ideal(self.array) else {}
        return Sketch(other, {**self.given, **untuned})

    def _element(self) -> tuple[Operand, ...]:
        """A cosine law goes as its power, since no table would follow its edge."""
        element = self._aperture.element
        law = self.given["q"] if self.array.element == "cosine" else element_table(element)
        return law, *element.axis

    def _sources(self, *, with_images: bool) -> tuple[Operand, ...]:
        """Places at the operating frequency, and currents. Images halve them all."""
        x, y, z = self.layout.places_wl
        sizes, phases_deg = self._flowing
        if with_images and (ground := self._aperture.ground):
            x, y, z = (part + 0 * sizes for part in (x, y, self.height_wl + z))
            x, y, z = t.joined(x, x), t.joined(y, y), t.joined(z, -z)
            turned_deg = phases_deg + 90 * (1 - ground.sign)
            sizes, phases_deg = t.joined(sizes, sizes) / 2, t.joined(phases_deg, turned_deg)
        return *map(self.operated, (x, y, z)), sizes, phases_deg

    def _ground(self) -> tuple[Operand, Operand]:
        """The images' sign and a level array's height. Otherwise the sum holds the images."""
        if not (ground := self._aperture.ground):
            return 0, 0
        return (ground.sign, self.operated(self.height_wl)) if self._is_level else (1, 0)

    def aperture(self, *, bare: bool = False) -> Term:
        """What the page's sums take. If `bare`, the array factor's."""
        sources = self._sources(with_images=not self._is_level)
        return Term("aperture", None, *sources, *(_ISOTROPIC if bare else self._around()))

    def _around(self) -> tuple[Operand, ...]:
        return *self._element(), *self._ground()

    def field(self, directions: Toward, *, bare: bool = False) -> Term:
        return Term("farField", None, self.aperture(bare=bare), *directions)

    def free_factor(self, directions: Toward) -> Term:
        """The array factor without any images. `directions` may have any length."""
        return bare_field(self._sources(with_images=False), directions)

    def element_field(self, directions: Toward) -> Term:
        return _of_one((*self._element(), 0, 0), directions)

    def ground_field(self, directions: Toward) -> Term:
        return _of_one((*_ISOTROPIC[:4], *self._ground()), directions)

    def lone_field(self, directions: Toward) -> Term:
        return _of_one(self._around(), directions)

    def level_db(self, directions: Toward, *, bare: bool = False) -> Term:
        """Of the pattern or, if `bare`, of the array factor, against its peak over the sphere."""
        return t.decibels(self.field(directions, bare=bare) / self.peak(bare=bare))

    def peak(self, *, bare: bool = False) -> Term:
        return self._bare_peak if bare or self._aperture.element.isotropic else self._peak

    @cached_property
    def _peak(self) -> Term:
        return self._searched(bare=False)

    @cached_property
    def _bare_peak(self) -> Term:
        return self._searched(bare=True)

    def _searched(self, *, bare: bool) -> Term:
        full = self.in_phase_sum
        if self._is_fixed:
            solved = self._aperture.summed if bare else self._aperture
            return full * math.exp(log_peak_of(solved) / 2)
        # Five starts to a lobe lose under a decibel, which the page's climb then makes up.
        step = 0.4 / t.larger(self.operated(self.extent_wl), 2)
        aim = self.aim or self.directions(self._own_cut, self.beam_deg(self._own_cut))
        found = Term("peak", None, self.aperture(bare=bare), *self._starts(step, bare=bare), step)
        return t.where(self.field(aim, bare=bare) > (1 - 1e-4) * full, full, found)

    @cached_property
    def _own_cut(self) -> Cut:
        return choose_cut(self._aperture)

    def _round_the_line(self, step: Term, *, bare: bool) -> Toward:
        """Its cones, each in the cut. If that may miss the peak, also at turns out of the cut."""
        aperture, cut, count = self._aperture, self._own_cut, t.ceil(2 / step) + 1
        axis, turns = np.array(cut.zero), t.constant(2)
        if aperture.ground and self._is_level and not bare:
            turns = t.ceil(8 + 40 * self.operated(self.height_wl))
        elif bare or not aperture.element.two_sided or own_cut_tells_all(aperture, axis):
            angle_deg = t.acos(t.spaced(-1, 1, count))
            return self.directions(cut, t.joined(angle_deg, -angle_deg))
        # Even in angle, since the ground's lobes crowd where the cones are wide apart.
        count = t.ceil(math.pi / step) + 1
        places = t.count_to(count * turns)
        cone_deg = 180 * (places % count) / (count - 1)
        turn_deg = 90 * t.floor(places / count) / (turns - 1)
        along, out = t.cos(cone_deg), t.sin(cone_deg)
        ways = zip(cut.zero, cut.quarter, cross(cut.zero, cut.quarter), strict=True)
        parts = along, out * t.cos(turn_deg), out * t.sin(turn_deg)
        x, y, z = (dot(parts, way) for way in ways)
        return x, y, z

    def _starts(self, step: Term, *, bare: bool) -> Toward:
        """Directions that are evenly spread in cosines, as the lobes are."""
        if self._aperture.axis is not None:
            return self._round_the_line(step, bare=bare)
        if self.is_table:
            count = t.ceil(4 * math.pi / (step * step))
            return toward(t.acos(t.spaced(-1, 1, count)), _GOLDEN_DEG * t.count_to(count))
        # The ground's lobes are evenly spread in z.
        count = t.ceil(math.pi * (2 if self._aperture.ground else 1) / (step * step))
        places = t.count_to(count)
        height = 1 - places / (count - 1)
        theta_deg = t.acos(height if self._aperture.ground else t.sqrt(height))
        # An element that faces along the array, or up from it, is no stronger below.
        return toward(theta_deg, _GOLDEN_DEG * places)

    @cached_property
    def fits(self) -> Term:
        """Whether the array is small enough to sketch."""
        is_thin = self._aperture.axis is not None and not self._aperture.ground
        widest_wl = LONGEST_LINE_WL if is_thin else WIDEST_AREA_WL
        most = MOST_COUPLED if self.array.coupling else MOST_ELEMENTS
        fits = t.constant(self.layout.count) < most + 1
        if self._aperture.ground and self._is_level:
            fits *= self.operated(self.height_wl) < HIGHEST_WL + 1e-9
        return fits * (self.operated(self.extent_wl) < widest_wl + 1e-9)

    @cached_property
    def holds(self) -> Term:
        """Whether it also radiates enough for a plain sum."""
        fits = self.fits
        if count := len(self.array.null_at_deg):
            # The steps are for this many nulls.
            fits *= t.same(design_terms.length(self.nulls_deg), count)
            fits = t.where(fits, t.largest(self._wanted[0]) > LEAST_LEFT, 0)
        return t.where(fits, self.peak() > _WEAKEST_PEAK * self.in_phase_sum, 0)

    def plane(self, cut: Cut, phi_deg: Operand | None = None) -> tuple[Toward, Toward]:
        """Its 0° and 90°. Unless the array is a line, a cut through z turns with the controls."""
        if self._aperture.axis is not None or cut.zero[2] != 1:
            return cut.zero, cut.quarter
        if phi_deg is None:
            usual_deg = 0 if self.is_table else self.given["scan_phi_deg"]
            phi_deg = t.otherwise(self.given["cut_phi_deg"], usual_deg)
        return cut.zero, (t.cos(phi_deg), t.sin(phi_deg), 0)

    def directions(self, cut: Cut, angle_deg: Operand, phi_deg: Operand | None = None) -> Toward:
        return in_plane(self.plane(cut, phi_deg), t.cos(angle_deg), t.sin(angle_deg))

    def in_own_plane(self, along: Term, across: Term) -> Toward:
        return in_plane(self.plane(self._own_cut), along, across)

    def beam_deg(self, cut: Cut) -> Term:
        """The angle of the cut that the phases aim at, or NaN if they aim at none."""
        if self.is_table or is_designed(self.array):
            return t.constant(math.nan)
        if self.aim is None:
            cosine = -self.step_deg / self.kd_deg
            return t.only(t.size(cosine) < 1 + 1e-12, t.acos(t.clip(cosine, -1, 1)))
        along, across = (dot(self.aim, side) for side in self.plane(cut))
        return t.only(t.hypot(along, across) > 1 - 1e-9, t.atan2(across, along))

    @cached_property
    def samples_to_a_turn(self) -> Term:
        """At least five to the narrowest lobe."""
        return t.ceil(t.larger(32 * self.operated(self.extent_wl), 360))

    def near(self, points_wl: Toward, *, as_vectors: bool) -> Term:
        """The sum of spherical waves: `real` and `imaginary` parts, `size`, `spreading` and
        the distance to the `nearest` element.

        Points are in design wavelengths from the middle, which over ground lies on the plane.
        """
        polarisation = self._aperture.element.polarisation if as_vectors else "none"
        sources = Term("aperture", None, *self._sources(with_images=True), *self._around())
        return Term("nearField", None, sources, *map(self.operated, points_wl), polarisation)

    @cached_property
    def telling_range_wl(self) -> Term:
        """`Zones.telling_wl`, which has three figures."""
        far_wl = self.operated(self.extent_wl * self.extent_wl)
        range_wl = t.larger(far_wl / 5, t.larger(2.1 * self.radius_wl, 1))
        unit_wl = 10 ** (t.floor(t.log10(range_wl)) - 2)
        return unit_wl * t.nearest(range_wl / unit_wl)

    def finite_range_db(self, directions: Toward, range_wl: Term) -> Term:
        x, y, z = (range_wl * part for part in directions)
        size = part_of(self.near((x, y, z), as_vectors=True), "size") * self.operated(range_wl)
        return t.decibels(t.only(range_wl > self.radius_wl, size / self.peak()))

    @cached_property
    def radius_wl(self) -> Term:
        x, y, z = self.layout.places_wl
        places_wl = x, y, self.height_wl + z if self._aperture.ground else z
        return t.sqrt(t.largest(t.joined(dot(places_wl, places_wl))))


def part_of(near: Term, name: str) -> Term:
    return Term("partOf", None, near, name)
