"""Climbs from many directions at once to the summits of the pattern above them."""

from dataclasses import dataclass

import numpy as np

from ..common import Floats, unit
from .sphere import SphereField

# A place, and six more round it in its own frame.
_STENCIL = np.array(
    [(0, 0, 1), (1, 0, 1), (-1, 0, 1), (0, 1, 1), (0, -1, 1), (1, 1, 1), (-1, -1, 1)], dtype=float
)
# From their levels to three pairs: the slope, the skew of the curvature, and its mean.
_DIFFERENCES = 0.5 * np.transpose(
    [
        (0, 1, -1, 0, 0, 0, 0),
        (0, 0, 0, 1, -1, 0, 0),
        (0, 1, 1, -1, -1, 0, 0),
        (0, -1, -1, -1, -1, 1, 1),
        (0, 1, 1, 1, 1, 0, 0),
        (0, 0, 0, 0, 0, 0, 0),
    ]
)
_ORDERS = np.array([1, 1, 2, 2, 2, 2])
_IDENTITY, _EITHER_WAY, _QUARTER = np.eye(3), np.array([1.0, -1.0]), np.array([1, 1j])
_TIE_WAY = np.array([-0.5, -1.0, 0.1])
# The ground at a place is one row, so that a climb keeps or drops all of it at once. Slopes and
# bends are along two axes of curvature, of which the second bends down the more.
_PLACE, _LEVEL, _SLOPES, _BENDS, _AXES = slice(0, 3), 3, slice(4, 6), slice(6, 8), slice(8, 14)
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


def _frames(directions: Floats) -> Floats:
    """Two tangents, from the reflection that takes z onto the direction, and then the direction."""
    signs, mirror = np.copysign(1, directions[:, 2]), directions.copy()
    mirror[:, 2] += signs
    frames = _IDENTITY - mirror[:, :, None] * (mirror / np.abs(mirror[:, 2:]))[:, None]
    frames[:, 1] *= signs[:, None]
    frames[:, 2] = directions
    return frames


def tangents(directions: Floats) -> Floats:
    """Two unit vectors square to each direction and to one another: shape (count, 2, 3)."""
    return _frames(directions)[:, :2]


def settled(field: SphereField, directions: Floats, levels: Floats, reached: np.ndarray) -> Summits:
    """A summit in a flat array's own plane can be too flat for a climb to reach its middle."""
    levels = np.maximum(levels, LOG_DARK)
    if field.plane is not None:
        heights = directions.dot(field.plane[2])
        near = (np.abs(heights) < 0.05).nonzero()[0]
        if len(near):
            flat = unit(directions[near] - heights[near, None] * field.plane[2])
            as_high = field.log_power(flat) > levels[near] - 1e-13
            directions = directions.copy()
            directions[near[as_high]] = flat[as_high]
    return Summits(directions, levels, reached & (levels > LOG_DARK))


class _Surveyor:
    """Measures the ground round many directions in one evaluation of the field."""

    def __init__(self, field: SphereField) -> None:
        self._field, self.probe = field, 3e-4 * field.scale
        self._stencil = unit(_STENCIL * (self.probe, self.probe, 1))

    def __call__(self, directions: Floats) -> Floats:
        """A row for each direction, with the columns that are named above."""
        frames = _frames(directions)
        around = np.maximum(self._field.log_power(self._stencil @ frames), LOG_DARK)
        parts = ((around - around[:, :1]).dot(_DIFFERENCES) / self.probe**_ORDERS).view(complex)
        slope, skew, mean = parts[:, 0], parts[:, 1], parts[:, 2].real
        # As complex numbers, the axes of curvature lie at half the angle of the skew.
        turn = np.exp(0.5j * np.arctan2(skew.imag, skew.real))[:, None]
        ground = np.empty((len(directions), 14))
        ground[:, _PLACE], ground[:, _LEVEL] = directions, around[:, 0]
        ground[:, _SLOPES] = (slope[:, None] / turn).view(float)
        ground[:, _BENDS] = mean[:, None] + np.abs(skew)[:, None] * _EITHER_WAY
        axes = (turn * _QUARTER).view(float).reshape(-1, 2, 2) @ frames[:, :2]
        ground[:, _AXES] = axes.reshape(-1, 6)
        return ground


def _longest_step(field: SphereField) -> float:
    return max(4 * field.scale, 0.05)


def _moved(ground: Floats, moves: Floats) -> Floats:
    return unit(ground[:, _PLACE] + np.vecmat(moves, ground[:, _AXES].reshape(-1, 2, 3)))


