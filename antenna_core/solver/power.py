"""Radiated power: the pattern's mean over the sphere, as a share of its peak."""

import math
from collections.abc import Iterator
from functools import cache, lru_cache, partial, reduce

import numpy as np
from numpy.polynomial.legendre import legval
from scipy.spatial.distance import pdist, squareform
from scipy.special import eval_legendre, hyp0f1, roots_jacobi, roots_legendre, spherical_jn

from ..common import Complexes, Floats, Indices, lengths, unit_phasors, unit_vectors
from ..model.aperture import Aperture, Polynomial
from ..model.cuts import line_cut
from ..model.elements import ISOTROPIC, Element
from ..model.geometry import TOLERANCE_WL
from .cut_trace import array_factor
from .sphere import CHUNK, LevelField, SphereField, harmonics, sphere_field

# It calls LAPACK, which on macOS must not run before a server forks.
_panel_rule = cache(partial(roots_legendre, 32))
_MOST_DEGREE = 64
# Up to this many, listing every pair costs less than looking for a grid.
_FEW_ELEMENTS = 24
# The double sum is good to about 1e-16 of the in-phase power, too little if currents cancel.
_LEAST_SUM = 1e-8


@lru_cache(maxsize=16)
def _legendre_series(element: Element) -> Floats:
    """The element's power against cos α. A one-sided element has no short series."""
    cosines, weights = roots_legendre(_MOST_DEGREE + 1)
    degree = np.arange(_MOST_DEGREE + 1)
    power = weights * element.field_at(cosines) ** 2
    series = (degree + 0.5) * (eval_legendre(degree[:, None], cosines) @ power)
    return np.asarray(np.trim_zeros(np.where(np.abs(series) > 1e-12, series, 0), "b"), float)


@lru_cache(maxsize=16)
def _line_rule(panels: int, element: Element, tilt_cosine: float) -> tuple[Floats, Floats]:
    """Nodes along a line, and weights that hold the element's mean power round each cone."""
    t = ((2 * np.arange(panels) + 1)[:, None] + _panel_rule()[0]).ravel() / panels - 1
    series = _legendre_series(element)
    ring_mean = legval(-t, series * eval_legendre(np.arange(len(series)), tilt_cosine))
    return t, np.tile(_panel_rule()[1], panels) * ring_mean / (2 * panels)


def _along_a_line(line: Aperture, axis: Floats, log_peak: float) -> float:
    """Gauss–Legendre panels along the axis. Nothing cancels, however weak the visible part."""
    offsets_wl = line.positions_wl @ axis
    # The second term resolves the steep flank of a binomial beam outside visible space.
    panels = math.ceil((offsets_wl.max() - offsets_wl.min()) / 4 + len(offsets_wl) / 16)
    t, weights = _line_rule(panels, line.element, float(line.element.frame[2] @ axis))
    levels = array_factor(line.bare, line_cut(axis, ISOTROPIC)).level(t)
    return float(np.exp(levels - log_peak) @ weights)


@lru_cache(maxsize=_FEW_ELEMENTS)
def _pair_numbers(count: int) -> tuple[Indices, ...]:
    return np.triu_indices(count)


def _pairs_of_rows(field: SphereField) -> tuple[Floats, Floats, Floats]:
    """`_pairs` of a factored grid, whose products are those of its two rows."""
    sides = []
    for row in field.rows:
        products = _autocorrelation(row.polynomial)
        places = np.arange(len(products)) - len(products) // 2
        turned = unit_phasors(math.fmod(row.step_deg + row.slip_deg, 360) * places)
        sides.append((row.spacing_wl * places, products * turned))
    (x, along_x), (y, along_y) = sides
    facing_x, facing_y = (row.axis @ field.element.frame[2] for row in field.rows)
    heights = facing_x * x[:, None] + facing_y * y
    products = (along_x[:, None] * along_y).real
    return np.hypot(x[:, None], y).ravel(), heights.ravel(), products.ravel()


@lru_cache(maxsize=32)
def _autocorrelation(polynomial: Polynomial) -> Floats | Complexes:
    """Of its weights, scaled so that their sizes add up to 1."""
    weights = reduce(np.convolve, [w for w, power in polynomial.parts for _ in range(power)])
    weights = weights / np.abs(weights).sum()
    return np.correlate(weights, weights, "full")


def _pairs(field: SphereField) -> tuple[Floats, Floats, Floats]:
    """Each separation's length, its part along the element's axis, and its currents' product."""
    facing = field.element.frame[2]
    if len(field.rows) == 2:
        return _pairs_of_rows(field)
    if len(field.currents) <= _FEW_ELEMENTS:
        first, second = _pair_numbers(len(field.currents))
        apart_wl = field.positions_wl.take(first, axis=0) - field.positions_wl.take(second, axis=0)
        products = (field.currents[first] * field.currents[second].conj()).real
        return lengths(apart_wl), np.abs(apart_wl @ facing), products * (2 - (first == second))
    if field.grid is not None:
        currents = field.grid.currents
        x, y = (np.r_[v[0] - v[:0:-1], v - v[0]] for v in (field.grid.x_wl, field.grid.y_wl))
        spectrum = np.abs(np.fft.fft2(currents, (len(x), len(y)))) ** 2
        products = np.fft.fftshift(np.fft.ifft2(spectrum).real).ravel()
        heights = facing[0] * x[:, None] + facing[1] * y
        return np.hypot(x[:, None], y).ravel(), heights.ravel(), products
    products = squareform(np.outer(field.currents, field.currents.conj()).real, checks=False)
    return (
        np.append(pdist(field.positions_wl), 0),
        np.append(pdist(field.positions_wl @ facing[:, None]), 0),
        np.append(2 * products, np.vdot(field.currents, field.currents).real),
    )


