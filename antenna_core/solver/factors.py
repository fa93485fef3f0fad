"""Array factors as curves: periodic in ψ, or laid along a cut, each with its zeros."""

import math
from collections.abc import Callable, Sequence
from dataclasses import astuple, dataclass, field, replace
from functools import reduce

import numpy as np

from ..common import Complexes, Floats, Indices
from .extrema import LogCurve
from .trigsum import TrigSum
from .zeros import LOG_QUIET, NOTHING, QUIET, SAME_T, Zeros, exact_zeros, merge, survey

# Periodic lists start here, clear of the symmetric points where features gather.
SEAM = -0.4812118


@dataclass(frozen=True)
class Lit:
    """The stretch of t into which a one-sided element radiates. It `fades` to zero, or stops."""

    low: float
    high: float
    fades: bool


@dataclass(frozen=True)
class Factor:
    """ln|AF|² against t, where 0 stands for all elements in phase.

    `concave` promises one peak between neighbouring zeros; otherwise `dips` and `peaks`
    hold the turning points. `step` resolves the finest lobe, and is infinite if the
    factor is constant. Levels under `floor` are rounding noise.
    """

    curve: LogCurve
    zeros: Zeros
    step: float
    concave: bool = True
    dips: Floats = field(default_factory=NOTHING.copy)
    peaks: Floats = field(default_factory=NOTHING.copy)
    floor: float = -math.inf
    # Whether `dips` and `peaks` are complete and exact, rather than those of its parts.
    surveyed: bool = False
    lit: Lit | None = None
    # The curve's first row, where that comes cheaper by itself.
    level_alone: Callable[[Floats], Floats] | None = None

    def level(self, t: Floats) -> Floats:
        return self.level_alone(t) if self.level_alone else self.curve(t)[0]

    @property
    def silent(self) -> bool:
        return math.isinf(self.step) and bool(np.isinf(self.curve(np.zeros(1))[0, 0]))


def constant(log_power: float) -> Factor:
    def curve(t: Floats) -> Floats:
        rows = np.zeros((3, len(t)))
        rows[0] = log_power
        return rows

    return Factor(curve, exact_zeros(NOTHING), math.inf)


UNITY = constant(0.0)


def _constant_of(value: complex) -> Factor:
    return constant(2 * math.log(abs(value)) if abs(value) > QUIET else -math.inf)


def _if_flat(terms: TrigSum) -> Factor | None:
    """A ripple too faint to tell from rounding, as round a ring of many elements, has no lobes."""
    sizes = terms.node_sizes()
    return _constant_of(sizes.max()) if sizes.max() - sizes.min() < QUIET else None


def product(factors: Sequence[Factor], powers: Sequence[int] | None = None) -> Factor:
    """The factors multiplied together, each raised to its power."""
    pairs = list(zip(factors, powers or [1] * len(factors), strict=True))
    if not pairs:
        return UNITY
    if len(pairs) == 1 and pairs[0][1] == 1:
        return factors[0]

    def total(parts: list[Floats]) -> Floats:
        raised = zip(parts, pairs, strict=True)
        return reduce(np.add, [part if power == 1 else power * part for part, (_, power) in raised])

    return Factor(
        lambda t: total([factor.curve(t) for factor in factors]),
        merge([Zeros(f.zeros.t, power * f.zeros.order, f.zeros.slack) for f, power in pairs]),
        min(factor.step for factor in factors),
        all(factor.concave for factor in factors),
        np.sort(np.concatenate([factor.dips for factor in factors])),
        np.sort(np.concatenate([factor.peaks for factor in factors])),
        level_alone=lambda t: total([factor.level(t) for factor in factors]),
    )


def _one_period(t: Floats) -> Floats:
    return t[(t >= SEAM) & (t < SEAM + 1)]


def periodic(coefficients: Complexes | Floats, *, floor: float = LOG_QUIET) -> Factor:
    """The polynomial Σ c_m·exp(j·2π·m·t), with the features of one period."""
    count = len(coefficients)
    terms = TrigSum(np.arange(float(count)), coefficients, -0.5, 0.52)
    if flat := _if_flat(terms):
        return flat
    if uniform := bool((coefficients == coefficients[0]).all()):
        t = np.arange(1, count) / count
        zeros, dips, peaks = exact_zeros(np.sort(t - (t >= SEAM + 1))), NOTHING, NOTHING
    else:
        zeros, dips, peaks = survey(terms, SEAM, SEAM + 1)
        turns = np.floor(zeros.t - SEAM)
        zeros = merge([Zeros(zeros.t - turns, zeros.order, zeros.slack)], add_orders=False)
    return Factor(
        lambda t: terms.log_power(t - np.rint(t)),
        zeros,
        terms.step,
        # With every root on the unit circle, the logarithm is concave between them.
        concave=floor == -math.inf and zeros.order.sum() == count - 1,
        dips=_one_period(dips),
        peaks=_one_period(peaks),
        floor=floor,
        surveyed=not uniform and floor > -math.inf,
        level_alone=lambda t: terms.level(t - np.rint(t)),
    )


