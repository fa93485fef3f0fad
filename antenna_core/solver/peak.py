"""Finds the strongest direction on the whole sphere."""

import math

import numpy as np

from ..common import Floats, unit_vectors
from ..model.elements import ELEMENTS
from ..model.geometry import is_level
from .sphere import FAINT, SphereField

_STENCIL = np.array([(1, 0), (-1, 0), (0, 1), (0, -1), (1, 1), (-1, -1)], dtype=float)


def _unit(vectors: Floats) -> Floats:
    return np.asarray(vectors / np.linalg.norm(vectors, axis=-1, keepdims=True))


def _tangents(directions: Floats) -> Floats:
    other = np.where(np.abs(directions[:, 2:]) < 0.9, [0.0, 0.0, 1.0], [1.0, 0.0, 0.0])
    first = _unit(np.cross(other, directions))
    return np.stack([first, np.cross(directions, first)], axis=1)


def climb(field: SphereField, starts: Floats) -> tuple[Floats, float]:
    """The highest summit reached from any of the starts, and its ln(power)."""
    scale = 1 / (2 * math.pi * field.radius_wl + 1)
    probe = 1e-3 * scale
    at, trust = starts, np.full(len(starts), scale)
    level = np.maximum(field.log_power(at), -200)
    best, best_level = at[np.argmax(level)], float(level.max())
    for _ in range(80):
        frame = _tangents(at)
        around = field.log_power(_unit(at[:, None] + probe * _STENCIL @ frame))
        east, west, north, south, upper, lower = np.maximum(around, -200).T - level
        slope = np.column_stack([east - west, north - south]) / (2 * probe)
        twist = (upper + lower - east - west - north - south) / 2
        bend = np.array([[east + west, twist], [twist, north + south]]).T / probe**2
        curvature, axes = np.linalg.eigh(bend)
        along = np.einsum("nij,ni->nj", axes, slope)
        # Dividing by the size of each curvature turns Newton's step uphill on any ground.
        move = np.clip(along / (np.abs(curvature) + 1e-9), -trust[:, None], trust[:, None])
        promise = np.einsum("nj,nj->n", move, along)
        trial = _unit(at + np.einsum("nij,nj,nik->nk", axes, move, frame))
        trial_level = field.log_power(trial)
        better = trial_level > level
        at, level = np.where(better[:, None], trial, at), np.maximum(level, trial_level)
        trust = np.where(better, np.minimum(2 * trust, 4 * scale), np.abs(move).max(axis=1) / 4)
        if level.max() > best_level + 1e-14:
            best, best_level = at[np.argmax(level)], float(level.max())
        keep = (promise > 1e-13) & (level + 8 * promise + 0.02 > best_level)
        if not keep.any():
            break
        at, level, trust = at[keep], level[keep], trust[keep]
    return best, best_level


def _highest(heights: Floats, count: int) -> np.ndarray:
    order = np.argsort(-heights, kind="stable")[:count]
    return order[heights[order] >= 0.4 * heights.max(initial=0)]


def _level_starts(field: SphereField, count: int) -> Floats:
    """Summits of the u–v map, ranked by their interpolated heights, and the horizon's best."""
    u, v = (
        np.linspace(-1, 1, 2 * math.ceil(2.5 * np.ptp(field.positions_wl[:, k])) + 33)
        for k in (0, 1)
    )
    size = np.pad(field.uv_size(u, v), 1, mode="edge")
    visible = (u**2)[:, None] < 1 - v**2
    element = ELEMENTS[field.element]
    ring = unit_vectors(89.5, np.linspace(0, 360, math.ceil(40 * field.radius_wl) + 64))
    ring_heights = field.rough_field(ring)

    # No element is stronger than 1, so one known height rules out most of the map.
    inner = size[1:-1, 1:-1] * visible
    top_u, top_v = np.unravel_index(np.argmax(inner), inner.shape)
    known = inner.max() * element.field(np.array([u[top_u] ** 2 + v[top_v] ** 2]))[0]
    i, j = np.nonzero(inner >= max(0.6 * max(known, ring_heights.max()), 1e-30))

    def height(di: int, dj: int) -> Floats:
        off_axis = (u[i] + di * (u[1] - u[0])) ** 2 + (v[j] + dj * (v[1] - v[0])) ** 2
        return np.log(size[i + 1 + di, j + 1 + dj] * element.field(np.minimum(off_axis, 1)) + 1e-30)

    centre = height(0, 0)
    summit, estimate = np.ones(len(i), dtype=bool), centre.copy()
    for di, dj in ((1, 0), (0, 1)):
        after, before = height(di, dj) - centre, height(-di, -dj) - centre
        summit &= (after <= 0) & (before <= 0)
        estimate += np.minimum((after - before) ** 2 / (8 * np.abs(after + before) + 1e-30), 0.3)
    chosen = np.flatnonzero(summit)[_highest(np.exp(estimate[summit]), count)]
    x, y = u[i[chosen]], v[j[chosen]]
    inside = _unit(np.column_stack([x, y, np.sqrt(np.maximum(1 - x**2 - y**2, 1e-4))]))
    crest = (ring_heights >= np.roll(ring_heights, 1)) & (ring_heights >= np.roll(ring_heights, -1))
    return np.vstack([inside, ring[crest][_highest(ring_heights[crest], count)]])


def _solid_starts(field: SphereField, count: int) -> Floats:
    """The best points of rings of latitude, which have two points across the narrowest lobe."""
    per_radian = 4 * field.radius_wl + 6
    rings = math.ceil(math.pi / 2 * per_radian)
    directions, heights = zip(
        *(
            field.rough_rings(theta, math.ceil(math.pi * math.sin(theta) * per_radian) + 1)
            for theta in (np.pi / 2 * (np.arange(rings) + 0.5) / rings).tolist()
        ),
        strict=True,
    )
    points, size = np.concatenate(directions), np.concatenate(heights)
    return points[_highest(size if size.max() >= FAINT else field.rough_field(points), 3 * count)]


def sphere_peak(field: SphereField, steered: Floats | None) -> tuple[Floats, float]:
    """The strongest direction and its ln(power). The steered direction wins a tie."""
    if steered is not None and (level := float(field.log_power(steered[None])[0])) > -1e-12:
        return steered, level
    # Few elements far apart make many lobes of nearly one height, but each is cheap to climb.
    count = max(60, 20_000 // len(field.currents))
    starts = _level_starts if is_level(field.positions_wl) else _solid_starts
    direction, level = climb(field, starts(field, count))
    if starts is _level_starts:
        # The two sides of a level array are alike: name the one that it is steered toward.
        side = 1 if steered is None or steered[2] >= 0 else -1
        direction = np.append(direction[:2], side * abs(direction[2]))
    return direction, level
