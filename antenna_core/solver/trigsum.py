"""A sum of complex exponentials that costs the same to evaluate however many terms it has."""

import math

import numpy as np
from numpy.typing import NDArray

from ..caching import cached_property
from ..common import Complexes, Floats
from .phasor import cycles_phasor

_TERMS = 14
_ORDER = np.arange(float(_TERMS))
_FACTORIAL = np.array([float(math.factorial(k)) for k in range(_TERMS)])
_SLOPE = np.diag(_ORDER[1:], 1)
# Takes a row of powers to the same row, its first derivative and its second, side by side.
_WITH_DERIVATIVES = np.hstack([np.eye(_TERMS), _SLOPE, _SLOPE @ _SLOPE])
_MARGIN_STEPS = 4
# With more terms than this, a periodic sum is tabulated faster by FFT.
_FFT_TERMS = 128
# Points × terms held at once.
_CHUNK = 250_000
# Points evaluated at once: few enough that their series stay in the processor's cache.
_BATCH = 1024
# From this many on, powers are quicker row by row than in one call.
_FEW_POINTS = 200
# Evenly spaced terms that share one exponential when summed off the axis.
_RUN = 16

Numbers = NDArray[np.inexact]


def powers(x: Numbers, count: int) -> Numbers:
    """Rows of 1, x, x² …: `np.vander` without its overhead, which outweighs a few points."""
    rows = np.empty((count, len(x)), x.dtype)
    if len(x) < _FEW_POINTS:
        rows[0], rows[1:] = 1, x
        return np.multiply.accumulate(rows, out=rows)
    rows[0] = 1
    for k in range(1, count):
        np.multiply(rows[k - 1], x, out=rows[k])
    return rows


def _scaled_phasors(t: Complexes, frequencies: Floats) -> Complexes:
    """exp(j·2π·frequency·t), a row for each t, divided by the row's largest size."""
    exponent = 2j * np.pi * np.outer(t, frequencies)
    return np.asarray(np.exp(exponent - exponent.real.max(axis=1, keepdims=True)))


