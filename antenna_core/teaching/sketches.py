"""An array as terms, from which the page sketches its pictures while a control moves.

A sketch is one plain sum over the elements. It gives way to the solver's curves at rest.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache, reduce
from operator import add

import numpy as np

from ..common import Floats
from ..model.arrays import (
    Array,
    CircularArray,
    LinearArray,
    PlanarArray,
    TaperedArray,
    aperture_of,
)
from ..model.cuts import Cut, choose_cut
from ..model.elements import Element
from ..model.geometry import AXES
from ..model.tapers import taper_design
from ..solver.solution import log_peak_of
from . import terms as t
from .terms import Operand, Term

Toward = tuple[Operand, Operand, Operand]

# Beyond these a sum on every animation frame would cost more than it gives.
MOST_ELEMENTS = 256
LONGEST_LINE_WL = 128.0
WIDEST_AREA_WL = 32.0
# Currents that cancel more nearly than this leave a plain sum too few digits.
_WEAKEST_PEAK = 1e-8
_GOLDEN_DEG = 180 * (3 - math.sqrt(5))


@dataclass(frozen=True)
class Layout:
    """Places from the array's middle, the feed as asked for, and where that aims."""

    count: Operand
    places_wl: Toward
    extent_wl: Term
    amplitudes: Term
    phases_deg: Term
    aim: Toward | None = None


@lru_cache(maxsize=16)
def element_table(element: Element) -> Floats:
    """Its field at even steps of the angle from its axis."""
    return element.field_at(np.cos(np.linspace(0, np.pi, 2 if element.isotropic else 181)))


def taper_parts(weighting: str, sll_db: float, nbar: int, count: int) -> Floats:
    """Every size, and then every phase in degrees."""
    weights = taper_design(weighting, int(count), sll_db, nbar)[0]
    return np.concatenate([np.abs(weights), np.angle(weights + 0.0, deg=True)])


def _taper(given: Mapping[str, Term], count: Term, places: Term) -> tuple[Term, Term]:
    parts = Term("taper", taper_parts, given["weighting"], given["sll_db"], given["nbar"], count)
    return parts[places], parts[places + count]


def dot(first: Sequence[Operand], second: Sequence[Operand]) -> Term:
    """Most axes have two parts at zero, and the page is spared those."""
    pairs = [pair for pair in zip(first, second, strict=True) if not any(map(_is_zero, pair))]
    return reduce(add, [t.constant(a) * b for a, b in pairs] or [t.constant(0)])


def cross(first: Toward, second: Toward) -> Toward:
    def part(j: int, k: int) -> Term:
        return dot([first[j]], [second[k]]) - dot([first[k]], [second[j]])

    return part(1, 2), part(2, 0), part(0, 1)


def _is_zero(part: Operand) -> bool:
    return isinstance(part, int | float) and part == 0


def _in_plane(plane: tuple[Toward, Toward], along: Operand, across: Operand) -> Toward:
    x, y, z = (dot((along, across), sides) for sides in zip(*plane, strict=True))
    return x, y, z


def toward(theta_deg: Operand, phi_deg: Operand) -> Toward:
    level = t.sin(theta_deg)
    return level * t.cos(phi_deg), level * t.sin(phi_deg), t.cos(theta_deg)


def phase_step_deg(given: Mapping[str, Term]) -> Term:
    """A line's β, whether given or derived from the scan angle."""
    return t.otherwise(-360 * given["d_wl"] * t.cos(given["scan_deg"]), given["beta_deg"])


def _line(array: LinearArray, given: Mapping[str, Term]) -> Layout:
    count, d_wl = given["n"], given["d_wl"]
    places = t.count_to(count)
    amplitudes, phases_deg = _taper(given, count, places)
    offsets_wl = d_wl * (places - (count - 1) / 2)
    phases_deg += phase_step_deg(given) * places
    x, y, z = (offsets_wl if part else 0 for part in AXES[array.axis])
    return Layout(count, (x, y, z), d_wl * (count - 1), amplitudes, phases_deg)


def _aim(given: Mapping[str, Term]) -> Toward:
    return toward(t.otherwise(given["scan_deg"], 0), given["scan_phi_deg"])


