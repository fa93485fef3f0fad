"""Every summit on the sphere, from a dense grid and a compass search. It shares no solver code."""

import numpy as np
import pytest

from antenna_core import LinearArray, analyze
from tests.core import oracles

_MOVES = np.array([(0, 0), *((np.cos(a), np.sin(a)) for a in np.arange(8) * np.pi / 4 + 0.1)])
# A direction stays where it is unless a neighbour is higher by more than rounding.
_STAYING = np.r_[1 + 1e-13, np.ones(8)]
_NEXT, _LAST = np.array([1, 2, 0]), np.array([2, 0, 1])


def _cross(a, b):
    """np.cross takes several times as long on so few vectors."""
    return a[:, _NEXT] * b[:, _LAST] - a[:, _LAST] * b[:, _NEXT]


def _frames(at):
    first = _cross(at, np.where(np.abs(at[:, 2:]) < 0.9, [0, 0, 1.0], [1.0, 0, 0]))
    first /= np.linalg.norm(first, axis=1, keepdims=True)
    return np.stack([first, _cross(at, first)], axis=1)


def polish(array, at, step):
    """Each direction moves to its best neighbour, and its step halves when it has none."""
    at, steps = at.copy(), np.full(len(at), step)
    for _ in range(600):
        moving = np.flatnonzero(steps > 1e-6)
        if not len(moving):
            break
        trial = at[moving, None] + steps[moving, None, None] * _MOVES @ _frames(at[moving])
        trial /= np.linalg.norm(trial, axis=-1, keepdims=True)
        best = (oracles.field(array, trial) * _STAYING).argmax(axis=1)
        at[moving] = trial[np.arange(len(moving)), best]
        steps[moving] *= np.where(best == 0, 0.5, 1.2)
        steps = np.minimum(steps, step)
    return at


def summits(array, most=150):
    """The highest summits' directions, and their levels in dB relative to the highest."""
    rows = int(24 * array.extent_wl) + 60
    theta = (np.arange(rows) + 0.5) * np.pi / rows
    grid, phi = oracles.field_on_grid(array, theta)
    across_poles = np.roll(grid[[0, -1]], rows, axis=1)
    padded = np.vstack([across_poles[0], grid, across_poles[1]])
    is_top = grid > 1e-9
    for di, dj in np.ndindex(3, 3):
        is_top &= grid + 1e-14 >= np.roll(padded, dj - 1, axis=1)[di : di + rows]
    # A lobe that is a cone about z needs one point.
    is_top[np.ptp(grid, axis=1) < 1e-12, 1:] = False
    i, j = np.nonzero(is_top)
    at = polish(
        array, oracles.directions(theta[i], phi[j])[np.argsort(-grid[i, j])[:most]], 1 / rows
    )
    sizes = oracles.field(array, at)
    order = np.argsort(-sizes)
    return at[order], 20 * np.log10(sizes[order] / sizes.max())


def paths_wl(array, toward, other):
    """How much longer each live element's path is toward one direction than toward another."""
    live_wl = array.positions_wl[array.amplitudes > 0]
    return (np.asarray(toward) - other) @ (live_wl - live_wl[0]).T


def is_twin(array, toward, other):
    """The same paths: the same direction, its mirror image or another point of its cone."""
    return np.abs(paths_wl(array, toward, other)).max(axis=-1) < 2e-3


def half_power_width_deg(array, peak, along):
    half = oracles.field(array, peak) ** 2 / 2

    def above(turn):
        toward = np.cos(turn)[:, None] * peak + np.sin(turn)[:, None] * along
        return oracles.field(array, toward) ** 2 > half

    turns = np.linspace(0, 2 * np.pi, 7201)
    below = np.flatnonzero(~above(turns))
    if not len(below):
        return None
    first, last = below[0], below[-1]
    onward, back = oracles.bisect(above, turns[[first - 1, last + 1]], turns[[first, last]], 30)
    return np.degrees(onward + 2 * np.pi - back)


def assert_lobes_match(array):
    """The named lobes are summits, and the highest of the other summits gives the level."""
    result, (at, levels_db) = analyze(array), summits(array)
    in_cut = [result.cut.directions(lobe.angle_deg) for lobe in result.grating_lobes]
    beam, is_line = result.beam, isinstance(array, LinearArray)
    named = [(lobe.direction, lobe.level_db) for lobe in (beam, *result.sphere_grating_lobes)]
    others = np.ones(len(at), dtype=bool)
    for direction, level_db in named:
        same = is_twin(array, at, direction) & (np.abs(levels_db - level_db) < 1e-3)
        assert same.any()
        others &= ~same
    for direction in in_cut if is_line else ():
        others &= ~is_twin(array, at, direction)
    expected_db = levels_db[others].max() - beam.level_db if others.any() else None
    assert result.sphere_sll_db == pytest.approx(expected_db, abs=0.01)
    if beam.theta_deg % 180:
        across = oracles.directions(np.pi / 2, np.radians(beam.phi_deg + 90))
        width_deg = half_power_width_deg(array, beam.direction, across)
        assert result.hpbw_cross_deg == pytest.approx(width_deg, abs=1e-4)
