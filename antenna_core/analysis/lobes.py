"""Names each maximum of a cut or of a line: main, grating or side.

A shaped beam, a difference pattern and kept beams have several tops. All but the main one are of
kind "beam".
"""

import math
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Literal

import numpy as np

from ..common import Floats, Indices
from ..model.aperture import Aperture
from ..model.cuts import Cut, angle_at, angle_toward, coordinate, line_cut
from ..model.elements import ISOTROPIC
from ..model.geometry import TOLERANCE_WL, UP, is_parallel
from ..solver import factors
from ..solver.cut_trace import array_factor, trace_cut
from ..solver.lattice import in_step, repeats
from ..solver.line_summits import as_line
from ..solver.peak import sphere_peak
from ..solver.sphere import sphere_field
from ..solver.zeros import NOTHING, SAME_T

LobeKind = Literal["main", "beam", "grating", "side"]
# t of principal lobe 0 if it is in view, and of all the principal lobes that are.
Principals = tuple[float | None, Floats]

# Levels this close in ln(power) are a tie: rounding parts equal lobes 100 dB down by 1e-10.
TIE = 1e-8
# A short dipole's field 20° from its axis, 9 dB down. A weaker direction is near a null.
NEAR_NULL_FIELD = math.sin(math.radians(20)) + 1e-9
IN_NULL_FIELD = 1e-6
# A difference pattern's two lobes are within this of one height in ln(power): 6 dB.
_PARTNERS = 1.4


def _lobe_numbers(aperture: Aperture, cut: Cut, t: Floats) -> Indices:
    """Which lobe of the array factor each t falls in."""
    factor = array_factor(aperture.bare, cut)
    edges = np.sort(np.concatenate([factor.zeros.t, factor.dips]))
    if aperture.ground and aperture.axis is None and cut.zero[2]:
        # A level array's factor turns at the horizon, and a peak there is of the lobe above.
        t = t - 1e-7 * np.sign(np.sin(2 * np.pi * t))
    if cut.mirrored:
        return edges[np.abs(edges) < 1].searchsorted(t)
    return np.searchsorted(edges, t - np.floor(t - factors.SEAM)) % max(len(edges), 1)


def _pitch_wl(offsets_wl: Floats) -> float:
    """The longest step of which every gap is a multiple, by Euclid's method; 0 for none."""
    pitch = 0.0
    for gap in np.unique(np.diff(np.sort(offsets_wl))).tolist():
        while gap > TOLERANCE_WL:
            pitch, gap = gap, abs(math.remainder(pitch, gap))
    return pitch if pitch > 1e-6 else 0.0


def live_stride(line: Aperture) -> int:
    """How many places apart a row's live elements repeat: 2 if every other one is off."""
    (row,) = line.rows
    if row.polynomial.exact:
        return 1
    return max(int(np.gcd.reduce(np.diff(np.flatnonzero(row.polynomial.parts[0][0])))), 1)


@lru_cache(maxsize=8)
def _progressive_principals(aperture: Aperture) -> Principals | None:
    """None unless the array is a line whose phases, as written, rise evenly along it."""
    if aperture.axis is None:
        return None
    if aperture.rows:
        (row,) = aperture.rows
        zeroth = row.step_deg / 360 / row.spacing_wl
        pitch_wl = row.spacing_wl * live_stride(aperture)
    else:
        offsets_wl = sphere_field(aperture.bare).positions_wl @ aperture.axis
        turns = aperture.asked_phases_deg[aperture.live] / 360
        first, last = np.argmin(offsets_wl), np.argmax(offsets_wl)
        zeroth = float((turns[last] - turns[first]) / (offsets_wl[last] - offsets_wl[first]))
        if np.ptp(turns - zeroth * offsets_wl) > 1e-9:
            return None
        pitch_wl = _pitch_wl(offsets_wl)
    t = np.array([zeroth])
    if pitch_wl:
        t, _ = factors.repeats_in_view(np.zeros(1), -pitch_wl, math.fmod(zeroth * pitch_wl, 1))
    return zeroth if abs(zeroth) <= 1 + SAME_T else None, t[np.abs(t) <= 1 + SAME_T]


