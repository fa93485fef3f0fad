"""Says in plain words where the beam points and what else the array does."""

import math
from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from ..analysis.results import Analysis, Maximum
from ..analysis.tradeoffs import RIVAL_DB, rival_from_rounding
from ..common import DB_PER_LOG_POWER, Floats, spherical_deg, unit_vectors
from ..model.arrays import LinearArray, PlanarArray, SteeredArray
from ..model.cuts import angle_toward, array_axis
from ..model.elements import ELEMENTS
from ..model.geometry import TOLERANCE_WL
from ..solver.solution import solve

AngleText = Callable[[float], str]
# Angles are printed to a tenth of a degree.
_NOTICED_DEG = 0.05
_NOTICED_DB = 0.05
# Within 20° of its axis, every element with a null is at least 9 dB down.
_NEAR_NULL_COSINE = math.cos(math.radians(20))
# What the page's two lines hold.
MAX_LENGTH = 260


def plain_degrees(angle_deg: float, decimals: int = 1) -> str:
    return f"{round(angle_deg, decimals) + 0.0:.15g}°".replace("-", "−")


def grating_free_spacing_wl(array: LinearArray) -> float | None:
    """The spacing at which a grating lobe appears, if the beam is kept where it is."""
    beam_deg = array.beam_angle_deg
    return None if beam_deg is None else 1 / (1 + abs(math.cos(math.radians(beam_deg))))


def grating_cosines(array: PlanarArray) -> Floats:
    """(u, v) of each visible grating lobe of a grid, of shape (count, 2)."""
    orders = [
        np.arange(-math.ceil(2 * spacing_wl), math.ceil(2 * spacing_wl) + 1) / spacing_wl
        if count > 1
        else np.zeros(1)
        for count, spacing_wl in zip(array.counts, array.spacings_wl, strict=True)
    ]
    shifts = np.stack(np.meshgrid(*orders), axis=-1).reshape(-1, 2)
    lobes = shifts[shifts.any(axis=1)] + array.beam_direction[:2]
    # A single row is blind across itself: its lobes are cones, which cross that axis at 0.
    lobes[:, np.array(array.counts) == 1] = 0
    return np.asarray(lobes[(lobes**2).sum(axis=1) <= 1 + 1e-12])


def _listed(angles_deg: Sequence[float], angle: AngleText) -> str:
    names = [angle(value) for value in angles_deg]
    if len(names) > 4:
        return f"{len(names)} grating lobes from {names[0]} to {names[-1]}"
    if len(names) == 1:
        return f"A grating lobe at {names[0]}"
    return f"Grating lobes at {', '.join(names[:-1])} and {names[-1]}"


def _decibels(level_db: float) -> str:
    return f"{round(level_db, 1) + 0.0:g} dB".replace("-", "−")


def _rival(result: Analysis, angle: AngleText) -> list[str]:
    """A side lobe as good as a second beam, such as a grating lobe's skirt, gets a warning."""
    if result.sll_db is None or result.sll_db < RIVAL_DB:
        return []
    sides = [lobe for lobe in result.maxima if lobe.kind == "side"]
    rival = max(sides, key=lambda lobe: round(lobe.level_db, 6))
    kind = "quantisation" if rival_from_rounding(result, rival) else "side"
    gap_db = round(result.sll_db, 1)
    level = f"{gap_db:g} dB above" if gap_db > 0 else f"only {-gap_db:g} dB below"
    return [
        f"A {kind} lobe at {angle(rival.angle_deg)} is "
        f"{level if gap_db else 'as strong as'} the main lobe."
    ]


def _spanning(result: Analysis, angle: AngleText, *, terse: bool) -> list[str]:
    """Explains a width with an edge on one side only, which an end-fire beam has by nature."""
    cut, main = result.cut, result.main
    if main is None or not cut.mirrored:
        return []
    if min(main.angle_deg - cut.start_deg, cut.stop_deg - main.angle_deg) < _NOTICED_DEG:
        return []
    outermost_nulls = [null.angle_deg for null in result.nulls[:1] + result.nulls[-1:]]
    open_ends = {
        name: cut.start_deg if edges[0] > main.angle_deg else cut.stop_deg
        for name, edges in (
            ("half-power", result.half_power_deg),
            ("null-to-null", outermost_nulls),
        )
        if edges and not edges[0] < main.angle_deg < edges[-1]
    }
    if not open_ends:
        return []
    name, end_deg = open_ends.popitem()
    widths = "Both widths run" if open_ends else f"The {name} width runs"
    mirror = "" if array_axis(result.array) is None else "the axis at "
    reach = "" if terse else ", taking in the beam's mirror image"
    return [f"{widths} through {mirror}{angle(end_deg)}{reach}."]


def _has_axial_null(array: LinearArray) -> bool:
    return array.axis == "z" and ELEMENTS[array.element].null_order > 0


def _moved(array: LinearArray, peak: str) -> str:
    if array.bits and _has_axial_null(array):
        return f"Phase rounding and the element move the peak to {peak}."
    shaper = "The element's pattern" if _has_axial_null(array) else "The taper"
    return f"{'Phase rounding' if array.bits else shaper} moves the peak to {peak}."