def repeats_in_view(psi_turns: Floats, slope: float, offset: float) -> tuple[Floats, Indices]:
    """Each t at which offset + slope·t meets a periodic feature, and that feature's index.

    The list runs a little past both ends of [−1, 1].
    """
    if not len(psi_turns):
        return psi_turns, np.empty(0, np.intp)
    periods = np.arange(math.floor(offset - abs(slope)) - 1.0, math.ceil(offset + abs(slope)) + 2)
    t = ((periods[:, None] + psi_turns - offset) / slope).ravel()
    seen = (np.abs(t) < 1.001).nonzero()[0]
    order = seen[t[seen].argsort()]
    return t[order], order % len(psi_turns)


def _clip_to_view(zeros: Zeros) -> Zeros:
    if not len(zeros.t):
        return zeros
    at_end = np.abs(np.abs(zeros.t) - 1) <= np.maximum(zeros.slack, SAME_T)
    t = np.where(at_end, np.sign(zeros.t), zeros.t)
    return Zeros(t, zeros.order, zeros.slack).take(np.abs(t) <= 1)


def stretched(factor: Factor, slope: float, offset: float) -> Factor:
    """A periodic factor read along a mirrored cut, where ψ / 360° = offset + slope·t."""
    if abs(slope) < 1e-13 or math.isinf(factor.step):
        gap = factor.zeros.t - offset
        on_zero = np.abs(gap - np.rint(gap)) <= np.maximum(factor.zeros.slack, SAME_T)
        return constant(-math.inf if on_zero.any() else factor.curve(np.array([offset]))[0, 0])
    scale = np.array([[1], [slope], [slope**2]])
    t, index = repeats_in_view(factor.zeros.t, slope, offset)
    return Factor(
        lambda at: scale * factor.curve(offset + slope * at),
        _clip_to_view(Zeros(t, factor.zeros.order[index], factor.zeros.slack[index] / abs(slope))),
        factor.step / abs(slope),
        factor.concave,
        repeats_in_view(factor.dips, slope, offset)[0],
        repeats_in_view(factor.peaks, slope, offset)[0],
        factor.floor,
        factor.surveyed,
        level_alone=lambda at: factor.level(offset + slope * at),
    )


def narrowed(factor: Factor, slope: float) -> Factor:
    """A factor of −1 ≤ t ≤ 1 read at slope·t, for a cut that does not reach the line's axis."""
    scale, way = np.array([[1], [slope], [slope**2]]), slice(None, None, 1 if slope > 0 else -1)
    t, order, slack = (part[way] for part in astuple(factor.zeros))
    return replace(
        factor,
        curve=lambda at: scale * factor.curve(slope * at),
        zeros=_clip_to_view(Zeros(t / slope, order, slack / abs(slope))),
        step=factor.step / abs(slope),
        dips=factor.dips[way] / slope,
        peaks=factor.peaks[way] / slope,
        level_alone=None,
    )


def wound(factor: Factor, start_turns: float) -> Factor:
    """A factor of the cosine of an angle, read round the circle: cosine = cos 2π(t − start)."""

    # On a zero at the axis the slope is infinite and the rate is 0. Only the level counts there.
    @np.errstate(invalid="ignore")
    def curve(t: Floats) -> Floats:
        angle = 2 * np.pi * (t - start_turns)
        cosine, rate = np.cos(angle), -2 * np.pi * np.sin(angle)
        level, slope, bend = factor.curve(cosine)
        return np.array([level, slope * rate, bend * rate**2 - slope * cosine * 4 * np.pi**2])

    def both_sides(cosines: Floats) -> Floats:
        half = np.arccos(cosines[np.abs(cosines) <= 1]) / (2 * np.pi)
        t = start_turns + np.concatenate([half, -half])
        return t - np.floor(t - SEAM)

    # The two sides meet at the ends, where merging doubles a zero's order.
    order, slack = np.tile(factor.zeros.order, 2), np.tile(factor.zeros.slack, 2)
    return Factor(
        curve,
        merge([Zeros(both_sides(factor.zeros.t), order, slack)]),
        factor.step / (2 * np.pi),
        concave=False,
        dips=both_sides(np.append(factor.dips, [-1, 1])),
        peaks=both_sides(factor.peaks),
        floor=factor.floor,
    )


def along_line(offsets_wl: Floats, currents: Complexes) -> Factor:
    """Elements anywhere on a line, against t = −cos(angle from that line)."""
    # Elements that share a place act as one, and may cancel.
    _, first, place = np.unique(np.round(offsets_wl, 11), return_index=True, return_inverse=True)
    summed = np.zeros(len(first), dtype=complex)
    np.add.at(summed, place, currents)
    live = np.abs(summed) > 1e-15 * np.bincount(place, np.abs(currents))
    if live.sum() < 2:
        return _constant_of(summed.sum())
    terms = TrigSum(-offsets_wl[first][live], summed[live], -1, 1)
    if flat := _if_flat(terms):
        return flat
    zeros, dips, peaks = survey(terms, -1, 1)
    return Factor(
        terms.log_power,
        _clip_to_view(zeros),
        terms.step,
        concave=False,
        dips=dips,
        peaks=peaks,
        floor=LOG_QUIET,
        surveyed=True,
        level_alone=terms.level,
    )


def around_circle(samples: Complexes) -> Factor:
    """A field sampled evenly round a full cut, against t in turns, through its Fourier series."""
    return periodic(np.fft.fftshift(np.fft.fft(samples)) / len(samples))
