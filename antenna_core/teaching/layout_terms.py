"""Each layout as terms: its places, its taper and its steering, at the design frequency."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import reduce
from operator import add

import numpy as np

from ..common import Floats
from ..model.arrays import Array, CircularArray, LinearArray, PlanarArray, TaperedArray
from ..model.geometry import AXES
from ..model.synthesis import SECTORS
from ..model.tapers import taper_design
from . import design_terms
from . import terms as t
from .terms import Operand, Term

Toward = tuple[Operand, Operand, Operand]


@dataclass(frozen=True)
class Layout:
    """Places from the array's middle, the feed as asked for, and where that aims."""

    count: Operand
    places_wl: Toward
    extent_wl: Term
    amplitudes: Term
    phases_deg: Term
    aim: Toward | None = None
    # The part of the phases that a delay line would not scale.
    taper_deg: Operand = 0
    # 0 for an element that the layout itself switches off.
    on: Operand = 1


def taper_parts(weighting: str, sll_db: float, nbar: int, kaiser_beta: float, count: int) -> Floats:
    """Every size, and then every phase in degrees."""
    weights = taper_design(weighting, int(count), sll_db, nbar, kaiser_beta).weights
    return np.concatenate([np.abs(weights), np.angle(weights + 0.0, deg=True)])


def _taper(given: Mapping[str, Term], count: Term, places: Term) -> tuple[Term, Term]:
    settings = (given[name] for name in ("weighting", "sll_db", "nbar", "kaiser_beta"))
    parts = Term("taper", taper_parts, *settings, count)
    return parts[places], parts[places + count]


def _first_row(
    array: TaperedArray, given: Mapping[str, Term], places: Term
) -> tuple[Term, Term, Operand]:
    """Sizes, phases, and whether each element is on."""
    count = given["n"]
    if array.weighting == "zeros":
        sizes, phases_deg = design_terms.from_zeros(given["zeros_deg"], array.n)
    elif array.weighting in SECTORS:
        sector = given["d_wl"], given["sector_deg"]
        sizes, phases_deg = design_terms.for_a_sector(array.weighting, count, *sector)
    else:
        sizes, phases_deg = _taper(given, count, places)
    if not array.difference:
        return sizes, phases_deg, 1
    from_centre = places - (count - 1) / 2
    on = t.size(from_centre) > 0.25
    return sizes * on, (phases_deg + 180 * (from_centre < 0)) * on, on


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


def in_plane(plane: tuple[Toward, Toward], along: Operand, across: Operand) -> Toward:
    x, y, z = (dot((along, across), sides) for sides in zip(*plane, strict=True))
    return x, y, z


def toward(theta_deg: Operand, phi_deg: Operand) -> Toward:
    level = t.sin(theta_deg)
    return level * t.cos(phi_deg), level * t.sin(phi_deg), t.cos(theta_deg)


def designed_step_deg(given: Mapping[str, Term]) -> Term:
    """A line's β, whether given or derived from the scan angle."""
    return t.otherwise(-360 * given["d_wl"] * t.cos(given["scan_deg"]), given["beta_deg"])


def _line(array: LinearArray, given: Mapping[str, Term]) -> Layout:
    count, d_wl = given["n"], given["d_wl"]
    places = t.count_to(count)
    amplitudes, taper_deg, on = _first_row(array, given, places)
    offsets_wl = d_wl * (places - (count - 1) / 2)
    phases_deg = taper_deg + designed_step_deg(given) * places
    x, y, z = (offsets_wl if part else 0 for part in AXES[array.axis])
    return Layout(count, (x, y, z), d_wl * (count - 1), amplitudes, phases_deg, None, taper_deg, on)


def _aim(given: Mapping[str, Term]) -> Toward:
    return toward(t.otherwise(given["scan_deg"], 0), given["scan_phi_deg"])


def _grid(array: PlanarArray, given: Mapping[str, Term]) -> Layout:
    nx, dx_wl = given["n"], given["d_wl"]
    ny, dy_wl = t.otherwise(given["ny"], nx), t.otherwise(given["dy_wl"], dx_wl)
    places = t.count_to(nx * ny)
    i, j = t.floor(places / ny), places % ny
    (x_sizes, x_deg, on), (y_sizes, y_deg) = _first_row(array, given, i), _taper(given, ny, j)
    x_wl, y_wl, width_wl, depth_wl = dx_wl * i, dy_wl * j, dx_wl * (nx - 1), dy_wl * (ny - 1)
    taper_deg = 180 - (180 - x_deg - y_deg) % 360
    return Layout(
        nx * ny,
        (x_wl - width_wl / 2, y_wl - depth_wl / 2, 0),
        t.hypot(width_wl, depth_wl),
        x_sizes * y_sizes,
        taper_deg - 360 * dot((x_wl, y_wl, 0), _aim(given)),
        _aim(given),
        taper_deg,
        on,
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
    plain = replace(array, null_at_deg=(), coupling=False) if array.null_at_deg else array
    sizes, phases_deg = t.constant(plain.feed_amplitudes), t.constant(plain.feed_phases_deg)
    extent_wl = t.constant(array.extent_wl)
    return Layout(len(x), (x, y, z), extent_wl, sizes, phases_deg, on=sizes > 0)


def layout_of(array: Array, given: Mapping[str, Term]) -> Layout:
    """A table's is fixed."""
    if isinstance(array, LinearArray):
        return _line(array, given)
    if isinstance(array, PlanarArray):
        return _grid(array, given)
    return _ring(given) if isinstance(array, CircularArray) else _table(array)