def _into_null(array: LinearArray, peak: str) -> str:
    if array.bits:
        return f"but the element has a null there and the peak is at {peak}."
    return f"but the element's null there moves the peak to {peak}."


def _steered(
    array: LinearArray, beam_deg: float, main_deg: float | None, angle: AngleText
) -> list[str]:
    moved = []
    if main_deg is not None and abs(main_deg - beam_deg) >= _NOTICED_DEG:
        moved = [_moved(array, angle(main_deg))]
    if beam_deg == 90:
        return [f"Broadside: the beam is at {angle(90)}, square to the array.", *moved]
    if beam_deg % 180:
        return [f"Scanned: the beam is steered to {angle(beam_deg)}.", *moved]
    both = math.isclose(2 * array.d_wl, round(2 * array.d_wl), abs_tol=1e-12)
    ends = f"both ends, {angle(0)} and {angle(180)}" if both else angle(beam_deg)
    if main_deg is not None and _has_axial_null(array):
        return [f"End-fire: the array factor points to {ends},", _into_null(array, angle(main_deg))]
    if both or moved:
        return [f"End-fire toward {ends}.", *moved]
    return [f"End-fire toward {ends}: the beam lies along the array."]


def _beyond_kd(
    array: LinearArray, main_deg: float | None, angle: AngleText, *, terse: bool
) -> list[str]:
    beta, kd = array.phase_step_deg, 360 * array.d_wl
    decimals = next((k for k in range(1, 12) if round(abs(beta), k) != round(kd, k)), 12)
    excess = f"exceeds kd = {plain_degrees(kd, decimals)}, so there is no scan angle."
    twin = array.within_a_turn()
    if (beam_deg := twin.beam_angle_deg) is not None:
        same = (
            f"β = {plain_degrees(beta, decimals)} is the same as "
            f"{plain_degrees(twin.phase_step_deg, decimals)}, so"
        )
        sentences = _repeated(twin, beam_deg, main_deg, angle)
        return [same, *sentences] if terse else [same, *sentences, f"As written, |β| {excess}"]
    outside = (
        f"The beam is outside visible space: |β| = {plain_degrees(abs(beta), decimals)} {excess}"
    )
    if main_deg is None:
        return [outside]
    # A uniform beam reaches 360°/N either side of its peak.
    flank = array.weighting == "uniform" and abs(beta) - kd < 360 / array.n < kd
    if flank and main_deg == (0 if beta < 0 else 180):
        return [
            outside,
            f"Its flank makes a narrower end-fire lobe at {angle(main_deg)}, "
            "as in the Hansen–Woodyard design.",
        ]
    return [outside, f"The highest lobe in view, at {angle(main_deg)}, counts as the main one."]


def _repeated(
    twin: LinearArray, beam_deg: float, main_deg: float | None, angle: AngleText
) -> list[str]:
    """Where the beam stands once β has lost its whole turns, as the end of a sentence."""
    stands = f"a beam stands at {angle(beam_deg)}."
    if main_deg is None or abs(main_deg - beam_deg) < _NOTICED_DEG:
        return [stands]
    peak, same_lobe = angle(main_deg), abs(twin.psi_deg(main_deg)) < 360 / twin.n
    other = f"The lobe at {peak} counts as the main one."
    if beam_deg % 180 == 0 and _has_axial_null(twin):
        points = f"the array factor points to {angle(beam_deg)},"
        if same_lobe:
            return [points, _into_null(twin, peak)]
        return [points, "into the element's null.", other]
    return [stands, _moved(twin, peak) if same_lobe else other]


def _linear(array: LinearArray, result: Analysis, angle: AngleText, *, terse: bool) -> list[str]:
    beam_deg, main = array.beam_angle_deg, result.main
    main_deg = main.angle_deg if main else None
    if beam_deg is None:
        sentences = _beyond_kd(array, main_deg, angle, terse=terse)
    else:
        sentences = _steered(array, beam_deg, main_deg, angle)
    if gratings := [lobe.angle_deg for lobe in result.grating_lobes]:
        advice = ""
        if not terse and (limit_wl := grating_free_spacing_wl(array)) is not None:
            # Rounded down, so that the advice holds as printed.
            shown_wl = math.floor(limit_wl * 1000 + 1e-9) / 1000
            them = "it" if len(gratings) == 1 else "them"
            advice = f"; d under {shown_wl:g} λ avoids {them} at this scan angle"
        sentences.append(f"{_listed(gratings, angle)}{advice}.")
    # With no beam in view, lobes of like height are the rule.
    if beam_deg is not None or array.within_a_turn().beam_angle_deg is not None:
        sentences += _rival(result, angle)
    return sentences + _spanning(result, angle, terse=terse)


