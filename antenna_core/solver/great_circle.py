"""A beam's half-power width along any great circle through its peak."""

import math
from itertools import pairwise

import numpy as np

from ..common import Floats, lengths
from .climb import LOG_DARK
from .sphere import SphereField

_PER_FRINGE = 32
_FIRST_BATCH = 128
_FINER = 401
# Most beams fall to half power within the near samples, and nearly all within the farther.
_NEAR, _FARTHER = np.arange(24.0), np.arange(24.0, 112.0)
# Either side of a guess, in samples: so near that the flank between is straight.
_SLACK = 1e-3
_BRACKET = np.array([-_SLACK, _SLACK])
# A valley this close to half power, in ln(power), counts as reaching it.
_TOUCH = 1e-13


def _reach(field: SphereField, peak: Floats, onward: Floats, log_half: float) -> float | None:
    """The angle in radians at which the pattern first falls to `log_half`."""

    def excess(turn: Floats) -> Floats:
        toward = np.outer(np.cos(turn), peak) + np.outer(np.sin(turn), onward)
        return np.maximum(field.lit_log_power(toward) - log_half, -50)

    def first_fall(turns: Floats) -> float | None:
        levels = excess(turns)
        low = np.flatnonzero(levels[1:] < _TOUCH)
        stop = int(low[0]) + 1 if len(low) else len(turns) - 1
        if turns[1] - turns[0] < 2e-7:
            return float(turns[stop]) if len(low) else None
        # A valley may dip under half power between two samples that are above it.
        middle = levels[1:stop]
        depth = np.maximum(levels[: stop - 1], levels[2 : stop + 1]) - middle
        is_valley = (middle < levels[: stop - 1]) & (middle <= levels[2 : stop + 1])
        for k in np.flatnonzero(is_valley & (middle < depth + _TOUCH)).tolist():
            if (found := first_fall(np.linspace(turns[k], turns[k + 2], _FINER))) is not None:
                return found
        if not len(low):
            return None
        return first_fall(np.linspace(turns[stop - 1], turns[stop], _FINER)) or float(turns[stop])

    shadow_wl = field.positions_wl @ np.array([peak, onward]).T
    step = 1 / (_PER_FRINGE * (float(lengths(shadow_wl).max()) + 1))
    first, count = 0, _FIRST_BATCH
    while first * step < 2 * math.pi:
        if (found := first_fall(step * np.arange(first, first + count + 2.0))) is not None:
            return found
        first, count = first + count, min(4 * count, math.ceil(2 * math.pi / step) - first - count)
        count = max(count, 1)
    return None


def _guess_on_a_flank(excess: list[float]) -> float:
    """Where levels from a peak onward first pass zero, in samples; NaN unless they plainly do."""
    stop = next((k for k, level in enumerate(excess) if level < _TOUCH), 0)
    places = range(stop - 3, stop + 3)
    if not 3 <= stop <= len(excess) - 3 or excess[places[0]] > excess[0]:
        return math.nan
    for before, level, after in zip(excess, excess[1:stop], excess[2:], strict=False):
        if before > level <= after and level < max(before, after) - level + _TOUCH:
            return math.nan
    # The field falls as the square of the angle at first, so the root of its fall is nearly
    # straight, and suits Lagrange's polynomial.
    *falls, goal = (
        math.sqrt(max(1 - math.exp((level - excess[0]) / 2), 0))
        for level in (*excess[places[0] : places[-1] + 1], 0)
    )
    if any(a >= b for a, b in pairwise(falls)):
        return math.nan
    guess = sum(
        k * math.prod([(goal - fall) / (own - fall) for fall in falls if fall != own])
        for k, own in zip(places, falls, strict=True)
    )
    return guess if stop - 1 <= guess <= stop else math.nan


def plain_widths_deg(field: SphereField, peak: Floats, alongs: Floats) -> list[float | None]:
    """`half_power_width_deg` along several circles at once, in two or three evaluations.

    None unless the beam falls smoothly and soon on both sides. Then it takes the full search.
    """
    ways = np.concatenate([alongs, -alongs])
    # So near the peak, the array's depth counts only through the square of the angle.
    depth_wl = float(np.abs(field.positions_wl.dot(peak)).max())
    extents_wl = np.abs(ways.dot(field.positions_wl.T)).max(axis=1, keepdims=True)
    steps = 1 / (_PER_FRINGE * (extents_wl + (math.sqrt(depth_wl) / 2 + 1)))

    def levels_at(samples: Floats) -> Floats:
        turns = (steps * samples)[..., None]
        toward = np.cos(turns) * peak + np.sin(turns) * ways[:, None]
        return np.maximum(field.lit_log_power(toward), LOG_DARK)

    levels = levels_at(_NEAR)
    log_half = levels[0, 0] - math.log(2)
    if levels[:, :-2].min(axis=1).max() > log_half:
        levels = np.concatenate([levels, levels_at(_FARTHER)], axis=1)
    guesses = [_guess_on_a_flank(row) for row in (levels - log_half).tolist()]
    brackets = (
        np.array([0.0 if math.isnan(guess) else guess for guess in guesses])[:, None] + _BRACKET
    )
    ends = zip(
        guesses, steps.ravel().tolist(), (levels_at(brackets) - log_half).tolist(), strict=True
    )
    reaches = [
        step * (guess + _SLACK * (above + below) / (above - below))
        if above > 0 > below
        else math.nan
        for guess, step, (above, below) in ends
    ]
    widths = [
        ahead + behind for ahead, behind in zip(reaches, reaches[len(alongs) :], strict=False)
    ]
    return [None if math.isnan(width) else math.degrees(width) for width in widths]


def half_power_width_deg(field: SphereField, peak: Floats, along: Floats) -> float | None:
    """`along` is a unit vector square to `peak`. None if the level never falls that far."""
    log_half = field.lit_log_power(peak[None]).item() - math.log(2)
    ahead = _reach(field, peak, along, log_half)
    behind = None if ahead is None else _reach(field, peak, -along, log_half)
    return None if ahead is None or behind is None else math.degrees(ahead + behind)
