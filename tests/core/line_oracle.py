"""An evenly spaced line, solved from the roots of its polynomial in extended precision.

With x = cos(ψ/2), symmetric weights make the array factor a polynomial of degree N − 1.
As a product over its roots it keeps its digits at any depth, which a sum does not.
"""

from functools import cache

import mpmath as mp
import numpy as np
from numpy.polynomial import chebyshev
from scipy.special import roots_legendre

from tests.core.oracles import Expected, bisect, element_field, widths

WEIGHTINGS = ("uniform", "binomial", "chebyshev", "taylor", "triangular", "hamming", "hann")
# The seeded samples keep to the first seven, and these have cases of their own.
WINDOWS = ("blackman", "kaiser", "cosine")
LONG = np.longdouble
PI = 4 * np.arctan(LONG(1))
# Features this close to an end, in cos γ, are at it: the difference is under 1e-4°.
AT_END = 1e-12


@cache
@mp.workdps(30)
def smooth_weights(weighting, n, sll_db, nbar):
    """Hamming's or Taylor's weights, from their definitions."""
    if weighting == "hamming":
        return LONG(54) / 100 - LONG(46) / 100 * np.cos(2 * PI * np.arange(n) / (n - 1))
    a = mp.acosh(mp.mpf(10) ** (mp.mpf(sll_db) / 20)) / mp.pi
    stretch = nbar**2 / (a**2 + (nbar - 0.5) ** 2)
    weights, inner = np.ones(n, LONG), range(1, nbar)
    for m in inner:
        moved = mp.fprod(1 - m**2 / (stretch * (a**2 + (i - 0.5) ** 2)) for i in inner)
        plain = mp.fprod(1 - mp.mpf(m) ** 2 / i**2 for i in inner if i != m)
        size = LONG(str((-1) ** (m + 1) * moved / plain))
        weights += size * np.cos(2 * PI * m * (np.arange(n) - (n - 1) / 2) / n)
    return weights


@cache
def roots(weighting, n, sll_db, nbar):
    """ψ / 360° of the zeros within (0, 1), their orders, and the roots x that are no zeros."""
    k, others = np.arange(1, n, dtype=LONG), np.empty(0, np.clongdouble)
    if weighting == "uniform" or n <= 2:
        turns = k / n
    elif weighting == "binomial":
        turns = 0 * k + 0.5
    elif weighting == "chebyshev":
        x0 = np.cosh(np.arccosh(LONG(10) ** (LONG(sll_db) / 20)) / (n - 1))
        turns = np.arccos(np.cos((k - 0.5) * PI / (n - 1)) / x0) / PI
    elif weighting == "triangular":
        half = (n + 1) // 2
        turns = np.concatenate([k[: half - 1] / half] * 2 + [[0.5] * (1 - n % 2)])
    elif weighting == "hann":
        turns = np.append(k[1:] / (n + 1), 0.5)
    else:
        series = np.zeros(n, LONG)
        np.add.at(series, abs(2 * np.arange(n) - n + 1), smooth_weights(weighting, n, sll_db, nbar))
        x = chebyshev.chebroots(series.astype(float)).astype(np.clongdouble)
        for _ in range(3):
            x -= chebyshev.chebval(x, series) / chebyshev.chebval(x, chebyshev.chebder(series))
        real = (abs(x.imag) < 1e-14) & (abs(x.real) < 1)
        turns, others = np.arccos(x.real[real]) / PI, x[~real]
    return *np.unique(turns, return_counts=True), others