def _break_ties(steps: Floats, ground: Floats, rises: np.ndarray, probe: float) -> None:
    """Between twin summits, the way is toward −x or −y, so that rounding does not choose."""
    along, across = np.abs(ground[:, _SLOPES]).T
    tied = (rises & (along < 1e-6 * across + _NOISE / probe)).nonzero()[0]
    if len(tied):
        steps[tied, 0] = np.copysign(steps[tied, 0], ground[tied, _AXES][:, :3] @ _TIE_WAY)


def _back_on_the_ridge(survey: _Surveyor, tried: Floats, to_beat: Floats, reach: Floats) -> None:
    """A straight step along a curved ridge slips off it. Steps back up where that would win."""
    slope, bend = tried[:, _SLOPES][:, 1], np.minimum(tried[:, _BENDS][:, 1], -1e-9)
    back = -slope / bend
    hopeful = (tried[:, _LEVEL] + slope * back / 2 > to_beat) & (np.abs(back) < reach / 2)
    which = (hopeful & (tried[:, _LEVEL] <= to_beat)).nonzero()[0]
    if len(which):
        tried[which] = survey(_moved(tried[which], back[which, None] * (0, 1)))


def _ascend(field: SphereField, starts: Floats, least_gain: float) -> tuple[Floats, Floats]:
    """The ground where each climb stops, and where one more step would take it."""
    survey, longest = _Surveyor(field), _longest_step(field)
    stops, onward = survey(starts), starts.copy()
    active = (stops[:, _LEVEL] > LOG_DARK).nonzero()[0]
    ground, trust = stops[active], np.full((len(active), 1), field.scale / 2)
    for remaining in range(100, -1, -1):
        level, slopes, bends = ground[:, _LEVEL], ground[:, _SLOPES], ground[:, _BENDS]
        # Dividing by the size of each curvature turns Newton's step uphill on any ground.
        newton = slopes / (np.abs(bends) + 1e-9)
        # On a saddle there is no slope, and the way up is where the ground curves upward.
        rises = bends > _NOISE / survey.probe**2 * (1 + np.abs(level[:, None]))
        if np.count_nonzero(rises):
            newton = np.copysign(np.maximum(np.abs(newton), trust * rises), slopes)
            _break_ties(newton, ground, rises[:, 0], survey.probe)
        moves = np.minimum(np.maximum(newton, -trust), trust)
        going = np.vecdot(moves, slopes + moves * bends * rises) > least_gain
        trials = _moved(ground, moves)
        if not remaining or np.count_nonzero(going) < len(going):
            stops[active], onward[active] = ground, trials
            keep = going.nonzero()[0]
            active, ground, trust, moves, trials = (
                each.take(keep, axis=0) for each in (active, ground, trust, moves, trials)
            )
        if not remaining or not len(active):
            break
        tried, to_beat = survey(trials), ground[:, _LEVEL] + 1e-15
        better = tried[:, _LEVEL] > to_beat
        if np.count_nonzero(better) == len(better):
            ground, trust = tried, np.minimum(2 * trust, longest)
            continue
        reach = np.abs(moves).max(axis=1)
        _back_on_the_ridge(survey, tried, to_beat, reach)
        better = (tried[:, _LEVEL] > to_beat)[:, None]
        ground = np.where(better, tried, ground)
        trust = np.where(better, np.minimum(2 * trust, longest), reach[:, None] / 4)
    return stops, onward


def climb(field: SphereField, starts: Floats, *, least_gain: float = 1e-13) -> Summits:
    """Newton's method on ln(power), with each step held to a radius that it has earned."""
    if not len(starts):
        return Summits(starts.copy(), np.empty(0), np.empty(0, bool))
    stops, onward = _ascend(field, starts, least_gain)
    levels, slopes, bends = stops[:, _LEVEL], np.abs(stops[:, _SLOPES]), stops[:, _BENDS]
    # The last step to a rounded summit gains too little to show, but still places it.
    onward_levels, rounded = field.log_power(onward), bends[:, 0] * field.scale**2 < -1e-5
    better = onward_levels > levels + np.where(rounded, -1e-13, 1e-15)
    newton = np.minimum(slopes / (np.abs(bends) + 1e-9), _longest_step(field))
    return settled(
        field,
        np.where(better[:, None], onward, stops[:, _PLACE]),
        np.where(better, onward_levels, levels),
        np.vecdot(newton, slopes) < 1e-5,
    )
