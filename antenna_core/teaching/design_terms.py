"""Synthesised weights and placed nulls as terms. A complex row is a pair of real ones."""

from collections.abc import Sequence

import numpy as np

from ..common import Floats
from ..model.synthesis import USUAL_SECTOR_DEG, spread_order
from . import terms as t
from .terms import Operand, Term

Pair = tuple[Term, Term]


def _numbers(text: str | float, usual: Floats) -> Floats:
    return np.array(text.split(","), dtype=float) if isinstance(text, str) else usual


def listed(control: Term, usual: Operand) -> Term:
    """The numbers in a control that holds a list, or the `usual` ones if it is not set."""
    return Term("listed", _numbers, control, usual)


def length(row: Term) -> Term:
    return t.total(0 * row + 1)


def _polar(real: Term, imaginary: Term) -> Pair:
    """Sizes with the largest at 1, and phases in degrees. Rounding has no phase of its own."""
    largest = t.largest(t.hypot(real, imaginary))
    real, imaginary = (
        t.where(t.size(part) > 1e-11 * largest, part, 0) for part in (real, imaginary)
    )
    return t.hypot(real, imaginary) / largest, t.atan2(imaginary, real)


def zeros_deg(control: Term, count: int) -> Term:
    return listed(control, 360 * np.arange(1, count) / count)


def from_zeros(control: Term, count: int) -> Pair:
    """`synthesis.from_zeros`, as sizes and phases."""
    real, imaginary = t.joined(1), t.joined(0)
    halves_deg = zeros_deg(control, count) % 360 / 2
    for k in spread_order(count - 1):
        c, s = t.cos(halves_deg[k]), t.sin(halves_deg[k])
        # Times (s − jc) + (s + jc)·z.
        (x, x_on), (y, y_on) = (
            (t.joined(part, 0), t.joined(0, part)) for part in (real, imaginary)
        )
        real, imaginary = s * (x + x_on) + c * (y - y_on), s * (y + y_on) - c * (x - x_on)
    return _polar(real, imaginary)


def sector_deg(control: Term) -> Pair:
    edges_deg = listed(control, np.array(USUAL_SECTOR_DEG))
    return edges_deg[0], edges_deg[1]


def woodward_beams(count: Term, d_wl: Term, sector: Pair) -> Pair:
    """The first and the last of the beams in the sector, counted from 0 in rising ψ."""
    last, first = (count * d_wl * t.cos(edge_deg) + (count - 1) / 2 for edge_deg in sector)
    return t.larger(t.ceil(first - 1e-11), 0), t.smaller(t.floor(last + 1e-11), count - 1)


def sector_weights(method: str, count: Term, d_wl: Term, sector: Pair) -> Pair:
    """Signed sizes, at the scale at which the sector's level is 1, and phases in degrees."""
    places = t.count_to(count) - (count - 1) / 2
    is_centre = t.size(places) < 0.25
    if method == "fourier":
        high, low = (360 * d_wl * t.cos(edge_deg) for edge_deg in sector)
        half = t.smaller((high - low) / 2, 180)
        sizes = t.where(is_centre, half / 180, t.sin(half * places) / (np.pi * places))
        return sizes, -(high + low) / 2 * places
    first, last = woodward_beams(count, d_wl, sector)
    beams, turn_deg = t.larger(last - first + 1, 0), 180 * places / count
    sizes = t.where(is_centre, beams, t.sin(beams * turn_deg) / t.sin(turn_deg)) / count
    return sizes, -(first + last - count + 1) * turn_deg


def for_a_sector(method: str, count: Term, d_wl: Term, control: Term) -> Pair:
    sizes, phases_deg = sector_weights(method, count, d_wl, sector_deg(control))
    return _polar(sizes * t.cos(phases_deg), sizes * t.sin(phases_deg))


def _without(row: Pair, unit: Pair) -> Pair:
    """The row less its part along a unit row."""
    (x, y), (u, v) = row, unit
    real, imaginary = t.total(u * x + v * y), t.total(u * y - v * x)
    return x - (real * u - imaginary * v), y - (real * v + imaginary * u)


def nulled(sizes: Term, phases_deg: Term, paths_wl: Sequence[Term], on: Term) -> Pair:
    """`feed.nulled`, by Gram and Schmidt's method. The sizes are not scaled."""
    units: list[Pair] = []
    left = sizes * t.cos(phases_deg), sizes * t.sin(phases_deg)
    for path_wl in paths_wl:
        row = on * t.cos(360 * path_wl), -on * t.sin(360 * path_wl)
        for unit in units:
            row = _without(row, unit)
        norm = t.sqrt(t.total(row[0] * row[0] + row[1] * row[1]))
        scale = t.where(norm > 1e-9, 1 / norm, 0)
        units.append((scale * row[0], scale * row[1]))
        left = _without(left, units[-1])
    turn_deg = 180 - (180 - t.atan2(left[1], left[0]) + phases_deg) % 360
    return t.hypot(*left), phases_deg + on * turn_deg