def _spherical_bessels(x: Floats, count: int) -> Iterator[Floats]:
    """j_0, j_2, j_4 … of x, up to an order below `count`."""
    # The rising recurrence is much the faster, but loses its digits where the order passes x.
    small = x < count
    inverse = 1 / np.where(small, count, x)
    before, bessel = np.cos(x) * inverse, np.sin(x) * inverse
    direct = spherical_jn(np.arange(0, count, 2)[:, None], x[small])
    for order in range(count):
        if order % 2 == 0:
            bessel[small] = direct[order // 2]
            yield bessel
        before, bessel = bessel, (2 * order + 1) * inverse * bessel - before


def _by_pairs(element: Element, distance_wl: Floats, height_wl: Floats, products: Floats) -> float:
    """The double sum, in which each Legendre term of the element is a spherical Bessel term."""
    if element.isotropic:
        return float(products @ np.sinc(2 * distance_wl))
    cosine = height_wl / np.maximum(distance_wl, 1e-300) if height_wl.any() else np.zeros(1)
    series = _legendre_series(element)
    return sum(
        float((-1) ** k * series[2 * k] * (products @ (bessel * eval_legendre(2 * k, cosine))))
        for k, bessel in enumerate(_spherical_bessels(2 * np.pi * distance_wl, len(series)))
    )


def _with_images(field: LevelField, sign: int) -> float:
    """The pairs of a level array, and the same pairs with one of each moved to its image."""
    element, (distance_wl, height_wl, products) = field.element, _pairs(field.free)
    gap_wl = 2 * field.height_wl
    across_wl = np.hypot(distance_wl, gap_wl), np.hypot(height_wl, gap_wl * element.frame[2, 2])
    direct = _by_pairs(element, distance_wl, height_wl, products)
    return (direct + sign * _by_pairs(element, *across_wl, products)) / 2


def _by_rings(field: SphereField) -> float:
    """Rings about the array's longest side, round which the pattern changes slowest."""
    pole = int(np.argmax(np.ptp(field.positions_wl, axis=0)))
    frame = np.roll(np.eye(3), -1 - pole, axis=0)
    girth_wl = float(np.linalg.norm(field.positions_wl @ frame[:2].T, axis=1).max())
    extra = len(_legendre_series(field.element)) // 2
    pairs = (harmonics(field.radius_wl, 4) + extra) // 2 + 1
    cosines, weights = (half[pairs:] for half in roots_legendre(2 * pairs))
    power = 0.0
    for theta, weight in zip(np.arccos(cosines).tolist(), weights.tolist(), strict=True):
        half_count = harmonics(girth_wl * math.sin(theta), 4) + extra
        theta_deg = np.degrees([[theta], [math.pi - theta]])
        toward = unit_vectors(theta_deg, 180 * np.arange(2 * half_count) / half_count) @ frame
        size = np.abs(field.rings(frame, theta, half_count, rough=False))
        power += weight * float(((size * field.element.field(toward)) ** 2).mean())
    return power


def _flat_faced(field: SphereField, front_power: float) -> float:
    """The double sum for cosine elements that face square to their array, by Sonine's integral.

    It is 0 for any other array.
    """
    plain = (field.element.smooth(_panel_rule()[0]) == 1).all() and not field.element.null_order
    depth_wl = np.ptp(field.positions_wl @ field.element.frame[2])
    if not plain or field.element.back_order or depth_wl > TOLERANCE_WL:
        return 0.0
    distance_wl, _, products = _pairs(field)
    kernel = hyp0f1(front_power + 1.5, -((np.pi * distance_wl) ** 2))
    return float(products @ kernel) / (4 * front_power + 2)


def _over_the_front(field: SphereField, front_power: float, log_peak: float) -> float:
    """Rings about a one-sided element's axis, by the Gauss rule whose weight is its cosine law."""
    frame, more = field.element.frame, len(field.currents) // 16 + 24
    girth_wl = float(lengths(field.positions_wl @ frame[:2].T).max())
    count = harmonics(field.radius_wl, 4) + more
    around = 2 * (harmonics(girth_wl, 4) + more) if girth_wl > TOLERANCE_WL else 1
    nodes, weights = roots_jacobi(count, 0, 2 * front_power)
    theta_deg, phi_deg = np.degrees(np.arccos((1 + nodes) / 2)), 360 * np.arange(around) / around
    means = [
        np.exp(field.log_power(unit_vectors(rings[:, None], phi_deg) @ frame) - log_peak).mean(1)
        for rings in np.array_split(theta_deg, min(count * around // CHUNK + 1, count))
    ]
    return float(weights @ (np.concatenate(means) / (1 + nodes) ** (2 * front_power))) / 4


@lru_cache(maxsize=16)
def mean_power(aperture: Aperture, log_peak: float) -> float:
    """The reciprocal of the directivity."""
    element = aperture.element
    if aperture.ground and not isinstance(sphere_field(aperture), LevelField):
        return mean_power(aperture.imaged, log_peak) / 2
    if aperture.axis is not None and element.front_power is None and not aperture.ground:
        return _along_a_line(aperture, aperture.axis, log_peak)
    field = sphere_field(aperture)
    if element.front_power is not None:
        if (power := _flat_faced(field, element.front_power)) > _LEAST_SUM:
            return power / math.exp(log_peak)
        return _over_the_front(field, element.front_power, log_peak)
    if aperture.ground and isinstance(field, LevelField):
        power, share = _with_images(field, aperture.ground.sign), 0.5
    else:
        power, share = _by_pairs(element, *_pairs(field)) if element.two_sided else 0, 1.0
    return share * (power if power > _LEAST_SUM else _by_rings(field)) / math.exp(log_peak)
