"""What the hardware costs, in words: the level, errors, subarrays and the lattice."""

import math
from contextlib import suppress
from dataclasses import replace

from ..analysis.beam import can_steer
from ..analysis.design import null_levels_db
from ..analysis.lattices import scan_range
from ..analysis.levels import level_budget
from ..analysis.results import Analysis
from ..analysis.scatter import BAND_PERCENT
from ..analysis.sphere import sphere_lobes
from ..analysis.squint import half_power_band
from ..analysis.subarrays import group_count
from ..common import ArrayError
from ..formats import AngleText, brief, counted, decibels, fixed, joined
from ..model.arrays import Array, TaperedArray, aperture_of
from ..model.layouts.grid import PlanarArray
from ..model.pipeline import without
from ..model.steps import errors, off, subarray

_PEAK = "Peak level: {level} dB against full drive."
_SHARES = "It comes from: {shares}."
_LABELS = {
    **dict.fromkeys(("element", "patch"), "the element's pattern (scan loss)"),
    "gains": "own gains and phases",
}
_OVERDRIVEN = "One element is at {gain} times full drive. For percentages, end the list with %."
_FLOOR = "The errors scatter a mean floor of {floor} under the error-free beam."
_BAND = "On the plots it is dotted, and {percent} % of all draws lie in the shaded band."
_SIDE_LOBES = "In this draw, the side lobes go from {was} to {now}."
_NULLS = "In this draw, the placed null is left at {levels}."
_STEP = "One such step between neighbours steers the beam {angle}° from broadside."
_NO_STEP = "One such step between neighbours already steers the beam out of view."
_HYBRID = (
    "This needs {groups} in place of {count}. With phase shifters alone, the band is {band} %."
)
_RANGE = "The beam can scan {angle}° from z, in any azimuth, before a grating lobe's peak enters."
_WHOLE_RANGE = "The beam can scan to the horizon before a grating lobe's peak enters."
_NO_RANGE = "A grating lobe is in view even when the beam points along z."
_SAVING = (
    "For the same area and scan range, a square lattice needs {square} elements and an equilateral "
    "triangular one {triangular}. That saves {saved}. In a large array, the saving is 13.4 %."
)


def _signed(level_db: float) -> str:
    return f"{'+' if level_db > 0 else ''}{fixed(level_db)} dB"


def budget_note(result: Analysis) -> str:
    """Where the decibels went."""
    shares = [
        f"{_LABELS.get(share.step, share.label)} {_signed(share.level_db)}"
        for share in level_budget(result.array)
        if abs(share.level_db) >= 0.005
    ]
    peak = _PEAK.format(level=_signed(round(result.peak_level_db, 2)).removesuffix(" dB"))
    sentences = [peak, _SHARES.format(shares=joined(shares))] if shares else [peak]
    if (gain := float(result.array._feed_before(off.STEP).amplitudes.max())) > 1.005:
        sentences.append(_OVERDRIVEN.format(gain=brief(gain)))
    return " ".join(sentences)


def floor_note(result: Analysis, angle: AngleText, *, is_drawn: bool = False) -> str:
    """The floor of random errors, and what is left of the side lobes and of any placed nulls."""
    array = result.array
    # Adapted weights depend on the errors, which the floor's formula does not allow for.
    if (floor_db := result.error_floor_db) is None or array.adapt != "none":
        return ""
    sentences = [_FLOOR.format(floor=decibels(-floor_db))]
    sentences += [_BAND.format(percent=BAND_PERCENT)] if is_drawn else []
    with suppress(ArrayError):
        was_db = sphere_lobes(aperture_of(without(array, errors.STEP))).sll_db
        if was_db is not None and (now_db := result.sphere_sll_db) is not None:
            sentences.append(_SIDE_LOBES.format(was=decibels(was_db), now=decibels(now_db)))
    if array.null_at_deg:
        left = zip(null_levels_db(array, result.cut).tolist(), array.null_at_deg, strict=True)
        levels = [f"{decibels(level_db)} at {angle(at_deg)}" for level_db, at_deg in left]
        sentences.append(_NULLS.format(levels=joined(levels)))
    return " ".join(sentences)


def smallest_step_deg(array: TaperedArray) -> float | None:
    """sin θ = (360° / 2^bits) / kd, at the design frequency. None if that is out of view."""
    sine = 1 / (2**array.bits * array.d_wl)
    return math.degrees(math.asin(sine)) if sine <= 1 else None


def step_note(array: Array) -> str:
    if not (array.bits and isinstance(array, TaperedArray) and can_steer(array) and array.n > 1):
        return ""
    angle_deg = smallest_step_deg(array)
    return _NO_STEP if angle_deg is None else _STEP.format(angle=brief(angle_deg, 3))


def hybrid_note(array: Array) -> str:
    """What a delay for each subarray saves, against a delay for each element and against none."""
    if array.steering != "hybrid" or not subarray.STEP.is_on(array):
        return ""
    band = half_power_band(replace(without(array, subarray.STEP), steering="phase"))
    if band is None or band.low_is_open or band.high_is_open:
        return ""
    groups, percent = counted(group_count(array), "time delay"), 100 * (band.high - band.low)
    return _HYBRID.format(groups=groups, count=len(array.currents), band=brief(percent, 3))


def lattice_note(grid: PlanarArray) -> str:
    found = scan_range(grid)
    if found.scan_deg is None:
        return _NO_RANGE
    reach = (
        _WHOLE_RANGE if found.scan_deg > 89.95 else _RANGE.format(angle=fixed(found.scan_deg, 1))
    )
    saved = found.square - found.triangular
    saving = _SAVING.format(square=found.square, triangular=found.triangular, saved=saved)
    return f"{reach} {saving}" if saved else reach
