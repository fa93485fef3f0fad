"""Real arrays from their definitions: every element and image in one plain sum.

It reads an array's settings, its positions and its taper, and shares no other code with the core.
"""

from dataclasses import replace

import numpy as np
from scipy.integrate import quad
from scipy.special import roots_legendre

from antenna_core import CircularArray, CustomArray, LinearArray, PlanarArray
from tests.core import oracles

UNITS = dict(zip("xyz", np.eye(3), strict=True))


def mutual_by_quadrature(across_wl, along_wl):
    """The induced EMF: one dipole's field along the other, weighted by that one's current."""

    def integrand(z):
        reaches = np.hypot(across_wl, along_wl + z + np.array([-0.25, 0.25]))
        return 29.9792458j * np.cos(2 * np.pi * z) * (np.exp(-2j * np.pi * reaches) / reaches).sum()

    return quad(integrand, -0.25, 0.25, complex_func=True, epsabs=1e-10, epsrel=1e-12, limit=200)[0]


class Plain:
    def __init__(self, array):
        self.array = array
        self.axis = UNITS[array.orient or self._usual_facing()]
        self.places = array.positions_wl * array.freq_ratio
        self.sign, self.images = 0, self.places[:0]
        if array.ground_wl is not None:
            self.places = self.places - UNITS["z"] * (
                self.places[:, 2].min() - array.ground_wl * array.freq_ratio
            )
            self.sign = 1 if (self.axis[2] == 1) == (array.element != "small_loop") else -1
            self.images = self.places * (1, 1, -1)
        self.voltages = self.currents = self._feed()
        if array.coupling:
            self.impedances = self._impedances()
            loaded = self.impedances + array.zs_ohm * np.eye(len(self.places))
            self.currents = np.linalg.solve(loaded, self.voltages)
        self.sources = np.vstack([self.places, self.images])
        self.weights = np.r_[self.currents, self.sign * self.currents[: len(self.images)]]

    def _usual_facing(self):
        if self.array.element == "cosine" and isinstance(self.array, LinearArray):
            return {"z": "x", "x": "y"}[self.array.axis]
        return "z"

    def _feed(self):
        array = self.array
        if isinstance(array, CustomArray):
            weights, phases_deg = np.array(array.rows).T[3:]
        else:
            weights = np.array(getattr(array, "weights", np.ones(len(self.places))))
            if not isinstance(array, LinearArray):
                aim = oracles.directions(*np.radians([array.scan_deg, array.scan_phi_deg]))
                phases_deg = -360 * array.positions_wl @ aim
            else:
                phases_deg = array.phase_step_deg * np.arange(array.n)
        weights = weights * ~np.isin(1 + np.arange(len(weights)), array.off)
        if array.bits:
            step_deg = 360 / 2**array.bits
            phases_deg = step_deg * np.floor(phases_deg / step_deg + 0.5 + 1e-9)
        scale = array.freq_ratio if array.steering == "delay" else 1
        return weights * np.exp(1j * np.radians(scale * phases_deg))

    def _impedances(self):
        known = {}

        def between(first, second):
            along = (first - second) @ self.axis
            key = (
                round(np.linalg.norm(first - second - along * self.axis), 11),
                round(abs(along), 11),
            )
            if key not in known:
                known[key] = mutual_by_quadrature(*key)
            return known[key]

        def matrix(others):
            return np.array([[between(a, b) for b in others] for a in self.places])

        if not self.sign:
            return matrix(self.places)
        if not self.places[:, 2].any():
            return matrix(self.places) / 2
        return matrix(self.places) + self.sign * matrix(self.images)

    def element(self, toward):
        cosine = toward @ self.axis
        if self.array.element == "cosine":
            return np.where(cosine > -1e-12, np.abs(cosine) ** self.array.q, 0)
        across = toward - cosine[..., None] * self.axis
        return oracles.element_field(self.array.element, (across**2).sum(axis=-1))

    def field(self, toward):
        size = np.abs(np.exp(2j * np.pi * toward @ self.sources.T) @ self.weights)
        return size * self.element(toward) * (toward[..., 2] > -1e-12 if self.sign else 1)

    def power(self):
        """∫ field² dΩ, by rings about the way that it faces, crowded toward their horizon."""
        count = int(14 * np.linalg.norm(np.ptp(self.sources, axis=0))) + 70
        nodes, weights = roots_legendre(count)
        x = (nodes + 1) / 2
        cosines, weights = np.r_[x**3, -(x**3)], np.tile(1.5 * x**2 * weights, 2)
        own = oracles.directions(np.arccos(cosines)[:, None], 2 * np.pi * np.arange(count) / count)
        pole = 2 if self.sign else int(self.axis.argmax())
        return 2 * np.pi * weights @ (self.field(np.roll(own, pole + 1, -1)) ** 2).mean(axis=1)

    def summits(self, most=80):
        """The highest local maxima on the sphere and their fields, from the highest down."""
        rows = 2 * int(12 * np.linalg.norm(np.ptp(self.sources, axis=0))) + 60
        theta, phi = np.pi * np.arange(rows + 1) / rows, np.pi * np.arange(2 * rows) / rows
        toward = oracles.directions(theta[:, None], phi)
        grid = np.array([self.field(ring) for ring in toward])
        padded, is_top = np.pad(grid, ((1, 1), (0, 0))), grid > 1e-9
        for di, dj in np.ndindex(3, 3):
            is_top &= grid + 1e-13 >= np.roll(padded, dj - 1, axis=1)[di : di + rows + 1]
        is_top[np.ptp(grid, axis=1) < 1e-12, 1:] = False
        at = toward[is_top][np.argsort(-grid[is_top])[:most]]
        moves, steps = np.vstack([np.zeros(3), np.eye(3), -np.eye(3)]), np.full(len(at), 1 / rows)
        for _ in range(1500):
            if not len(going := np.flatnonzero(steps > 1e-7)):
                break
            trial = at[going, None] + steps[going, None, None] * moves
            trial /= np.linalg.norm(trial, axis=-1, keepdims=True)
            best = (self.field(trial) * np.r_[1 + 1e-14, np.ones(6)]).argmax(axis=1)
            at[going] = trial[np.arange(len(going)), best]
            steps[going] = np.minimum(steps[going] * np.where(best == 0, 0.5, 1.3), 1 / rows)
        order = np.argsort(-self.field(at))
        return at[order], self.field(at[order])

    def turns(self, cut):
        """Angles and fields of the cut's peaks, and of its valleys, where anything radiates."""

        def size(angle_deg):
            return self.field(oracles.on_cut(cut, angle_deg))

        grid = cut.start_deg + (np.arange(18000) + 0.37) / 50
        here = size(grid)
        before, after, least = (
            np.roll(here, 1),
            np.roll(here, -1),
            1e-9 * np.abs(self.weights).sum(),
        )

        def placed(cells, way):
            low, high = grid[cells] - 0.02, grid[cells] + 0.02
            for _ in range(50):
                first, second = (2 * low + high) / 3, (low + 2 * high) / 3
                onward = way * size(second) > way * size(first)
                low, high = np.where(onward, first, low), np.where(onward, high, second)
            found = np.where(way * size(high) > way * size(low), high, low)
            listed = cut.start_deg + np.round(found - cut.start_deg + 1e-3, 6) % 360 - 1e-3
            order = [k for k in np.argsort(listed) if listed[k] < cut.stop_deg + 1e-3]
            return listed[order], size(found[order])

        if np.ptp(here) < least:
            return (placed(here < 0, 1),) * 2
        peaks = placed((here > before) & (here >= after) & (here > least), 1)
        return peaks, placed((here < before) & (here <= after) & (before > 0) & (after > 0), -1)