def lobe_zero(aperture: Aperture, beams: Floats) -> int:
    """Which of some equal beams is lobe 0.

    It is the one whose delays the phases undo as written, whole turns included. Failing that,
    it is the one that needs the least delay, and then the one that the element favours.
    """
    if len(beams) == 1:
        return 0
    positions_wl = sphere_field(aperture.bare).positions_wl
    spread = np.cov(
        np.vstack([positions_wl.T, aperture.asked_phases_deg[aperture.live] / 360]), ddof=0
    )
    with_phases = np.column_stack([beams, np.ones(len(beams))])
    left_over = ((with_phases @ spread) * with_phases).sum(axis=1)
    delay = ((beams @ spread[:3, :3]) * beams).sum(axis=1)
    favour = np.round(aperture.lone_field(beams), 9)
    return int(np.lexsort((-favour, np.round(delay, 9), left_over > 1e-6))[0])


def _holds_a_beam(aperture: Aperture, cut: Cut, log_top: float) -> bool:
    """Whether a cut that misses the aim runs through the beam or a repeat of it all the same."""
    if log_top > sphere_peak(aperture.bare)[1] - 1e-7:
        return True
    if aperture.aim is None or as_line(aperture):
        return False
    gratings = repeats(sphere_field(aperture.bare), aperture.aim)
    return any(angle_toward(cut, direction) is not None for direction in gratings)


def _general_principals(aperture: Aperture, cut: Cut) -> Principals:
    """The beam, and the peaks of the array factor at which every element's phase repeats it."""
    alone, field = trace_cut(aperture.bare, cut), sphere_field(aperture.bare)
    peaks, levels = alone.profile.peaks, alone.profile.peak_levels
    if not len(peaks):
        return None, NOTHING
    toward = alone.directions(peaks)
    aim_deg = None if aperture.aim is None else angle_toward(cut, aperture.aim)
    if aim_deg is None:
        top = np.flatnonzero(levels > levels.max() - 1e-7)
        beam = top[lobe_zero(aperture, toward[top])]
    else:
        beam = np.argmax(toward @ alone.directions(coordinate(cut, [aim_deg]))[0])
    equal = np.flatnonzero(np.abs(levels - levels[beam]) < 1e-7)
    if len(equal) > 1:
        equal = equal[in_step(field, toward[equal], toward[beam])]
        # The beam's image in the array's own plane has the same paths, and is no grating lobe.
        longer_wl = np.ptp((toward[equal] - toward[beam]) @ field.positions_wl.T, axis=1)
        equal = equal[(longer_wl > 1e-6) | (equal == beam)]
    is_beam = aim_deg is not None or levels[beam] > -1e-9
    if aperture.split and levels[beam] < sphere_peak(aperture.bare)[1] - _PARTNERS:
        # The cut runs along the null between the two lobes.
        return None, NOTHING
    # Side lobes repeat one another too.
    if is_beam or (len(equal) > 1 and _holds_a_beam(aperture, cut, levels[beam])):
        return float(peaks[beam]), peaks[equal]
    return None, NOTHING


def _places(aperture: Aperture, cut: Cut, peaks: Floats) -> list[tuple[int, int]]:
    """Each peak's index, with the lobe of the array factor that it belongs to."""
    places = list(enumerate(_lobe_numbers(aperture, cut, peaks).tolist()))
    if aperture.ground and aperture.axis is not None and is_parallel(aperture.axis, UP):
        # The ground throws a mast's downward beams up again.
        places += enumerate(_lobe_numbers(aperture, cut, -peaks).tolist())
    return places


def _designed_beams(line: Aperture, cut: Cut, peaks: Floats) -> dict[int, list[int]]:
    """The peaks of a line whose beam covers a stretch of ψ, by the order of each repeat in view."""
    (row,), places, beams = line.rows, _places(line, cut, peaks), {}
    low, high = ((edge_deg - row.step_deg) / 360 for edge_deg in row.beam_deg)
    reach = row.spacing_wl * (1 + SAME_T)
    for order in range(math.ceil(-reach - high), math.floor(reach - low) + 1):
        t = np.clip(-(np.array([high, low]) + order) / row.spacing_wl, -1, 1)
        first, last = _lobe_numbers(line, cut, t).tolist()
        if among := [k for k, lobe in places if first <= lobe <= last]:
            beams[order] = among
    return beams


