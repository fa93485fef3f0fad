"""Climbs from many directions at once to the summits of the pattern above them."""

from dataclasses import dataclass

import numpy as np

from ..common import Floats, unit
from .sphere import SphereField

_STENCIL = np.array([(1, 0), (-1, 0), (0, 1), (0, -1), (1, 1), (-1, -1)], dtype=float)
# Stands for −inf, so that differences stay finite.
LOG_DARK = -1e5
# A second difference of ln(power) under this may be rounding.
_NOISE = 1e-13


@dataclass(frozen=True)
class Summits:
    """Directions and their ln(power). One that is not `reached` was still on a slope."""

    directions: Floats
    levels: Floats
    reached: np.ndarray

    def take(self, which: np.ndarray) -> "Summits":
        return Summits(self.directions[which], self.levels[which], self.reached[which])


def tangents(directions: Floats) -> Floats:
    """Two unit vectors square to each direction and to one another: shape (count, 2, 3)."""
    x, y, z = directions.T
    sign = np.copysign(1, z)
    shrink = -1 / (sign + z)
    first = [1 + sign * x * x * shrink, sign * x * y * shrink, -sign * x]
    return np.array([first, [x * y * shrink, sign + y * y * shrink, -y]]).transpose(2, 0, 1)


def _settle_on_the_horizon(
    field: SphereField, normal: Floats, directions: Floats, levels: Floats
) -> None:
    """A summit in a flat array's own plane can be too flat for a climb to reach its middle."""
    heights = directions @ normal
    near = np.flatnonzero(np.abs(heights) < 0.05)
    if len(near):
        flat = unit(directions[near] - np.outer(heights[near], normal))
        as_high = field.log_power(flat) > levels[near] - 1e-13
        directions[near[as_high]] = flat[as_high]


def climb(field: SphereField, starts: Floats, *, least_gain: float = 1e-13) -> Summits:
    """Newton's method on ln(power), with each step held to a radius that it has earned."""

    def level_at(directions: Floats) -> Floats:
        return np.maximum(field.log_power(directions), LOG_DARK)

    probe, longest = 3e-4 * field.scale, max(4 * field.scale, 0.05)
    directions, levels = starts.copy(), level_at(starts)
    promises, trusts = np.zeros(len(starts)), np.full(len(starts), field.scale / 2)
    active = np.flatnonzero(levels > LOG_DARK)
    for _ in range(100):
        if not len(active):
            break
        at, level, trust = directions[active], levels[active], trusts[active, None]
        frame = tangents(at)
        around = level_at(unit(at[:, None] + probe * _STENCIL @ frame))
        east, west, north, south, upper, lower = around.T - level
        slope = np.column_stack([east - west, north - south]) / (2 * probe)
        twist = (upper + lower - east - west - north - south) / 2
        bend = np.array([[east + west, twist], [twist, north + south]]).T / probe**2
        curvature, axes = np.linalg.eigh(bend)
        along = np.einsum("nij,ni->nj", axes, slope)
        # Dividing by the size of each curvature turns Newton's step uphill on any ground.
        newton = along / (np.abs(curvature) + 1e-9)
        # On a saddle there is no slope, and the way up is where the ground curves upward.
        rise = np.where(curvature * probe**2 > _NOISE * (1 + np.abs(level[:, None])), curvature, 0)
        newton = np.where(rise > 0, np.copysign(np.maximum(np.abs(newton), trust), along), newton)
        move = np.clip(newton, -trust, trust)
        trial = unit(at + np.einsum("nij,nj,nik->nk", axes, move, frame))
        trial_level = level_at(trial)
        # The last step to a rounded summit gains too little to show, but still places it.
        last = ((move * along).sum(axis=1) < 1e-13) & (curvature[:, 1] * field.scale**2 < -1e-5)
        better = (trial_level > level + 1e-15) | (last & (trial_level > level - 1e-13))
        directions[active[better]], levels[active[better]] = trial[better], trial_level[better]
        shorter = np.abs(move).max(axis=1) / 4
        trusts[active] = np.where(better, np.minimum(2 * trust[:, 0], longest), shorter)
        promises[active] = (np.clip(newton, -longest, longest) * along).sum(axis=1)
        active = active[(move * along + move**2 * rise).sum(axis=1) > least_gain]
    if field.plane is not None:
        _settle_on_the_horizon(field, field.plane[2], directions, levels)
    return Summits(directions, levels, (promises < 1e-5) & (levels > LOG_DARK))
