"""Slow, plain calculations from the definitions. They share no code with the solver."""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq, minimize
from scipy.special import roots_legendre

ELEMENT_NAMES = ("isotropic", "short_dipole", "half_wave_dipole", "small_loop")
# A test that defines an element puts its field toward unit vectors here.
OTHER_ELEMENTS = {}
HALF_POWER_DB = 10 * np.log10(0.5)


@dataclass
class Expected:
    """Nulls are (angle, source, multiplicity), and maxima (angle, level, kind)."""

    nulls: list
    minima: list
    maxima: list
    hpbw_deg: float | None = None
    fnbw_deg: float | None = None
    sll_db: float | None = None
    directivity: float | None = None


def element_field(element, sin_squared):
    if element == "isotropic":
        return np.ones_like(sin_squared)
    sin = np.sqrt(sin_squared)
    if element != "half_wave_dipole":
        return sin
    # cos(π/2·cos θ) = sin(π/2·(1 − |cos θ|)), which keeps its digits near the axis.
    versine = sin_squared / (1 + np.sqrt(np.maximum(1 - sin_squared, 0)))
    return np.sin(np.pi / 2 * versine) / np.maximum(sin, 1e-200)


def directions(theta, phi):
    theta, phi = np.broadcast_arrays(theta, phi)
    return np.stack([np.sin(theta) * np.cos(phi), np.sin(theta) * np.sin(phi), np.cos(theta)], -1)


def array_factor(array, toward):
    return np.exp(2j * np.pi * toward @ array.positions_wl.T) @ array.currents


def element_toward(element, toward):
    if element in OTHER_ELEMENTS:
        return OTHER_ELEMENTS[element](toward)
    return element_field(element, toward[..., 0] ** 2 + toward[..., 1] ** 2)


def field(array, toward):
    """|element × AF|, where all elements in phase give 1."""
    element = element_toward(array.element, toward)
    return element * np.abs(array_factor(array, toward)) / np.abs(array.currents).sum()