def _grid(given: Mapping[str, Term]) -> Layout:
    nx, dx_wl = given["n"], given["d_wl"]
    ny, dy_wl = t.otherwise(given["ny"], nx), t.otherwise(given["dy_wl"], dx_wl)
    places = t.count_to(nx * ny)
    i, j = t.floor(places / ny), places % ny
    (x_sizes, x_deg), (y_sizes, y_deg) = _taper(given, nx, i), _taper(given, ny, j)
    x_wl, y_wl, width_wl, depth_wl = dx_wl * i, dy_wl * j, dx_wl * (nx - 1), dy_wl * (ny - 1)
    taper_deg = 180 - (180 - x_deg - y_deg) % 360
    return Layout(
        nx * ny,
        (x_wl - width_wl / 2, y_wl - depth_wl / 2, 0),
        t.hypot(width_wl, depth_wl),
        x_sizes * y_sizes,
        taper_deg - 360 * dot((x_wl, y_wl, 0), _aim(given)),
        _aim(given),
    )


def _ring(given: Mapping[str, Term]) -> Layout:
    count, radius_wl = given["n"], given["radius_wl"]
    turn_deg = 360 * t.count_to(count) / count
    x_wl, y_wl = radius_wl * t.cos(turn_deg), radius_wl * t.sin(turn_deg)
    return Layout(
        count,
        (_centred(x_wl), _centred(y_wl), 0),
        2 * radius_wl * t.sin(180 * t.floor(count / 2) / count),
        0 * turn_deg + 1,
        -360 * dot((x_wl, y_wl, 0), _aim(given)),
        _aim(given),
    )


def _centred(values: Term) -> Term:
    return values - (t.largest(values) - t.largest(-values)) / 2


def _table(array: Array) -> Layout:
    x, y, z = (array.positions_wl - array.centre_wl).T
    extent_wl, amplitudes = t.constant(array.extent_wl), t.constant(array.amplitudes)
    return Layout(len(x), (x, y, z), extent_wl, amplitudes, t.constant(array.phases_deg))


def _is_listed(text: str | float, numbers: Floats) -> Floats:
    listed = list(map(int, text.split(","))) if isinstance(text, str) else []
    return np.isin(numbers, listed).astype(float)


