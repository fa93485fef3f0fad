"""Locates the zeros of an array factor, and tells them from dips that stop short."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ..common import Complexes, Floats, Indices
from .extrema import turning_points
from .trigsum import TrigSum

# Under this share of the in-phase sum (−200 dB), summed currents cannot be told from zero.
QUIET = 1e-10
LOG_QUIET = 2 * math.log(QUIET)
# Zeros this close in t are one. At the end of a mirrored cut it amounts to 8e-5°.
SAME_T = 1e-12
# Keeps knots off the symmetric points, where slopes are zero and their signs are noise.
KNOT_OFFSET = 0.381966
NOTHING = np.empty(0)

_CIRCLE = np.exp(2j * np.pi * (np.arange(48) + 0.5) / 48)


@dataclass(frozen=True)
class Zeros:
    """Positions, their multiplicities, and how far rounding may have moved each."""

    t: Floats
    order: Indices
    slack: Floats

    def take(self, which: NDArray[np.bool_] | Indices) -> "Zeros":
        return Zeros(self.t[which], self.order[which], self.slack[which])


def exact_zeros(t: Floats, order: int = 1) -> Zeros:
    return Zeros(t, np.full(len(t), order, dtype=np.intp), np.zeros(len(t)))


def merge(groups: Sequence[Zeros], *, add_orders: bool = True) -> Zeros:
    """One rising list, in which zeros that coincide stand once."""
    groups = [group for group in groups if len(group.t)]
    if not groups:
        return exact_zeros(NOTHING)
    t = np.concatenate([group.t for group in groups])
    zeros = Zeros(
        t,
        np.concatenate([group.order for group in groups]),
        np.concatenate([group.slack for group in groups]),
    ).take(t.argsort())
    apart = zeros.t[1:] - zeros.t[:-1] > np.maximum(zeros.slack[:-1] + zeros.slack[1:], SAME_T)
    if apart.all():
        return zeros
    label = np.concatenate([[0], np.cumsum(apart)])
    starts = np.flatnonzero(np.diff(label, prepend=-1))
    surest = zeros.take(np.lexsort((zeros.slack, label))[starts])
    combine = np.add if add_orders else np.maximum
    return Zeros(surest.t, combine.reduceat(zeros.order, starts), surest.slack)


def _loud(factor: TrigSum, t: Floats, offsets: Floats | Complexes) -> NDArray[np.bool_]:
    size, _ = factor.off_axis(np.asarray(t + offsets, complex).ravel())
    return size.reshape(offsets.shape) > QUIET


def _quiet_stretches(factor: TrigSum, t: Floats) -> tuple[Floats, Floats]:
    """The middle and the half-width of the stretch of noise around each t."""
    starts, least = np.tile(t, 2), 1e-3 * factor.step
    reach = np.repeat([-least, least], len(t))
    wide = active = np.flatnonzero(~_loud(factor, starts, reach))
    while len(active) and abs(reach[active[0]]) < 1e4 * factor.step:
        reach[active] *= 1.2
        active = active[~_loud(factor, starts[active], reach[active])]
    for share in 0.1 * 0.5 ** np.arange(16 if len(wide) else 0):
        shorter = reach[wide] * (1 - share)
        reach[wide] = np.where(_loud(factor, starts[wide], shorter), shorter, reach[wide])
    left, right = reach.reshape(2, -1)
    return t + (left + right) / 2, (right - left) / 2


def _clusters(factor: TrigSum, near: Floats) -> Zeros:
    """Count and centre the repeated zeros near each point by the argument principle.

    Around such a zero the sum is noise, so it is circled at a distance where it is not.
    An order of 0 means that none could be counted.
    """
    if not len(near):
        return exact_zeros(NOTHING)
    t, radius = _quiet_stretches(factor, near)
    found = Zeros(t.copy(), np.zeros(len(t), dtype=np.intp), np.zeros(len(t)))
    active = np.arange(len(t))
    for _ in range(8):
        if not len(active):
            break
        radius *= 1.25
        # Four points rule out most of the circles that run through noise.
        probes = np.outer(radius[active], _CIRCLE[:: len(_CIRCLE) // 4])
        tried = active[_loud(factor, t[active, None], probes).all(axis=1)]
        offsets = np.outer(radius[tried], _CIRCLE)
        size, ratio = factor.off_axis(np.asarray(t[tried, None] + offsets, complex).ravel())
        loud = (size.reshape(offsets.shape) > QUIET).all(axis=1)
        winding = ratio.reshape(offsets.shape)[loud] * offsets[loud]
        count = winding.mean(axis=1)
        clear = np.abs(count - np.rint(count.real)) < 1e-4
        settled, order = tried[loud][clear], np.rint(count.real[clear])
        found.order[settled] = order
        moment = (winding * offsets[loud])[clear].mean(axis=1).real
        found.t[settled] += moment / np.maximum(order, 1)
        found.slack[settled] = 1e-4 * radius[settled]
        active = np.setdiff1d(active, settled)
    return found


def survey(factor: TrigSum, low: float, high: float) -> tuple[Zeros, Floats, Floats]:
    """The zeros, dips and peaks of a sum over [low, high] and a little beyond."""
    first, last = math.floor(low / factor.step) - 2, math.ceil(high / factor.step) + 2
    knots = factor.step * (np.arange(first, last) + KNOT_OFFSET)
    peaks, dips = turning_points(factor.log_power, knots, NOTHING, concave=False, floor=LOG_QUIET)
    # A wide zero can swallow an end, and then no dip is bracketed there.
    ends = knots[[0, -1]]
    dips = np.concatenate([dips, ends[factor.level(ends) <= LOG_QUIET]])
    value, slope, bend = np.abs(factor.derivatives(dips)).astype(float)
    quiet = value < QUIET
    if not quiet.any():
        return exact_zeros(NOTHING), np.sort(dips), peaks
    simple = quiet & (slope**2 > 10 * QUIET * bend) & (slope * factor.step > QUIET)
    singles = Zeros(dips[simple], np.ones(simple.sum(), np.intp), factor.noise / slope[simple])
    repeated = _clusters(factor, dips[quiet & ~simple])
    zeros = merge([singles, repeated.take(repeated.order > 0)], add_orders=False)
    # A stretch of noise whose zeros cannot be counted still parts two lobes.
    uncounted = np.sort(repeated.t[repeated.order == 0])
    uncounted = uncounted[np.diff(uncounted, prepend=-np.inf) > factor.step]
    return zeros, np.sort(np.append(dips[~quiet], uncounted)), peaks