def field_on_grid(array, theta):
    """`field` on rings of θ that lie evenly about the equator, and the φ of its columns."""
    rows, currents = len(theta), array.currents / np.abs(array.currents).sum()
    phi, grid = np.arange(2 * rows) * np.pi / rows, np.empty((rows, 2 * rows))
    for row, toward in enumerate(directions(theta[: (rows + 1) // 2, None], phi)):
        waves = np.exp(2j * np.pi * (toward @ array.positions_wl.T))
        # The opposite direction has the conjugate waves, which halves the work.
        opposite = element_toward(array.element, -toward) * np.abs(waves @ currents.conj())
        grid[-1 - row] = np.roll(opposite, rows)
        grid[row] = element_toward(array.element, toward) * np.abs(waves @ currents)
    return grid, phi


def on_cut(cut, angle_deg):
    angle = np.radians(np.asarray(angle_deg))[..., None]
    return np.cos(angle) * cut.zero + np.sin(angle) * cut.quarter


def bisect(rising, low, high, steps=48):
    """Where the true-or-false function `rising` changes within each bracket."""
    at_low = rising(low)
    for _ in range(steps):
        middle = (low + high) / 2
        same = rising(middle) == at_low
        low, high = np.where(same, middle, low), np.where(same, high, middle)
    return (low + high) / 2


def sphere(array):
    """The peak field and the directivity, from a dense grid and a polish of its summits."""
    radius_wl = np.linalg.norm(array.positions_wl - array.positions_wl.mean(axis=0), axis=1).max()
    rows = int(20 * radius_wl) + 40
    cosines, weights = roots_legendre(rows)
    theta = np.arccos(cosines)
    grid, phi = field_on_grid(array, theta)
    summit = grid > 0.85 * grid.max()
    for shift, axis in ((1, 0), (-1, 0), (1, 1), (-1, 1)):
        neighbour = np.roll(grid, shift, axis)
        if axis == 0:
            neighbour[min(shift, 0)] = 0
        summit &= grid >= neighbour
    i, j = np.nonzero(summit)
    at = directions(theta[i], phi[j])[np.argsort(-grid[i, j])[:400]]
    # A shrinking compass search on all summits at once picks out the best.
    moves = np.vstack([np.zeros(3), np.eye(3), -np.eye(3)]) * np.pi / rows
    for step in range(30):
        trial = at[:, None] + moves * 0.8**step
        trial /= np.linalg.norm(trial, axis=-1, keepdims=True)
        at = trial[np.arange(len(at)), field(array, trial).argmax(axis=1)]
    best = at[field(array, at).argmax()]
    frame = np.linalg.svd(best[None])[2][1:] / rows

    def depth(offset):
        toward = best + offset @ frame
        return -field(array, toward / np.linalg.norm(toward)) / grid.max()

    options = {"xatol": 1e-5, "fatol": 1e-13, "initial_simplex": 0.1 * np.eye(3, 2)}
    peak = -minimize(depth, [0, 0], method="Nelder-Mead", options=options).fun * grid.max()
    return peak, peak**2 / (weights @ (grid**2).mean(axis=1) / 2)


def widths(level_db, main_deg, valleys_deg, nulls_deg):
    """HPBW and FNBW, given every valley and every null of the whole circle."""
    half_db = level_db(main_deg) + HALF_POWER_DB
    reaches, to_null = [], []
    for side in (1, -1):
        null_offsets = [side * (angle - main_deg) % 360 for angle in nulls_deg]
        to_null.append(min(null_offsets, default=None))

        def excess(offset, side=side):
            return max(level_db(main_deg + side * offset) - half_db, -100)

        for offset in sorted([side * (a - main_deg) % 360 for a in valleys_deg] + null_offsets):
            if excess(offset) < 1e-12:
                touches = excess(offset) > -1e-12
                reaches.append(offset if touches else brentq(excess, 0, offset, xtol=1e-11))
                break
    return sum(reaches) if reaches else None, sum(to_null) if nulls_deg else None


def dense_cut(array, cut, peak):
    """Angles of the nulls, and (angle, level) of the minima and maxima, round the whole circle."""

    def level_db(angle_deg):
        return 20 * np.log10(np.maximum(field(array, on_cut(cut, angle_deg)) / peak, 1e-30))

    def rising(angle_deg):
        toward, onward = on_cut(cut, angle_deg), on_cut(cut, angle_deg + 90)
        positions = array.positions_wl - array.positions_wl.mean(axis=0)
        terms = np.exp(2j * np.pi * toward @ positions.T) * array.currents
        total, slope = terms.sum(axis=1), (2j * np.pi * onward @ positions.T * terms).sum(axis=1)
        before, here, after = (
            element_field(array.element, (on_cut(cut, angle_deg + h)[:, :2] ** 2).sum(axis=1))
            for h in (-1e-5, 0, 1e-5)
        )
        element_slope = (after - before) / np.radians(2e-5) * bool(cut.zero[2] or cut.quarter[2])
        return (slope * total.conj()).real * here + np.abs(total) ** 2 * element_slope > 0

    count = 2 * int(500 * array.extent_wl + 1500)
    grid = cut.start_deg + 360 * (np.arange(count + 1) + 0.37) / count
    up = rising(grid)
    cells = np.flatnonzero(up[:-1] != up[1:])
    turns = bisect(rising, grid[cells], grid[cells + 1], 42)
    turns = cut.start_deg + np.round(turns - cut.start_deg, 6) % 360, level_db(turns), up[cells]
    turns = sorted(zip(*turns, strict=True))
    quiet_db = -200 - 20 * np.log10(peak)
    nulls = [angle for angle, level, top in turns if not top and level < quiet_db]
    minima = [(angle, level) for angle, level, top in turns if not top and level >= quiet_db]
    return nulls, minima, [(angle, level) for angle, level, top in turns if top], level_db
