"""Says in plain words where the beam points and what else the array does."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from .arrays import LinearArray, PlanarArray, SteeredArray
from .common import Floats, unit_vectors, wrap_deg
from .cuts import array_axis
from .elements import ELEMENTS
from .geometry import TOLERANCE_WL
from .results import Analysis

AngleText = Callable[[float], str]
# Angles are printed to a tenth of a degree.
_NOTICED_DEG = 0.05
_RIVAL_DB = -3.0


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


def _invisible(array: LinearArray, main_deg: float | None, angle: AngleText) -> list[str]:
    beta, kd = array.phase_step_deg, 360 * array.d_wl
    decimals = next((k for k in range(1, 12) if round(abs(beta), k) != round(kd, k)), 12)
    sentences = [
        f"The beam is outside visible space: |β| = {plain_degrees(abs(beta), decimals)} exceeds "
        f"kd = {plain_degrees(kd, decimals)}, so there is no scan angle."
    ]
    wrapped = float(wrap_deg(beta))
    if (repeat_deg := replace(array, beta_deg=wrapped).beam_angle_deg) is not None:
        sentences.append(
            f"The currents are the same as for β = {plain_degrees(wrapped)}, "
            f"which steers to {angle(repeat_deg)}."
        )
    if main_deg is None or (repeat_deg is not None and abs(main_deg - repeat_deg) < _NOTICED_DEG):
        return sentences
    # A uniform beam reaches 360°/N either side of its peak.
    flank = array.weighting == "uniform" and abs(beta) - kd < 360 / array.n < kd
    if flank and repeat_deg is None and main_deg == (0 if beta < 0 else 180):
        return [
            *sentences,
            f"Its flank makes a narrower end-fire lobe at {angle(main_deg)}, "
            "as in the Hansen–Woodyard design.",
        ]
    return [*sentences, f"The highest lobe in view, at {angle(main_deg)}, counts as the main one."]


def _rival(result: Analysis, angle: AngleText) -> list[str]:
    """A side lobe as good as a second beam, such as a grating lobe's skirt, gets a warning."""
    if result.sll_db is None or result.sll_db < _RIVAL_DB:
        return []
    sides = [lobe for lobe in result.maxima if lobe.kind == "side"]
    rival = max(sides, key=lambda lobe: round(lobe.level_db, 6))
    gap_db = round(result.sll_db, 1)
    level = f"{gap_db:g} dB above" if gap_db > 0 else f"only {-gap_db:g} dB below"
    return [
        f"A side lobe at {angle(rival.angle_deg)} is "
        f"{level if gap_db else 'as strong as'} the main lobe."
    ]


def _peak_mover(array: LinearArray) -> str:
    shaped = array.axis == "z" and ELEMENTS[array.element].null_order
    if array.bits:
        return "Phase rounding, with the element's pattern," if shaped else "Phase rounding"
    return "The element's pattern" if shaped else "The taper"


def _linear(array: LinearArray, result: Analysis, angle: AngleText) -> list[str]:
    beam_deg, main = array.beam_angle_deg, result.main
    gratings = [lobe.angle_deg for lobe in result.grating_lobes]
    if beam_deg is None:
        sentences = _invisible(array, main.angle_deg if main else None, angle)
    elif beam_deg == 90:
        sentences = [f"Broadside: the beam is at {angle(90)}, square to the array."]
    elif beam_deg % 180:
        sentences = [f"Scanned: the beam is steered to {angle(beam_deg)}."]
    elif math.isclose(2 * array.d_wl, round(2 * array.d_wl), abs_tol=1e-12):
        sentences = [f"End-fire toward both ends, {angle(0)} and {angle(180)}."]
    else:
        sentences = [f"End-fire toward {angle(beam_deg)}: the beam lies along the array."]
    if main and beam_deg is not None and abs(main.angle_deg - beam_deg) >= _NOTICED_DEG:
        sentences.append(f"{_peak_mover(array)} moves the peak to {angle(main.angle_deg)}.")
    if gratings:
        advice = ""
        if (limit_wl := grating_free_spacing_wl(array)) is not None:
            # Rounded down, so that the advice holds as printed.
            shown_wl = math.floor(limit_wl * 1000 + 1e-9) / 1000
            them = "it" if len(gratings) == 1 else "them"
            advice = f"; d under {shown_wl:g} λ avoids {them} at this scan angle"
        sentences.append(f"{_listed(gratings, angle)}{advice}.")
    return sentences if beam_deg is None else sentences + _rival(result, angle)


def _direction(theta_deg: float, phi_deg: float) -> str:
    theta = f"θ = {plain_degrees(theta_deg)}"
    on_axis = round(theta_deg, 1) % 180 == 0
    return theta if on_axis else f"{theta}, φ = {plain_degrees(round(phi_deg, 1) % 360)}"


def _general(result: Analysis, angle: AngleText) -> list[str]:
    array = result.array
    peak = _direction(result.peak_theta_deg, result.peak_phi_deg)
    if array_axis(array) is not None and result.main:
        sentences = [f"A line of elements, with its main lobe at {angle(result.main.angle_deg)}."]
    elif isinstance(array, SteeredArray):
        aim = _direction(array.scan_deg, array.scan_phi_deg)
        if array.scan_deg % 180 == 0 and ELEMENTS[array.element].null_order:
            aim += ", where the element has a null"
        toward = unit_vectors(result.peak_theta_deg, result.peak_phi_deg)
        on_aim = np.linalg.norm(toward - array.beam_direction) < math.radians(_NOTICED_DEG)
        sentences = [
            f"Steered to {aim}." if on_aim else f"Steered to {aim}; the peak is at {peak}."
        ]
        sentences.append("The pattern below the array's plane mirrors that above.")
    else:
        sentences = [f"The peak is at {peak}."]
    if isinstance(array, PlanarArray) and (count := len(grating_cosines(array))):
        sentences.append(f"{count} grating lobe{'s' * (count > 1)} on or above the plane.")
    elif result.grating_lobes:
        sentences.append(f"{_listed([lobe.angle_deg for lobe in result.grating_lobes], angle)}.")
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
    if isinstance(array, LinearArray):
        return " ".join(_linear(array, result, angle))
    return " ".join(_general(result, angle))