class Sketch:
    """`given` holds a control for each keyword of the array's class, and for `cut_phi_deg`.

    A table's currents are fixed: only its cut moves.
    """

    def __init__(self, array: Array, given: Mapping[str, Term]) -> None:
        self.array, self.given, self._aperture = array, given, aperture_of(array)
        self.is_table = not isinstance(array, TaperedArray | CircularArray)

    @cached_property
    def layout(self) -> Layout:
        if isinstance(self.array, LinearArray):
            return _line(self.array, self.given)
        if isinstance(self.array, PlanarArray):
            return _grid(self.given)
        return _table(self.array) if self.is_table else _ring(self.given)

    @cached_property
    def amplitudes(self) -> Term:
        if self.is_table:
            return self.layout.amplitudes
        off = Term("isListed", _is_listed, self.given["off"], t.count_to(self.layout.count) + 1)
        amplitudes = self.layout.amplitudes * (1 - off)
        return amplitudes / t.largest(amplitudes)

    @cached_property
    def phases_deg(self) -> Term:
        """Within (−180°, 180°], after any rounding."""
        phases_deg, bits = self.layout.phases_deg, self.given["bits"]
        if not self.is_table:
            step_deg = 360 / 2**bits
            rounded_deg = step_deg * t.floor(phases_deg / step_deg + 0.5 + 1e-9)
            phases_deg = t.where(bits > 0, rounded_deg, phases_deg)
        return 180 - t.larger((180 + 1e-9 - phases_deg) % 360 - 1e-9, 0)

    @cached_property
    def in_phase_sum(self) -> Term:
        return t.total(self.amplitudes)

    def aperture(self, *, bare: bool = False) -> Term:
        """What the page's sums take."""
        element = (self._aperture.bare if bare else self._aperture).element
        feed = *self.layout.places_wl, self.amplitudes, self.phases_deg
        return Term("aperture", None, *feed, element_table(element), *element.axis)

    def field(self, directions: Toward, *, bare: bool = False) -> Term:
        return Term("farField", None, self.aperture(bare=bare), *directions)

    def element_field(self, directions: Toward) -> Term:
        element = self._aperture.element
        alone = Term("aperture", None, 0, 0, 0, 1, 0, element_table(element), *element.axis)
        return Term("farField", None, alone, *directions)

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
        if self.is_table:
            return full * math.exp(log_peak_of(self._aperture.bare if bare else self._aperture) / 2)
        # Five starts to a lobe lose under a decibel, which the page's climb then makes up.
        step = 0.4 / t.larger(self.layout.extent_wl, 2)
        aim = self.layout.aim or self.directions(self._own_cut, self.beam_deg(self._own_cut))
        found = Term("peak", None, self.aperture(bare=bare), *self._starts(step), step)
        return t.where(self.field(aim, bare=bare) > (1 - 1e-4) * full, full, found)

    @cached_property
    def _own_cut(self) -> Cut:
        return choose_cut(self._aperture)

    def _starts(self, step: Term) -> Toward:
        """Directions that are evenly spread in cosines, as the lobes are."""
        if self.layout.aim is None:
            angle_deg = t.acos(t.spaced(-1, 1, t.ceil(2 / step) + 1))
            return self.directions(self._own_cut, t.joined(angle_deg, -angle_deg))
        count = t.ceil(math.pi / (step * step))
        places = t.count_to(count)
        theta_deg, phi_deg = t.acos(t.sqrt(1 - places / (count - 1))), _GOLDEN_DEG * places
        if self._aperture.element.is_mirrored_by(np.array(AXES["z"])):
            return toward(theta_deg, phi_deg)
        return toward(t.joined(theta_deg, 180 - theta_deg), t.joined(phi_deg, phi_deg))

    @cached_property
    def fits(self) -> Term:
        """Whether the array is small enough to sketch."""
        widest_wl = WIDEST_AREA_WL if self._aperture.axis is None else LONGEST_LINE_WL
        few = t.constant(self.layout.count) < MOST_ELEMENTS + 1
        return few * (self.layout.extent_wl < widest_wl + 1e-9)

    @cached_property
    def holds(self) -> Term:
        """Whether it also radiates enough for a plain sum."""
        return t.where(self.fits, self.peak() > _WEAKEST_PEAK * self.in_phase_sum, 0)

    def plane(self, cut: Cut, phi_deg: Operand | None = None) -> tuple[Toward, Toward]:
        """Its 0° and 90°. Unless the array is a line, a cut through z turns with the controls."""
        if self._aperture.axis is not None or cut.zero[2] != 1:
            return cut.zero, cut.quarter
        if phi_deg is None:
            usual_deg = 0 if self.is_table else self.given["scan_phi_deg"]
            phi_deg = t.otherwise(self.given["cut_phi_deg"], usual_deg)
        return cut.zero, (t.cos(phi_deg), t.sin(phi_deg), 0)

    def directions(self, cut: Cut, angle_deg: Operand, phi_deg: Operand | None = None) -> Toward:
        return _in_plane(self.plane(cut, phi_deg), t.cos(angle_deg), t.sin(angle_deg))

    def in_own_plane(self, along: Term, across: Term) -> Toward:
        return _in_plane(self.plane(self._own_cut), along, across)

    def beam_deg(self, cut: Cut) -> Term:
        """The angle of the cut that the phases aim at, or NaN if they aim at none."""
        if self.is_table:
            return t.constant(math.nan)
        if self.layout.aim is None:
            cosine = -phase_step_deg(self.given) / (360 * self.given["d_wl"])
            return t.only(t.size(cosine) < 1 + 1e-12, t.acos(t.clip(cosine, -1, 1)))
        along, across = (dot(self.layout.aim, side) for side in self.plane(cut))
        return t.only(t.hypot(along, across) > 1 - 1e-9, t.atan2(across, along))

    @cached_property
    def samples_to_a_turn(self) -> Term:
        """At least five to the narrowest lobe."""
        return t.ceil(t.larger(32 * self.layout.extent_wl, 360))

    def near(self, points_wl: Toward, *, as_vectors: bool) -> Term:
        """The sum of spherical waves: `real` and `imaginary` parts, `size` and `spreading`."""
        polarisation = self._aperture.element.polarisation if as_vectors else "none"
        return Term("nearField", None, self.aperture(), *points_wl, polarisation)

    @cached_property
    def telling_range_wl(self) -> Term:
        """`Zones.telling_wl`, which has three figures."""
        extent_wl = self.layout.extent_wl
        range_wl = t.larger(extent_wl * extent_wl / 5, t.larger(2.1 * self.radius_wl, 1))
        unit_wl = 10 ** (t.floor(t.log10(range_wl)) - 2)
        return unit_wl * t.nearest(range_wl / unit_wl)

    def finite_range_db(self, directions: Toward, range_wl: Term) -> Term:
        x, y, z = (range_wl * part for part in directions)
        size = part_of(self.near((x, y, z), as_vectors=True), "size")
        return t.decibels(t.only(range_wl > self.radius_wl, range_wl * size / self.peak()))

    @cached_property
    def radius_wl(self) -> Term:
        return t.sqrt(t.largest(dot(self.layout.places_wl, self.layout.places_wl)))


def part_of(near: Term, name: str) -> Term:
    return Term("partOf", None, near, name)