def draw(rng):
    """A small array with at least one effect on. It may be one that the core refuses."""

    def number(low, high):
        return round(rng.uniform(low, high), 2)

    element = rng.choice(
        ["cosine", "short_dipole", "half_wave_dipole", "half_wave_dipole", "small_loop"]
    )
    shared = {"element": element, "orient": rng.choice([None, "x", "y", "z"])}
    if element == "cosine":
        shared["q"] = rng.choice([0.5, 1, number(0.3, 4)])
    elif rng.random() < 0.65:
        shared["ground_wl"] = rng.choice([0, 0.25, 0.5, number(0.3, 1.6), number(0.3, 1.6)])
    if rng.random() < 0.4:
        shared |= {"freq_ratio": number(0.6, 1.5), "steering": rng.choice(["phase", "delay"])}
    if element == "half_wave_dipole" and rng.random() < 0.7:
        shared |= {"coupling": True, "zs_ohm": rng.choice([0, 50, 300])}
    shared |= {"bits": rng.choice([0, 0, 0, 3]), "off": rng.choice([(), (), (), (2,)])}
    even = {"d_wl": number(0.3, 0.95), "weighting": rng.choice(["uniform", "hamming", "taylor"])}
    aim = {"scan_deg": number(0, 75), "scan_phi_deg": number(0, 360)}
    kind = rng.choice(["z", "x", "z", "x", "grid", "grid", "ring", "flat", "solid"])
    if kind in "zx":
        return LinearArray(
            n=rng.randint(1, 7), axis=kind, scan_deg=number(0, 180), **even, **shared
        )
    if kind == "grid":
        return PlanarArray(n=rng.randint(2, 4), ny=rng.randint(1, 3), **even, **aim, **shared)
    if kind == "ring":
        return CircularArray(n=rng.randint(3, 7), radius_wl=number(0.4, 1), **aim, **shared)
    rows = [
        (
            number(0, 1.5),
            number(0, 1.5),
            number(0, 1) * (kind == "solid"),
            number(0.3, 1),
            number(-180, 180),
        )
        for _ in range(rng.randint(3, 5))
    ]
    return replace(CustomArray(rows=rows), **shared)
