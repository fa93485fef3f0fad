"""Decides whether the pattern turns at the very end of a stretch of the cut."""

import numpy as np

from ..common import Floats
from .extrema import LogCurve
from .zeros import SAME_T

# How far from an end to look, in steps. The flatter the end, the farther.
_INSETS = np.array([1e-3, 1e-2, 1e-1, 1.0])
_OFFSETS = np.concatenate([[0], -_INSETS, _INSETS])


def settle_ends(
    curve: LogCurve,
    ends: list[tuple[float, int]],
    turns: tuple[Floats, Floats],
    floor: float,
    step: float,
) -> tuple[Floats, Floats]:
    """Move turns that rounding left beside an end onto it, and add the ends that are peaks.

    Each end comes with the way that leads out, +1 or −1. `turns` are the peaks and the dips.
    """
    peaks, dips = turns
    t = np.concatenate([end + out * step * _OFFSETS for end, out in ends])
    rows = curve(t).reshape(3, len(ends), -1).transpose(1, 0, 2).tolist()
    for (end, out), (levels, slopes, bends) in zip(ends, rows, strict=True):
        level, slope, bend = levels[0], slopes[0], bends[0]
        k = next(
            (k for k in range(1, len(_INSETS)) if abs(levels[k] - level) > 1e-12), len(_INSETS)
        )
        inset, inner, outer = step * _INSETS[k - 1], slopes[k], slopes[k + len(_INSETS)]
        # At a flat end the slope and the curvature are both noise, so its neighbours decide.
        if flat := abs(slope) + abs(bend) * inset < 1e-3 * abs(inner) < 1e-3:
            is_peak, is_dip = inner * out > 0, inner * out < 0 < outer * out
        elif abs(slope) <= SAME_T * abs(bend):
            is_peak, is_dip = bend < 0, bend > 0
        else:
            is_peak, is_dip = slope * out > 0, False
        reach = inset if flat else SAME_T
        peaks, dips = (t[np.abs(t - end) > reach] if len(t) else t for t in (peaks, dips))
        if level > floor and is_peak:
            peaks = np.concatenate([peaks, [end]])
        elif level > floor and is_dip:
            dips = np.concatenate([dips, [end]])
    return np.sort(peaks), np.sort(dips)
