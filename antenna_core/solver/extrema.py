"""Finds every peak and dip of a smooth curve, all at once."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from ..common import Floats, Indices

# t of shape (count,) to rows of ln(power), its slope and its curvature.
LogCurve = Callable[[Floats], Floats]
# t, and the bracket of each, to a function's value and a step (Newton's or better) to its root.
Stepper = Callable[[Floats, Indices], tuple[Floats, Floats]]

_MAX_HALVINGS = 45
_FREE_NEWTON_STEPS = 12
_BOTH_ENDS = np.array([[0], [1]])
# The spacing of floats near t = 1, with room for a few roundings.
_FINEST_T = 2e-15


@np.errstate(divide="ignore", invalid="ignore", over="ignore")
def falling_roots(stepper: Stepper, low: Floats, high: Floats) -> Floats:
    """The root in each bracket of a function that is positive at `low` and negative at `high`.

    The ends are never evaluated, so they may be poles.
    """
    if not len(low):
        return low
    t, low, high = (low + high) / 2, low.copy(), high.copy()
    roots, active = np.empty(len(t)), np.arange(len(t))
    # Newton's method doubles the digits, so a step this short leaves no error to speak of.
    last_step = np.maximum(1e-9 * (high - low), _FINEST_T)
    for iteration in range(160):
        value, step = stepper(t, active)
        beyond = value > 0
        np.putmask(low, beyond, t)
        np.putmask(high, ~beyond, t)
        new = t + step
        landed = np.abs(step) <= last_step
        done = landed | (high - low <= _FINEST_T) | (value == 0)
        if finished := np.count_nonzero(done):
            roots[active] = np.where(landed, np.minimum(np.maximum(new, low), high), t)
            if finished == len(t):
                return roots
        inside = done | ((new > low) & (new < high))
        if iteration > _FREE_NEWTON_STEPS and iteration % 2:
            new = (low + high) / 2
        elif np.count_nonzero(inside) < len(t):
            # A step past the far end suggests a root close to it; a step backward, nothing.
            edge = np.where(beyond, high, low)
            share = np.where(step * (edge - t) > 0, 1 / 8, 1 / 2)
            new = np.where(inside, new, edge + share * (t - edge))
        t = new
        if finished:
            keep = ~done
            active, t, low, high, last_step = (v[keep] for v in (active, t, low, high, last_step))
    roots[active] = t
    return roots


def _may_hide_turns(left: Floats, right: Floats) -> NDArray[np.bool_]:
    """Whether each cell could hold more than one turn.

    It could if the cubic through its end slopes might cross zero twice, or if it is crowded.
    """
    top = np.maximum(left[1], right[1])
    third = (right[0] - left[0]) / 3
    (slope_a, bend_a), (slope_b, bend_b) = (
        np.exp(end[1] - top) * np.array([end[2], end[2] ** 2 + end[3]]) for end in (left, right)
    )
    polygon = np.array([slope_a, slope_a + third * bend_a, slope_b - third * bend_b, slope_b])
    rising = polygon > 0
    crossings: NDArray[np.bool_] = (rising[1:] != rising[:-1]).sum(axis=0) > 1
    # Each end senses how far off a lone zero would be. Several together seem nearer than that,
    # and make the power too sharp a curve for the cubic.
    reach = sum(
        1 / np.maximum(np.maximum(np.abs(end[2]) / 2, np.sqrt(np.abs(end[3]) / 2)), 1e-100)
        for end in (left, right)
    )
    return (crossings | (reach < 2 * third)) & (third > 1e-14)


def _may_hide_turns_by_a_null(left: Floats, right: Floats) -> NDArray[np.bool_]:
    """Whether each cell that ends in a null could hold a turn that its other end does not show.

    It could unless the null alone accounts for the slope and the curvature there.
    """
    null_first = np.isinf(left[1])
    knot = np.where(null_first, right, left)
    gap = np.where(null_first, 1, -1) * (right[0] - left[0])
    pull = knot[2] * gap
    return (np.abs(pull + knot[3] * gap**2) >= pull / 2) & (np.abs(gap) > 1e-9)


def _refine(curve: LogCurve, points: Floats, floor: float) -> Floats:
    """Halve cells until each holds at most one turn. Rows of `points`: t, then the curve's."""
    smooth = np.isfinite(points[1])
    cells = np.flatnonzero(smooth[:-1] | smooth[1:])
    left, right, found = points[:, cells], points[:, cells + 1], [points]
    for _ in range(_MAX_HALVINGS):
        by_null = np.isinf(left[1] + right[1])
        with np.errstate(invalid="ignore"):
            split = _may_hide_turns(left, right)
        if by_null.any():
            split[by_null] = _may_hide_turns_by_a_null(left[:, by_null], right[:, by_null])
        if not split.any():
            break
        left, right = left[:, split], right[:, split]
        t = (left[0] + right[0]) / 2
        middle = np.concatenate([t[None], curve(t)])
        loud = middle[1] > floor
        left, middle, right = left[:, loud], middle[:, loud], right[:, loud]
        found.append(middle)
        left, right = np.concatenate([left, middle], 1), np.concatenate([middle, right], 1)
    if len(found) == 1:
        return points
    points = np.concatenate(found, axis=1)
    return points[:, np.argsort(points[0])]


