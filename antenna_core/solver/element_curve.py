"""The element factor along a cut, in the same form as an array factor."""

import math
from collections.abc import Callable
from functools import lru_cache

import numpy as np
from numpy.polynomial import chebyshev

from ..common import ArrayError, Floats, log_power_of
from ..model.cuts import Cut
from ..model.elements import ON_HORIZON, Element
from .factors import SEAM, UNITY, Factor, Lit, constant
from .zeros import Zeros

# t to a quantity, its slope and its curvature.
Path = Callable[[Floats], tuple[Floats, Floats | float, Floats | float]]
_MOST_TERMS = 96
# Up to this many, one call for all the cosines is quicker than their recurrence.
_FEW_POINTS = 500
_TINY = 1e-100


@lru_cache(maxsize=16)
def _smooth_series(element: Element) -> Floats:
    """Rows of Chebyshev coefficients: ln(smooth²) and two derivatives.

    The variable is cos α, or cos 2α if the element is two-sided.
    """

    def log_smooth(x: Floats) -> Floats:
        return 2 * np.log(element.smooth(np.sqrt((1 + x) / 2) if element.two_sided else x))

    series = chebyshev.Chebyshev.interpolate(log_smooth, _MOST_TERMS).coef.astype(float)
    count = int(np.flatnonzero(np.abs(series) > 1e-13).max(initial=-1)) + 1
    if count > _MOST_TERMS - 2:
        raise ArrayError(f"{element.label}: smooth is too rough to be solved exactly")
    rows = np.zeros((3, count))
    for order in range(3 if count else 0):
        derived = chebyshev.chebder(series[:count], order)
        rows[order, : len(derived)] = derived
    return rows


def _summed(series: Floats, x: Floats) -> Floats:
    if len(x) > _FEW_POINTS and series.size:
        return series.dot(chebyshev.chebvander(x, series.shape[1] - 1).T)
    angle = np.arccos(np.minimum(np.maximum(x, -1), 1))
    return series.dot(np.cos(np.arange(series.shape[1])[:, None] * angle))


def _log_rows(x: Floats, power: float) -> Floats:
    x = np.maximum(x, _TINY)
    slope = power / x
    return np.array([power * np.log(x), slope, -slope / x])


def _along(path: Path, rows_at: Callable[[Floats], Floats], t: Floats) -> Floats:
    """The chain rule: from derivatives by the path's quantity to derivatives by t."""
    x, slope, bend = path(t)
    rows = rows_at(x)
    rows[2] = rows[2] * slope**2 + rows[1] * bend
    rows[1] *= slope
    return rows


class _Passage:
    """How a cut passes the element's axis.

    `reach` is the largest cos α on the whole circle, and `front_t` is where it is reached.
    """

    def __init__(self, element: Element, cut: Cut) -> None:
        self.mirrored = cut.mirrored
        ends = cut.directions([cut.start_deg, cut.start_deg + 90])
        start, side = (ends @ element.frame[2]).tolist()
        reach = math.hypot(start, side)
        self.reach = 1.0 if reach > 1 - 1e-15 else reach
        if not cut.mirrored:
            self.front_t = cut.start_deg / 360 + math.atan2(side, start) / (2 * math.pi)
        else:
            self.front_t = 0.0 if abs(side) > abs(start) else -math.copysign(1, start)

    def cosine(self, t: Floats) -> tuple[Floats, Floats | float, Floats | float]:
        if self.mirrored:
            return self.reach * self.front_t * t, self.reach * self.front_t, 0.0
        turn = 2 * np.pi * (t - self.front_t)
        cosine = self.reach * np.cos(turn)
        return cosine, -2 * np.pi * self.reach * np.sin(turn), -4 * np.pi**2 * cosine

    def sin_squared(self, t: Floats) -> tuple[Floats, Floats | float, Floats | float]:
        swing = self.reach**2
        if not self.mirrored:
            turn = 2 * np.pi * (t - self.front_t)
            slope, bend = 2 * np.pi * np.sin(2 * turn), 8 * np.pi**2 * np.cos(2 * turn)
            return 1 - swing + swing * np.sin(turn) ** 2, swing * slope, swing * bend
        if not self.front_t:
            return 1 - swing + swing * t**2, 2 * swing * t, 2 * swing
        return 1 - swing + swing * (1 - t) * (1 + t), -2 * swing * t, -2 * swing


def _zeros(element: Element, passage: _Passage) -> Zeros:
    """The nulls on the element's axis, if the cut runs through it."""
    front, back = element.null_order, element.null_order + element.back_order
    if passage.mirrored:
        orders = {-passage.front_t: back, passage.front_t: front}
    else:
        t = (passage.front_t + np.array([0, 0.5]) - SEAM) % 1 + SEAM
        orders = dict(zip(np.round(t, 15).tolist(), (front, back), strict=True))
    found = sorted(t for t in orders if orders[t] and passage.reach == 1)
    return Zeros(
        np.array(found), np.array([orders[t] for t in found], np.intp), np.zeros(len(found))
    )


def _lit(element: Element, passage: _Passage) -> Lit | None:
    if element.front_power is None:
        return None
    front_t, fades = passage.front_t, element.front_power > 0
    if passage.mirrored:
        return Lit(min(front_t, 0), max(front_t, 0), fades)
    return Lit(front_t - 0.25, front_t + 0.25, fades)


@lru_cache(maxsize=32)
def element_factor(element: Element, cut: Cut) -> Factor:
    """ln(element power) against the cut's coordinate t."""
    if element.isotropic:
        return UNITY
    passage, series = _Passage(element, cut), _smooth_series(element)
    if passage.reach < ON_HORIZON:
        field = element.field_at(np.zeros(1)).item()
        return UNITY if abs(field - 1) < 1e-15 else constant(float(log_power_of(np.array(field))))
    by_double_angle = series * [[1], [-2], [4]]

    def by_sin_squared(sin_squared: Floats) -> Floats:
        rows = _log_rows(sin_squared, element.null_order)
        if element.two_sided and series.size:
            rows += _summed(by_double_angle, 1 - 2 * sin_squared)
        return rows

    def by_cosine(cosine: Floats) -> Floats:
        rows = _summed(series, cosine) + _log_rows(1 + cosine, element.back_order)
        rows[0] -= element.back_order * math.log(2)
        if element.front_power is not None:
            rows += _log_rows(cosine, 2 * element.front_power)
            rows[0, cosine <= -ON_HORIZON] = -np.inf
        return rows

    def curve(t: Floats) -> Floats:
        rows = _along(passage.sin_squared, by_sin_squared, t)
        return rows if element.two_sided else rows + _along(passage.cosine, by_cosine, t)

    concave = cut.mirrored and bool((curve(np.linspace(-0.99, 0.99, 64))[2] <= 0).all())
    return Factor(curve, _zeros(element, passage), 1 / 32, concave, lit=_lit(element, passage))
