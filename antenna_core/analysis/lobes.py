"""Names each maximum: main, grating or side."""

import math
from collections.abc import Sequence

import numpy as np

from ..common import Floats, Indices
from ..model.arrays import Array, LinearArray
from ..model.cuts import Cut, angle_at, angle_toward, array_axis, coordinate, spacing_along_wl
from ..model.geometry import TOLERANCE_WL
from ..solver import factors
from ..solver.profile import trace
from ..solver.solution import Solution
from ..solver.sphere import SphereField
from ..solver.zeros import NOTHING, SAME_T
from .results import LobeKind

# Levels this close in ln(power) are a tie: rounding parts equal lobes 100 dB down by 1e-10.
_TIE = 1e-8


def _lobe_numbers(solution: Solution, t: Floats) -> Indices:
    """Which lobe of the array factor each t falls in."""
    factor = solution.array_factor
    edges = np.sort(np.concatenate([factor.zeros.t, factor.dips]))
    if solution.cut.mirrored:
        return edges[np.abs(edges) < 1].searchsorted(t)
    return np.searchsorted(edges, t - np.floor(t - factors.SEAM)) % max(len(edges), 1)


def _pitch_wl(offsets_wl: Floats) -> float:
    """The longest step of which every gap is a multiple, by Euclid's method; 0 for none."""
    pitch = 0.0
    for gap in np.unique(np.diff(np.sort(offsets_wl))).tolist():
        while gap > TOLERANCE_WL:
            pitch, gap = gap, abs(math.remainder(pitch, gap))
    return pitch if pitch > 1e-6 else 0.0


def _progressive_principals(array: Array, cut: Cut) -> tuple[float | None, Floats] | None:
    """t of principal lobe 0 if it is visible, and of all the visible principal lobes.

    None unless the array is a line whose phases, as written, rise evenly along it.
    """
    if not cut.mirrored or array_axis(array) is None:
        return None
    if isinstance(array, LinearArray):
        spacing_wl = spacing_along_wl(array, cut)
        zeroth, pitch_wl = array.phase_step_deg / 360 / spacing_wl, abs(spacing_wl)
    else:
        live = array.amplitudes > 0
        offsets_wl = (array.positions_wl[live] - array.centre_wl) @ cut.directions(cut.start_deg)
        turns = array.feed_phases_deg[live] / 360
        first, last = np.argmin(offsets_wl), np.argmax(offsets_wl)
        zeroth = float((turns[last] - turns[first]) / (offsets_wl[last] - offsets_wl[first]))
        if np.ptp(turns - zeroth * offsets_wl) > 1e-9:
            return None
        pitch_wl = _pitch_wl(offsets_wl)
    t = np.array([zeroth])
    if pitch_wl:
        t, _ = factors.repeats_in_view(np.zeros(1), -pitch_wl, math.fmod(zeroth * pitch_wl, 1))
    return zeroth if abs(zeroth) <= 1 + SAME_T else None, t[np.abs(t) <= 1 + SAME_T]


def _general_principals(array: Array, solution: Solution) -> tuple[float | None, Floats]:
    """The beam, and the peaks of the array factor at which every element's phase repeats it."""
    cut, field = solution.cut, SphereField(array)
    alone = solution.profile
    if not math.isinf(solution.element_factor.step):
        alone = trace(solution.array_factor, factors.constant(), mirrored=cut.mirrored)
    if not len(alone.peaks):
        return None, NOTHING

    def delays(t: Floats) -> Floats:
        return cut.directions(angle_at(cut, t)) @ field.positions_wl.T

    steered_deg = None if array.beam_direction is None else angle_toward(cut, array.beam_direction)
    if steered_deg is None:
        top = np.flatnonzero(alone.peak_levels > alone.peak_levels.max() - 1e-7)
        # Of equal beams, lobe 0 is the one whose delays the phases undo as written, whole
        # turns included. Failing that, it is the one that needs the least delay.
        paths = delays(alone.peaks[top])[:, field.currents != 0]
        left_over = (paths + array.feed_phases_deg[field.currents != 0] / 360).var(axis=1)
        beam = top[np.lexsort((np.round(paths.var(axis=1), 9), left_over > 1e-6))[0]]
    else:
        aim = cut.directions(angle_at(cut, coordinate(cut, [steered_deg])))[0]
        beam = np.argmax(cut.directions(angle_at(cut, alone.peaks)) @ aim)
    equal = alone.peaks[np.abs(alone.peak_levels - alone.peak_levels[beam]) < 1e-7]
    slip = np.exp(2j * np.pi * (delays(equal) - delays(alone.peaks[[beam]])))
    repeats = equal[np.abs(slip @ np.abs(field.currents)) > 1 - 1e-9]
    anchored = steered_deg is not None or len(repeats) > 1 or alone.peak_levels[beam] > -1e-9
    return (float(alone.peaks[beam]), repeats) if anchored else (None, NOTHING)


def lobe_kinds(array: Array, solution: Solution, angles_deg: list[float]) -> list[LobeKind]:
    """The kind of each of the profile's peaks, which stand at `angles_deg`."""
    peaks, levels = solution.profile.peaks, solution.profile.peak_levels.tolist()
    kinds: list[LobeKind] = ["side"] * len(peaks)
    if not kinds:
        return kinds

    def highest(among: Sequence[int]) -> int:
        least = max(levels[k] for k in among) - _TIE
        return min((k for k in among if levels[k] > least), key=angles_deg.__getitem__)

    in_beam: list[int] = []
    if not math.isinf(solution.array_factor.step):
        progressive = _progressive_principals(array, solution.cut)
        zeroth, principals = progressive or _general_principals(array, solution)
        t = np.concatenate([peaks, principals, [] if zeroth is None else [zeroth]])
        numbers = _lobe_numbers(solution, t).tolist()
        members: dict[int, list[int]] = {lobe: [] for lobe in numbers[len(peaks) :]}
        for k, lobe in enumerate(numbers[: len(peaks)]):
            if lobe in members:
                members[lobe].append(k)
        for among in filter(None, members.values()):
            kinds[highest(among)] = "grating"
        if zeroth is not None:
            in_beam = members[numbers[-1]]
    kinds[highest(in_beam or range(len(peaks)))] = "main"
    return kinds