def _direction(theta_deg: float, phi_deg: float) -> str:
    theta = f"θ = {plain_degrees(theta_deg)}"
    on_axis = round(theta_deg, 1) % 180 == 0
    return theta if on_axis else f"{theta}, φ = {plain_degrees(round(phi_deg, 1) % 360)}"


def _aim(result: Analysis) -> str:
    array, peak = result.array, _direction(result.peak_theta_deg, result.peak_phi_deg)
    if not isinstance(array, SteeredArray):
        return f"The peak is at {peak}."
    aim = _direction(array.scan_deg, array.scan_phi_deg)
    toward = unit_vectors(result.peak_theta_deg, result.peak_phi_deg)
    if np.linalg.norm(toward - array.beam_direction) < math.radians(_NOTICED_DEG):
        return f"Steered to {aim}."
    if ELEMENTS[array.element].null_order:
        if array.scan_deg % 180 == 0:
            aim += ", into the element's null"
        elif abs(array.beam_direction[2]) > _NEAR_NULL_COSINE:
            aim += ", near the element's null"
    return f"Steered to {aim}; the peak is at {peak}."


def _on_a_grating_lobe(result: Analysis, main: Maximum) -> bool:
    """Whether a grid's cut, passing the beam by, has a repeat of it for its main lobe."""
    array = result.array
    if not isinstance(array, PlanarArray):
        return False
    shift = (result.cut.directions(main.angle_deg) - array.beam_direction)[:2] * array.spacings_wl
    shift = shift[np.array(array.counts) > 1]
    return bool(np.abs(shift).max() > 0.5)


def _cut_scope(result: Analysis, *, terse: bool) -> tuple[str, bool]:
    """Which cut the figures are for, and whether it meets the beam."""
    array, cut, main = result.array, result.cut, result.main
    phi_deg = round(spherical_deg(cut.quarter)[1], 1) % 360
    name = f"the φ = {plain_degrees(phi_deg)} cut" if cut.zero[2] else "the xy-plane cut"
    if main is None:
        level_db = DB_PER_LOG_POWER * solve(array, cut).log_level(np.array([45.0]))[0]
        if math.isinf(level_db):
            return f"All of {name} lies in a null, so it misses the beam.", False
        misses = ", so it misses the beam" if level_db < RIVAL_DB else ""
        return f"The level is {_decibels(level_db)} all round {name}{misses}.", False
    scope = f"Lobes and widths are for {name}"
    top_db = max(lobe.level_db for lobe in result.maxima)
    aim = array.beam_direction
    on_aim = aim is not None and angle_toward(cut, aim) is not None
    highest = f"its highest lobe is {_decibels(top_db)}"
    if top_db < RIVAL_DB and not on_aim:
        return f"{scope}, which misses the beam: {highest}.", False
    if not on_aim and _on_a_grating_lobe(result, main):
        return f"{scope}, where a grating lobe counts as the main one.", False
    below_peak = top_db < -_NOTICED_DB and not terse
    return f"{scope}; {highest}." if below_peak else f"{scope}.", True


def _general(result: Analysis, angle: AngleText, *, terse: bool) -> list[str]:
    array, main, meets_beam = result.array, result.main, True
    if array_axis(array) is None:
        scope, meets_beam = _cut_scope(result, terse=terse)
        sentences = [_aim(result), scope]
    elif main:
        sentences = [f"A line of elements, with its main lobe at {angle(main.angle_deg)}."]
    else:
        sentences = [_aim(result)]
    if isinstance(array, PlanarArray) and (count := len(grating_cosines(array))):
        sentences.append(f"{count} grating lobe{'s' * (count > 1)} on or above the plane.")
    elif result.grating_lobes:
        sentences.append(f"{_listed([lobe.angle_deg for lobe in result.grating_lobes], angle)}.")
    if meets_beam:
        sentences += _rival(result, angle) + _spanning(result, angle, terse=terse)
    if isinstance(array, SteeredArray) and not terse:
        sentences.append("The pattern below the array's plane mirrors that above.")
    return sentences


def describe(result: Analysis, *, angle: AngleText = plain_degrees) -> str:
    """The regime in a few sentences. `angle` writes out the angles of the cut.

    >>> from antenna_core import LinearArray, analyze
    >>> describe(analyze(LinearArray(n=10, d_wl=0.25, scan_deg=0)))
    'End-fire toward 0°: the beam lies along the array.'
    """
    array = result.array
    live_wl = array.positions_wl[array.amplitudes > 0]
    if len(live_wl) == 1:
        return "A single element: the pattern is its own, and there is no beam to steer."
    if np.abs(live_wl - live_wl[0]).max() <= TOLERANCE_WL:
        return "The elements share one place, so they act as one and there is no beam to steer."
    write = partial(_linear, array) if isinstance(array, LinearArray) else _general
    text = " ".join(write(result, angle, terse=False))
    if len(text) <= MAX_LENGTH:
        return text
    # Advice and asides go first, then the last warnings.
    sentences = write(result, angle, terse=True)
    while len(sentences) > 1 and len(" ".join(sentences)) > MAX_LENGTH:
        sentences.pop()
    return " ".join(sentences)