def highest_in_each_lobe(aperture: Aperture, cut: Cut) -> Indices:
    """For each peak of the cut, the highest one in the same lobe of the array factor."""
    profile = trace_cut(aperture, cut).profile
    lobes = _lobe_numbers(aperture, cut, profile.peaks)
    return np.where(lobes[:, None] == lobes, profile.peak_levels.round(8), -np.inf).argmax(axis=1)


def _with_partners(aperture: Aperture, cut: Cut, peaks: Floats, kinds: list[LobeKind]) -> None:
    """A grid's difference pattern has its beams in pairs, of one height in the array factor."""
    tops = sorted({*highest_in_each_lobe(aperture, cut).tolist(), kinds.index("main")})
    levels = array_factor(aperture.bare, cut).level(peaks)
    toward = cut.directions(angle_at(cut, peaks))
    nearness = toward[:, 2] if aperture.aim is None else toward @ aperture.aim
    named = [place for place, k in enumerate(tops) if kinds[k] != "side"]
    for place in sorted(named, key=lambda place: kinds[tops[place]] != "main") if tops[1:] else ():
        k, steps = tops[place], (place - 1, place + 1)
        beside = [tops[j % len(tops)] for j in steps if 0 <= j < len(tops) or not cut.mirrored]
        partner = max(beside, key=lambda j: (levels[j].round(6), nearness[j]))
        is_free = kinds[k] == "main" or (kinds[k], kinds[partner]) == ("grating", "side")
        if is_free and levels[partner] > levels[k] - _PARTNERS:
            kinds[partner] = "beam" if kinds[k] == "main" else "grating"
    pair = [k for k in tops if kinds[k] in ("main", "beam")]
    heights = trace_cut(aperture, cut).profile.peak_levels
    if heights[top := max(pair, key=heights.__getitem__)] > heights[kinds.index("main")] + TIE:
        kinds[kinds.index("main")], kinds[top] = "beam", "main"


def _is_on_the_beam(aperture: Aperture, direction: Floats) -> bool:
    """Whether a flat array's factor falls all the way from the aim to this direction."""
    if aperture.aim is None or aperture.axis is not None:
        return False
    flat = np.linspace(aperture.aim[:2], direction[:2], 33)
    way = np.column_stack([flat, np.sqrt(np.maximum(1 - (flat**2).sum(axis=1), 0))])
    return bool((np.diff(sphere_field(aperture.bare).log_power(way)) < 0).all())


def _kept_places(aperture: Aperture, cut: Cut, kept: Floats) -> tuple[Floats, Floats]:
    """t of the kept directions that lie in the cut, and t of their repeats."""
    field = sphere_field(aperture.bare)
    if (axis := aperture.axis) is not None:
        own, pitch_wl = -kept @ axis, _pitch_wl(field.positions_wl @ axis)
        orders = np.arange(1, math.floor(2 * pitch_wl + SAME_T) + 1) / (pitch_wl or 1)
        t = np.add.outer(own, np.concatenate([-orders, orders])).ravel()
        return np.clip(own, -1, 1), t[np.abs(t) <= 1 + SAME_T]

    def in_the_cut(directions: Iterable[Floats]) -> Floats:
        angles_deg = (angle_toward(cut, each) for each in directions)
        return coordinate(cut, [at for at in angles_deg if at is not None])

    return in_the_cut(kept), in_the_cut(
        [] if as_line(aperture) else (r for at in kept for r in repeats(field, at))
    )


def _with_kept_beams(
    aperture: Aperture, cut: Cut, peaks: Floats, kinds: list[LobeKind], levels: list[float]
) -> None:
    if aperture.kept is None:
        return
    places = _places(aperture, cut, peaks)
    own, repeated = _kept_places(aperture, cut, aperture.kept)
    named: tuple[tuple[LobeKind, Floats], ...] = ("beam", own), ("grating", repeated)
    for kind, t in named:
        for number in _lobe_numbers(aperture, cut, t).tolist():
            among = [k for k, lobe in places if lobe == number]
            if among and kinds[top := max(among, key=levels.__getitem__)] == "side":
                kinds[top] = kind