class Line:
    """A `LinearArray` with exact phases, against u = cos γ."""

    def __init__(self, array):
        self.array, self.d = array, LONG(array.d_wl)
        self.offset = LONG(array.beta_deg or 0) / 360
        if array.scan_deg is not None:
            self.offset = -self.d * np.cos(PI * array.scan_deg / 180)
        found = roots(array.weighting, array.n, abs(array.sll_db), array.nbar)
        self.turns, self.orders, self.others = found
        self.x = np.cos(PI * self.turns)
        self.element = array.element if array.axis == "z" else "isotropic"

    def factor_db(self, psi_turns):
        x = np.cos(PI * np.asarray(psi_turns))[..., None]
        real = np.log10(np.maximum(abs(x - self.x).astype(float), 1e-300)) @ self.orders
        return 20 * (real + np.log10(abs(x - self.others).astype(float)).sum(axis=-1))

    def factor_slope(self, psi_turns):
        x = np.cos(PI * psi_turns)[:, None]
        real = 1 / ((x - self.x).astype(float) + 1e-300) @ self.orders
        return -PI * np.sin(PI * psi_turns) * (real + (1 / (x - self.others)).real.sum(axis=1))

    def level_db(self, u):
        element = element_field(self.element, (1 - u) * (1 + u)).astype(float)
        return self.factor_db(self.d * u + self.offset) + 20 * np.log10(np.maximum(element, 1e-300))

    def rising(self, u):
        slope = self.d * self.factor_slope(self.d * u + self.offset)
        if self.element == "half_wave_dipole":
            slope += u / (1 - u * u) - PI / 2 * np.tan(PI / 2 * u)
        elif self.element != "isotropic":
            slope -= u / (1 - u * u)
        return slope > 0

    def nulls(self):
        """{u: (source, multiplicity)}"""
        found = {}
        for period in range(int(self.offset - self.d) - 2, int(self.offset + self.d) + 2):
            cosines = (period + self.turns - self.offset) / self.d
            for u, order in zip(cosines, self.orders, strict=True):
                if abs(u) <= 1 + AT_END:
                    found[np.sign(u) if abs(u) >= 1 - AT_END else u] = ("array", order)
        for end in (LONG(-1), LONG(1)) if self.element != "isotropic" else ():
            found[end] = ("both", found[end][1] + 1) if end in found else ("element", 1)
        return found

    def turning_points(self, nulls):
        """The peaks and the dips; only a peak may stand at an end."""
        edges = np.unique(np.array([-1 + LONG(AT_END), 1 - LONG(AT_END), *nulls], LONG))
        edges = edges[abs(edges) < 1]
        parts = 400 * self.array.n * self.d // len(edges) + 50 if len(self.others) else 2
        shares = np.linspace(1e-6, 1 - 1e-6, int(parts))
        grid = edges[:-1, None] + np.diff(edges)[:, None] * shares
        grid[0, 0], grid[-1, -1] = edges[0], edges[-1]
        up = np.array([self.rising(column) for column in grid.T]).T
        row, column = np.nonzero(up[:, :-1] != up[:, 1:])
        turns = bisect(self.rising, grid[row, column], grid[row, column + 1], 44)
        ends = [-1] * (not up[0, 0]) + [1] * bool(up[-1, -1])
        ends = np.array([end for end in ends if end not in nulls], LONG)
        return np.sort(np.append(turns[up[row, column]], ends))[::-1], turns[~up[row, column]][::-1]

    def kinds(self, peaks, levels):
        psi = np.linspace(1e-6, self.turns.min(initial=0.5) - 1e-9, 2000)
        up = self.factor_slope(psi) > 0
        half_width = psi[np.argmax(np.append(~up[:-1] & up[1:], True))]
        kinds, main = ["side"] * len(peaks), int(np.argmax(levels > levels.max() - 1e-9))
        for m in range(-21, 22) if self.array.n > 1 else ():
            inside = abs(self.d * peaks + self.offset - m) < half_width + 2e-9
            if abs(m - self.offset) <= self.d * (1 + AT_END) and inside.any():
                top = int(np.argmax(inside & (levels > levels[inside].max() - 1e-9)))
                kinds[top], main = "grating", top if m == 0 else main
        beams = np.array(kinds) == "grating"
        if beams.any() and not (abs(self.offset) <= self.d * (1 + AT_END) and beams[main]):
            main = int(np.argmax(beams & (levels > levels[beams].max() - 1e-9)))
        kinds[main] = "main"
        return kinds

    def directivity(self, peak_db):
        panels = int(self.array.n * (self.d + 0.25)) + 4
        nodes, weights = roots_legendre(14)
        u = ((2 * np.arange(panels) + 1)[:, None] + nodes) / panels - 1
        power = 10 ** ((self.level_db(u) - peak_db) / 10)
        if self.array.axis == "x":
            z_squared = (1 - u**2)[..., None] * np.cos(np.pi * (np.arange(16) + 0.5) / 16) ** 2
            power *= (element_field(self.array.element, 1 - z_squared) ** 2).mean(axis=-1)
        return 2 * panels / (power @ weights).sum()


def _degrees(u):
    return (np.arccos(u) * 180 / PI).astype(float).tolist()


def expected_line(array):
    line = Line(array)
    if array.n == 1 and line.element == "isotropic":
        return Expected([], [], [], directivity=line.directivity(0))
    nulls = line.nulls()
    peaks, dips = line.turning_points(nulls)
    levels = line.level_db(peaks)
    kinds, peak_db = line.kinds(peaks, levels), levels.max()
    main = kinds.index("main")
    nulls = sorted((_degrees(u), *rest) for u, rest in nulls.items())
    sides = [level for level, kind in zip(levels, kinds, strict=True) if kind == "side"]
    return Expected(
        nulls,
        list(zip(_degrees(dips), line.level_db(dips) - peak_db, strict=True)),
        list(zip(_degrees(peaks), levels - peak_db, kinds, strict=True)),
        *widths(
            lambda angle: float(line.level_db(np.cos(PI * angle / 180))),
            _degrees(peaks[main]),
            [0, 180, *_degrees(dips), *(-angle for angle in _degrees(dips))],
            [side * null[0] for null in nulls for side in (1, -1)],
        ),
        max(sides) - levels[main] if sides else None,
        line.directivity(peak_db),
    )