def _without_terraces(curve: LogCurve, peaks: Floats, dips: Floats) -> tuple[Floats, Floats]:
    """Drop the peak and dip that rounding leaves where a slope levels off without turning."""
    t = np.concatenate([peaks, dips])
    order = np.argsort(t)
    real = np.ones(len(t), dtype=bool)
    # The higher a terrace's order, the wider it is.
    close = ((np.diff(t[order]) < 0.02) & np.diff(order < len(peaks))).nonzero()[0]
    if not len(close):
        return peaks, dips
    pairs = np.column_stack([order[close], order[close + 1]])
    levels = curve(t[pairs].ravel())[0].reshape(-1, 2)
    # A sum's rounding weighs more on a weak field.
    noise = 1e-13 + 2e-15 * np.exp(np.minimum(-levels.max(axis=1) / 2, 13))
    for pair in pairs[np.ptp(levels, axis=1) < noise]:
        if real[pair].all():
            real[pair] = False
    return peaks[real[: len(peaks)]], dips[real[len(peaks) :]]


def turning_points(
    curve: LogCurve, knots: Floats, nulls: Floats, *, concave: bool, floor: float
) -> tuple[Floats, Floats]:
    """The peaks and the dips between the outermost of `knots` and the rising `nulls`.

    A `concave` curve has one peak between nulls and needs its two ends only. Any other
    needs several knots to a lobe. Below ln(power) = `floor` the slope is rounding noise.
    """
    points = np.zeros((4, len(nulls)))
    points[0], points[1] = nulls, -np.inf
    if len(knots):
        at_knots = np.concatenate([knots[None], curve(knots)])
        points = np.concatenate([at_knots[:, at_knots[1] > floor], points], axis=1)
        points = points[:, points[0].argsort()]
    if not concave:
        points = _refine(curve, points, floor)
    t, is_null, rising = points[0], np.isinf(points[1]), points[2] > 0
    leaves_rising, arrives_rising = (rising | is_null)[:-1], rising[1:]

    turns = (leaves_rising != arrives_rising).nonzero()[0]
    low, high, is_peak = t[turns], t[turns + 1], leaves_rising[turns]
    walls = np.where(is_null, t, np.inf)[turns + _BOTH_ENDS]

    def toward_peak(at: Floats, _: Indices) -> tuple[Floats, Floats]:
        rows = curve(at)
        return rows[1], -rows[1] / rows[2]

    def between_nulls(at: Floats, brackets: Indices) -> tuple[Floats, Floats]:
        # Newton on the slope times the distances to its poles, which is nearly straight.
        _, slope, bend = curve(at)
        poles = 1 / (at - walls.take(brackets, axis=1))
        return slope, -slope / (bend + slope * (poles[0] + poles[1]))

    def toward_either(at: Floats, brackets: Indices) -> tuple[Floats, Floats]:
        level, slope, bend = curve(at)
        peak = is_peak[brackets]
        # To a dip, Newton on the power itself, whose slope has no pole at a null.
        value = np.where(peak, slope, np.where(level > -80, -slope, 0))
        return value, -slope / np.where(peak, bend, slope**2 + bend)

    stepper = toward_either if not is_peak.all() else between_nulls if concave else toward_peak
    roots = falling_roots(stepper, low, high)
    peaks, dips = roots[is_peak], roots[~is_peak]
    if floor > -np.inf and len(peaks):
        peaks = peaks[curve(peaks)[0] > floor]
    return (peaks, dips) if concave else _without_terraces(curve, peaks, dips)
