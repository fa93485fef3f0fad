"""Radiated power: the pattern's mean over the sphere, as a share of its peak."""

import math
from collections.abc import Iterator
from functools import lru_cache

import numpy as np
from numpy.polynomial.legendre import legval
from scipy.spatial.distance import pdist, squareform
from scipy.special import eval_legendre, roots_legendre, spherical_jn

from ..common import Floats, unit_vectors
from ..model.elements import ELEMENTS
from .extrema import LogCurve
from .sphere import SphereField

_NODES, _WEIGHTS = roots_legendre(32)
_ELEMENT_DEGREE = 24


@lru_cache(maxsize=32)
def _ring_mean(element: str, axis_z: float) -> Floats:
    """Legendre series of the element's power, averaged round each cone about an axis."""
    cosines, weights = roots_legendre(_ELEMENT_DEGREE + 1)
    around = np.cos(np.pi * (np.arange(_ELEMENT_DEGREE) + 0.5) / _ELEMENT_DEGREE)
    z = axis_z * cosines[:, None] + np.outer(np.sqrt((1 - axis_z**2) * (1 - cosines**2)), around)
    mean = (ELEMENTS[element].field(np.maximum(1 - z**2, 0)) ** 2).mean(axis=1)
    degree = np.arange(_ELEMENT_DEGREE + 1)
    series = (degree + 0.5) * (eval_legendre(degree[:, None], cosines) @ (weights * mean))
    return np.asarray(np.trim_zeros(np.where(np.abs(series) > 1e-13, series, 0), "b"), float)


@lru_cache(maxsize=16)
def _line_rule(panels: int, element: str, axis_z: float) -> tuple[Floats, Floats]:
    """Nodes along an axis, and weights that hold the element's power."""
    t = ((2 * np.arange(panels) + 1)[:, None] + _NODES).ravel() / panels - 1
    return t, np.tile(_WEIGHTS, panels) * legval(t, _ring_mean(element, axis_z)) / (2 * panels)


def line_mean_power(
    curve: LogCurve, log_peak: float, element: str, axis_z: float, length_wl: float, count: int
) -> float:
    """Gauss–Legendre panels along the axis. Nothing cancels, however weak the visible part."""
    # The second term resolves the steep flank of a binomial beam outside visible space.
    t, weights = _line_rule(math.ceil(length_wl / 4 + count / 16), element, axis_z)
    return float(np.exp(curve(t)[0] - log_peak) @ weights)


def _pairs(field: SphereField) -> tuple[Floats, Floats, Floats]:
    """Each separation's length, its height, and the product of the currents that it joins."""
    if field.grid is not None:
        currents = field.grid.currents
        x, y = (np.r_[v[0] - v[:0:-1], v - v[0]] for v in (field.grid.x_wl, field.grid.y_wl))
        spectrum = np.abs(np.fft.fft2(currents, (len(x), len(y)))) ** 2
        products = np.fft.fftshift(np.fft.ifft2(spectrum).real).ravel()
        return np.hypot(x[:, None], y).ravel(), np.zeros(len(products)), products
    products = squareform(np.outer(field.currents, field.currents.conj()).real, checks=False)
    return (
        np.append(pdist(field.positions_wl), 0),
        np.append(pdist(field.positions_wl[:, 2:]), 0),
        np.append(2 * products, np.vdot(field.currents, field.currents).real),
    )


def _spherical_bessels(x: Floats, count: int) -> Iterator[Floats]:
    """j_0, j_2, j_4 … of x, up to an order below `count`."""
    # The rising recurrence is much the faster, but loses its digits where the order passes x.
    small = x < count
    inverse = 1 / np.where(small, count, x)
    before, bessel = np.cos(x) * inverse, np.sin(x) * inverse
    for order in range(count):
        if order % 2 == 0:
            bessel[small] = spherical_jn(order, x[small])
            yield bessel
        before, bessel = bessel, (2 * order + 1) * inverse * bessel - before


def _by_pairs(field: SphereField) -> float:
    """The double sum, in which each Legendre term of the element is a spherical Bessel term."""
    distance_wl, height_wl, products = _pairs(field)
    cosine = height_wl / np.maximum(distance_wl, 1e-300) if height_wl.any() else np.zeros(1)
    series = _ring_mean(field.element, 1.0)
    return sum(
        float((-1) ** k * series[2 * k] * (products @ (bessel * eval_legendre(2 * k, cosine))))
        for k, bessel in enumerate(_spherical_bessels(2 * np.pi * distance_wl, len(series)))
    )


def _order(radius_wl: float) -> int:
    phase_span = 2 * math.pi * radius_wl
    return math.ceil(phase_span + 4 * phase_span ** (1 / 3)) + _ELEMENT_DEGREE


def _by_quadrature(field: SphereField) -> float:
    """Rings about the array's longest side, round which the pattern changes slowest."""
    pole = int(np.argmax(np.ptp(field.positions_wl, axis=0)))
    girth_wl = np.linalg.norm(np.delete(field.positions_wl, pole, axis=1), axis=1).max()
    cosines, weights = roots_legendre(_order(field.radius_wl))
    round_deg = np.linspace(0, 360, 2 * _order(girth_wl), endpoint=False)
    about_z = unit_vectors(np.degrees(np.arccos(cosines))[:, None], round_deg)
    directions = np.roll(about_z, pole + 1, axis=-1)
    return float(weights @ np.exp(field.log_power(directions)).mean(axis=1) / 2)


def sphere_mean_power(field: SphereField, log_peak: float) -> float:
    power = _by_pairs(field)
    # The double sum keeps about 13 digits of its largest term, too few if the currents cancel.
    return (power if power > 1e-6 else _by_quadrature(field)) / math.exp(log_peak)