class TrigSum:
    """A(t) = Σ coefficient·exp(j·2π·frequency·t), tabulated on [low, high] as Taylor series.

    The table has at least eight nodes to a lobe, so each series is exact to rounding.
    """

    def __init__(
        self, frequencies: Floats, coefficients: Complexes | Floats, low: float, high: float
    ) -> None:
        self._frequencies = frequencies - (frequencies.max() + frequencies.min()) / 2
        self._coefficients = coefficients
        reach = max(float(self._frequencies.max()), 1.0)
        # A power of two keeps the nodes, and the offsets from them, exact.
        self.step = 2.0 ** -math.ceil(math.log2(16 * reach))
        self._with_derivatives = _WITH_DERIVATIVES / np.repeat(self.step ** _ORDER[:3], _TERMS)
        self._periodic = not np.count_nonzero(2 * self._frequencies % 1)
        self.noise = 2e-15 * (1 if self._periodic else 1 + reach)
        self._first = math.floor(low / self.step) - _MARGIN_STEPS
        self._table = self._tabulate(math.ceil(high / self.step) + _MARGIN_STEPS - self._first + 1)

    def _sums_by_fft(self, weighted: Complexes, count: int) -> Numbers:
        period = round(2 / self.step)
        spectrum = np.zeros(period, dtype=complex)
        bins, nodes = (2 * self._frequencies).astype(np.intp), self._first + np.arange(count)
        columns = []
        for row in weighted:
            spectrum[bins] = row
            columns.append(np.fft.ifft(spectrum, norm="forward")[nodes % period])
        return np.stack(columns, axis=1)

    def _sums_by_products(self, weighted: Complexes, count: int) -> Numbers:
        # Each node is a coarse offset plus a fine one, so matrix products spare most exponentials.
        side = math.isqrt(count) + 1
        per_step = self._frequencies * self.step
        coarse = cycles_phasor((self._first + side * np.arange(side))[:, None] * per_step)
        fine = cycles_phasor(per_step[:, None] * np.arange(side))
        if coarse.size * len(weighted) > _CHUNK:
            return np.stack([((coarse * row) @ fine).ravel()[:count] for row in weighted], axis=1)
        sums = (weighted[:, None] * coarse).reshape(-1, len(per_step)) @ fine
        return np.ascontiguousarray(sums.reshape(len(weighted), -1)[:, :count].T)

    def _tabulate(self, count: int) -> Numbers:
        per_step = self._frequencies * self.step
        series = powers(2j * np.pi * per_step, _TERMS) / _FACTORIAL[:, None]
        by_fft = self._periodic and len(per_step) > _FFT_TERMS
        sums = self._sums_by_fft if by_fft else self._sums_by_products
        table = sums(series * self._coefficients, count)
        symmetric = np.array_equal(self._coefficients, self._coefficients[::-1].conj())
        if symmetric and np.array_equal(self._frequencies, -self._frequencies[::-1]):
            return np.ascontiguousarray(table.real)
        return table

    def node_sizes(self) -> Floats:
        """|A| at the table's nodes."""
        return np.asarray(np.abs(self._table[:, 0]), dtype=float)

    def derivatives(self, t: Numbers) -> Numbers:
        """Rows of A, A′ and A″ at points on, or within a step of, the tabulated interval."""
        if len(t) > _BATCH:
            starts = range(0, len(t), _BATCH)
            return np.hstack([self.derivatives(t[k : k + _BATCH]) for k in starts])
        scaled = t / self.step
        node = np.rint(scaled.real)
        basis = powers(scaled - node, _TERMS).T.dot(self._with_derivatives)
        series = self._table.take((node - self._first).astype(np.intp), axis=0)
        rows: Numbers = np.matvec(basis.reshape(-1, 3, _TERMS), series)
        return rows.T.copy()

    def log_power(self, t: Floats) -> Floats:
        """Rows of ln|A|², its slope and its curvature."""
        rows = self.derivatives(t)
        value = rows[0]
        value[value == 0] = 1e-100
        rows[1:] /= value
        rows[2] -= rows[1] ** 2
        rows[0] = np.log(np.abs(value))
        return 2.0 * rows.real

    def level(self, t: Floats) -> Floats:
        """ln|A|² alone, at a third of the cost."""
        if len(t) > _BATCH:
            return np.hstack([self.level(t[k : k + _BATCH]) for k in range(0, len(t), _BATCH)])
        scaled = t / self.step
        node = np.rint(scaled)
        series = self._table.take((node - self._first).astype(np.intp), axis=0)
        size = np.abs(np.vecdot(powers(scaled - node, _TERMS).T, series))
        size[size == 0] = 1e-100
        return np.asarray(2 * np.log(size))

    @cached_property
    def _runs(self) -> tuple[Floats, Floats, Complexes]:
        """Each frequency as a coarse plus a fine part, and terms[value or slope, coarse, fine]."""
        count = len(self._frequencies)
        run = min(_RUN, count) if (np.diff(self._frequencies) == 1).all() else 1
        terms = self._coefficients * np.array([np.ones(count), 2j * np.pi * self._frequencies])
        padded = np.pad(np.asarray(terms, complex), ((0, 0), (0, -count % run)))
        return self._frequencies[::run], np.arange(float(run)), padded.reshape(2, -1, run)

    def off_axis(self, t: Complexes) -> tuple[Floats, Complexes]:
        """At any complex t: |A| as a share of its terms' total size, and A′/A."""
        node = t.real / self.step - self._first
        near = (np.abs(t.imag) < self.step / 2) & (node >= 0) & (node < len(self._table) - 1)
        value, slope = np.empty((2, len(t)), dtype=complex)
        size = np.full(len(t), np.abs(self._coefficients).sum())
        value[near], slope[near], _ = self.derivatives(t[near])
        far, (coarse, fine, terms) = np.flatnonzero(~near), self._runs
        for piece in np.array_split(far, len(far) * len(coarse) // _CHUNK + 1):
            outer, inner = _scaled_phasors(t[piece], coarse), _scaled_phasors(t[piece], fine)
            value[piece], slope[piece] = (outer @ terms * inner).sum(axis=2)
            size[piece] = (np.abs(outer) @ np.abs(terms[0]) * np.abs(inner)).sum(axis=1)
        with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
            return np.asarray(np.abs(value) / size, float), np.asarray(slope / value, complex)