def _named(
    aperture: Aperture, cut: Cut, peaks: Floats, levels: list[float], ranks: Sequence[float]
) -> list[LobeKind]:
    """Of lobes that tie, one on the beam's own slope is taken, or else the one of lowest rank."""
    kinds: list[LobeKind] = ["side"] * len(peaks)
    if not kinds:
        return kinds

    def highest(among: Sequence[int]) -> int:
        least = max(levels[k] for k in among) - TIE
        tied = [k for k in among if levels[k] > least]
        if tied[1:] and aperture.aim is not None and angle_toward(cut, aperture.aim) is None:
            toward = cut.directions(angle_at(cut, peaks))
            tied = [k for k in tied if _is_on_the_beam(aperture, toward[k])] or tied
        return min(tied, key=ranks.__getitem__)

    in_beam: list[int] = []
    zeroth = None
    has_lobes = not math.isinf(array_factor(aperture.bare, cut).step)
    is_line = aperture.axis is not None and len(aperture.rows) == 1
    if has_lobes and is_line and aperture.rows[0].beam_deg != (0, 0):
        designed = _designed_beams(aperture, cut, peaks)
        repeated = {k for among in designed.values() for k in among}
        main = highest(designed.get(0) or list(repeated) or range(len(peaks)))
        own = designed.get(0) or next((among for among in designed.values() if main in among), [])
        for among in designed.values():
            # The repeat of a sector is one grating lobe, however many ripples it has.
            others = [k for k in among if k not in own]
            gratings = others if aperture.split or not others else [highest(others)]
            for k in among:
                kinds[k] = "grating" if k in gratings or kinds[k] == "grating" else "beam"
        kinds[main] = "main"
        return kinds
    if has_lobes:
        zeroth, principals = _progressive_principals(aperture) or _general_principals(aperture, cut)
        t = np.concatenate([principals, [] if zeroth is None else [zeroth]])
        numbers = _lobe_numbers(aperture, cut, t).tolist()
        members: dict[int, list[int]] = {lobe: [] for lobe in numbers}
        for k, lobe in _places(aperture, cut, peaks):
            if lobe in members:
                members[lobe].append(k)
        for among in filter(None, members.values()):
            kinds[highest(among)] = "grating"
        if zeroth is not None:
            in_beam = members[numbers[-1]]
    beams = [k for k, kind in enumerate(kinds) if kind == "grating"]
    main = highest(in_beam or beams or range(len(peaks)))
    if in_beam and aperture.axis is None:
        aimed = cut.directions(angle_at(cut, np.array(zeroth)))
        sides = [level for level, kind in zip(levels, kinds, strict=True) if kind == "side"]
        if is_lost_in_a_null(aperture, aimed, max(sides, default=-math.inf) - levels[main]):
            remnant, main = main, highest(range(len(peaks)))
            kinds[remnant] = kinds[main]
    kinds[main] = "main"
    if aperture.split and has_lobes and zeroth is not None:
        _with_partners(aperture, cut, peaks, kinds)
    if has_lobes:
        _with_kept_beams(aperture, cut, peaks, kinds, levels)
    return kinds


def is_lost_in_a_null(aperture: Aperture, aimed: Floats, log_side_over_beam: float) -> bool:
    """Whether the element or the ground leaves too little of the aimed beam to be the main lobe.

    It does if the aim is in its null, or so near it that a side lobe has twice the power.
    """
    if aperture.element.isotropic:
        return False
    field = aperture.lone_field(aimed[None]).item()
    return field < IN_NULL_FIELD or (field < NEAR_NULL_FIELD and log_side_over_beam > math.log(2))


def line_kinds(
    line: Aperture, axis: Floats, directions: Floats, levels: Floats, ranks: Sequence[float]
) -> list[LobeKind]:
    """The kinds of a line's lobes toward any directions, by their angles from its axis."""
    t = np.clip(-directions @ axis, -1, 1)
    return _named(line, line_cut(axis, ISOTROPIC), t, levels.tolist(), ranks)


@lru_cache(maxsize=8)
def cut_kinds(aperture: Aperture, cut: Cut) -> Sequence[LobeKind]:
    """The kind of each of the peaks of the cut's profile. A tie goes to the smaller angle."""
    profile = trace_cut(aperture, cut).profile
    angles_deg = angle_at(cut, profile.peaks)
    if aperture.axis is not None and not cut.mirrored:
        toward = cut.directions(angles_deg)
        return line_kinds(aperture, aperture.axis, toward, profile.peak_levels, angles_deg.tolist())
    return _named(aperture, cut, profile.peaks, profile.peak_levels.tolist(), angles_deg.tolist())
