"""A sum of complex exponentials that costs the same to evaluate however many terms it has."""

import math

import numpy as np
from numpy.typing import NDArray

from ..common import Complexes, Floats

_TERMS = 14
_ORDER = np.arange(float(_TERMS))
_FACTORIAL = np.array([float(math.factorial(k)) for k in range(_TERMS)])
# Multiplied by the series' terms, these give the value and the first two derivatives.
_DERIVATIVE_WEIGHTS = (_ORDER[1:], (_ORDER * (_ORDER - 1))[2:])
_MARGIN_STEPS = 4
# With more terms than this, a periodic sum is tabulated faster by FFT.
_FFT_TERMS = 128
# Points × terms held at once.
_CHUNK = 250_000

Numbers = NDArray[np.inexact]


def cycles_phasor(cycles: Floats) -> Complexes:
    """exp(j·2π·cycles), with whole turns removed before π can round them."""
    return np.exp(2j * np.pi * (cycles - np.rint(cycles)))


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
        self._periodic = not np.any(2 * self._frequencies % 1)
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
        coarse = cycles_phasor(np.outer(self._first + side * np.arange(side), per_step))
        fine = cycles_phasor(np.outer(per_step, np.arange(side)))
        return np.stack([((coarse * row) @ fine).ravel()[:count] for row in weighted], axis=1)

    def _tabulate(self, count: int) -> Numbers:
        per_step = self._frequencies * self.step
        series = np.vander(2j * np.pi * per_step, _TERMS, increasing=True) / _FACTORIAL
        by_fft = self._periodic and len(per_step) > _FFT_TERMS
        sums = self._sums_by_fft if by_fft else self._sums_by_products
        table = sums((series * self._coefficients[:, None]).T, count)
        symmetric = np.array_equal(self._coefficients, self._coefficients[::-1].conj())
        if symmetric and np.array_equal(self._frequencies, -self._frequencies[::-1]):
            return np.ascontiguousarray(table.real)
        return table

    def node_sizes(self) -> Floats:
        """|A| at the table's nodes."""
        return np.asarray(np.abs(self._table[:, 0]), dtype=float)

    def derivatives(self, t: Numbers) -> tuple[Numbers, Numbers, Numbers]:
        """A, A′ and A″ at points on, or within a step of, the tabulated interval."""
        scaled = t / self.step
        node = np.rint(scaled.real)
        powers = np.vander(scaled - node, _TERMS, increasing=True)
        series = self._table[node.astype(np.intp) - self._first]
        first, second = _DERIVATIVE_WEIGHTS
        return (
            np.einsum("ij,ij->i", series, powers),
            (series[:, 1:] * powers[:, :-1]) @ first / self.step,
            (series[:, 2:] * powers[:, :-2]) @ second / self.step**2,
        )

    def log_power(self, t: Floats) -> Floats:
        """Rows of ln|A|², its slope and its curvature."""
        value, slope, bend = self.derivatives(t)
        value[value == 0] = 1e-100
        ratio = slope / value
        return 2 * np.array([np.log(np.abs(value)), ratio.real, (bend / value - ratio**2).real])

    def off_axis(self, t: Complexes) -> tuple[Floats, Complexes]:
        """At any complex t: |A| as a share of its terms' total size, and A′/A."""
        node = t.real / self.step - self._first
        near = (np.abs(t.imag) < self.step / 2) & (node >= 0) & (node < len(self._table) - 1)
        value, slope = np.empty((2, len(t)), dtype=complex)
        size = np.full(len(t), np.abs(self._coefficients).sum())
        value[near], slope[near], _ = self.derivatives(t[near])
        far = np.flatnonzero(~near)
        for piece in np.array_split(far, len(far) * len(self._frequencies) // _CHUNK + 1):
            exponent = 2j * np.pi * np.outer(t[piece], self._frequencies)
            terms = self._coefficients * np.exp(exponent - exponent.real.max(axis=1, keepdims=True))
            value[piece], slope[piece] = terms.sum(axis=1), terms @ (2j * np.pi * self._frequencies)
            size[piece] = np.abs(terms).sum(axis=1)
        with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
            return np.asarray(np.abs(value) / size, float), np.asarray(slope / value, complex)
