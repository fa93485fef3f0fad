"""Says where the beam of an even line points, and what else the line does."""

import math
from collections.abc import Sequence

from ..analysis.beam import NOTICED_DEG, beam_of
from ..analysis.causes import cause_of, cut_like, feed_steps_on, null_at
from ..analysis.cut import maxima_of
from ..analysis.lobes import IN_NULL_FIELD, live_stride
from ..analysis.results import Analysis, Maximum
from ..analysis.rivals import rival_of
from ..analysis.spacing import skirt_free_spacing_wl
from ..common import off_axis_deg
from ..formats import AngleText, at_most_wl, capitalised, direction, plain_degrees
from ..model.arrays import Array, aperture_of
from ..model.layouts.line import LinearArray
from ..model.steps import frequency, off, taper
from ..solver.sphere import sphere_field
from .design import designed_beam
from .lobes import of_a_rival, of_gratings, of_kept_beams, of_open_widths, of_the_cut

_BROADSIDE = "Broadside: the beam is at {aim}, perpendicular to the array."
_SCANNED = "Scanned: the beam is steered to {aim}."
_END_FIRE = "End-fire toward {aim}: the beam lies along the array."
_BOTH_ENDS = "End-fire toward both ends, {first} and {last}."
_STEERED = "Steered to {aim}."
_ON_A_CONE = "Steered to {aim} from {origin}."
_SQUINTED = "Steered to {meant}, and squinted to {aim}."
_ACTS_AS = "β = {written} acts as {same}, which steers to {aim}."
_UNDER_GROUND = "That is under the ground, and the beam at {peak} is its reflection."
_MOVED = "{cause} moves the peak to {peak}."
_NULL_THERE = "The {maker} has a null there, so the peak is at {peak}."
_ELSEWHERE = "The peak is at {peak}."
_BEAM_AT = "The beam is at {place}."
_LEFT_THE_VIEW = "Steered to {meant}, but at this frequency the beam has left visible space."
_OUT_OF_VIEW = "The beam is outside visible space: |β| = {beta} exceeds kd = {kd}."
_STANDS_IN = "The lobe at {peak} counts as the main one."
_FLANK = "Its edge makes a narrower end-fire lobe at {peak}, as in the Hansen–Woodyard design."
_SPACING = "At this scan angle, d under {limit:g} λ keeps every grating lobe wholly out of view."


def _moved(array: LinearArray, result: Analysis, aim_deg: float, peak: str) -> str:
    """Why the main lobe is not at the aim."""
    if array.ground_wl is not None and array.axis == "z" and aim_deg > 90:
        return _UNDER_GROUND.format(peak=peak)

    def miss_deg(maxima: Sequence[Maximum]) -> float:
        mains_deg = [off_axis_deg(lobe.angle_deg) for lobe in maxima if lobe.kind == "main"]
        return abs(mains_deg[0] - aim_deg) if mains_deg else math.inf

    def is_on_the_aim(other: Array) -> bool:
        # Nothing is higher than all elements in phase, so such an aim needs no solving.
        if sphere_field(aperture_of(other)).lit_log_power(aim[None]).item() > -1e-12:
            return True
        left_deg = miss_deg(maxima_of(other, cut_like(other, result)))
        return left_deg < min(NOTICED_DEG, miss_deg(result.maxima) / 10)

    # The aim is that of the operating frequency already.
    aim = result.cut.directions(aim_deg)
    step = cause_of(array, is_on_the_aim, frequency.STEP)
    maker, field = null_at(array, aim)
    if step and step.name == maker and field < IN_NULL_FIELD:
        return _NULL_THERE.format(maker=maker, peak=peak)
    return (
        _MOVED.format(cause=capitalised(step.label), peak=peak)
        if step
        else _ELSEWHERE.format(peak=peak)
    )


def _regime(array: LinearArray, aim_deg: float) -> str:
    if aim_deg % 180:
        return _BROADSIDE if aim_deg == 90 else _SCANNED
    turns = 2 * array.operated.d_wl * live_stride(aperture_of(array))
    return _BOTH_ENDS if math.isclose(turns, round(turns), abs_tol=1e-12) else _END_FIRE


def _is_end_fire_flank(array: LinearArray, main_deg: float) -> bool:
    """Whether the main lobe is the flank of a uniform beam that has just left the view."""
    beta, kd = array.operated.within_a_turn().phase_step_deg, 360 * array.operated.d_wl
    is_flank = not feed_steps_on(array) and abs(beta) - kd < 360 / array.n < kd
    return is_flank and main_deg == (0 if beta < 0 else 180)


def _plain_beam(array: LinearArray, result: Analysis, angle: AngleText) -> list[str]:
    line, meant_deg, main = array.operated, array.beam_angle_deg, result.main
    main_deg = main.angle_deg if main and beam_of(result).is_cut_enough else None
    seen, kd_deg = line.seen_at(main.angle_deg if main else None), 360 * line.d_wl
    peak, meant, aim_deg = angle(main_deg or 0), angle(meant_deg or 0), seen.beam_angle_deg
    if meant_deg is not None and line.beam_angle_deg is None:
        opening = _LEFT_THE_VIEW.format(meant=meant)
        return [opening] if main_deg is None else [opening, _STANDS_IN.format(peak=peak)]
    if aim_deg is None:
        # With enough decimals to tell the two apart.
        pair = abs(line.phase_step_deg), kd_deg
        decimals = next((k for k in range(1, 12) if len({round(at, k) for at in pair}) > 1), 12)
        beta, kd = (plain_degrees(at, decimals) for at in pair)
        opening = _OUT_OF_VIEW.format(beta=beta, kd=kd)
        if main_deg is None:
            return [opening]
        is_flank = _is_end_fire_flank(array, main_deg) and not rival_of(result)
        return [opening, (_FLANK if is_flank else _STANDS_IN).format(peak=peak)]
    strays = main_deg is not None and abs(off_axis_deg(main_deg) - aim_deg) >= NOTICED_DEG
    if seen is not line:
        template = _ACTS_AS
    elif meant_deg is not None and abs(meant_deg - aim_deg) >= NOTICED_DEG:
        template = _SQUINTED
    else:
        template = (
            _STEERED if strays else _ON_A_CONE if main_deg is None else _regime(array, aim_deg)
        )
    written, same = (plain_degrees(each.phase_step_deg) for each in (line, seen))
    fields = {"first": angle(0), "last": angle(180), "written": written, "same": same}
    fields["origin"] = "the array's axis" if angle(0) == plain_degrees(0) else "broadside"
    opening = template.format(aim=angle(aim_deg), meant=meant, **fields)
    return [opening, _moved(array, result, aim_deg, peak)] if strays else [opening]


def _spacing_advice(array: LinearArray, result: Analysis) -> list[str]:
    """After any other step, another spacing would change the currents too."""
    is_plain = set(feed_steps_on(array)) <= {taper.STEP, off.STEP, frequency.STEP}
    limit_wl = skirt_free_spacing_wl(array) if result.grating_lobes and is_plain else None
    return [_SPACING.format(limit=at_most_wl(limit_wl))] if limit_wl else []


def beam_place(result: Analysis, angle: AngleText) -> list[str]:
    """Where the beam is, whatever put it there."""
    beam = beam_of(result)
    if beam.is_cut_enough and result.main:
        return [_BEAM_AT.format(place=angle(result.main.angle_deg))]
    place = beam.lobe and direction(beam.lobe.theta_deg, beam.lobe.phi_deg)
    return [_BEAM_AT.format(place=place), *of_the_cut(result)] if place else []


def line_sentences(array: LinearArray, result: Analysis, angle: AngleText) -> list[str]:
    lobes = of_kept_beams(result, angle) + of_gratings(result, angle) + of_a_rival(result, angle)
    lobes += _spacing_advice(array, result)
    if not beam_of(result).is_cut_enough:
        aim = _plain_beam(array, result, angle) if array.has_plain_beam else []
        return aim + beam_place(result, angle) + lobes
    beam = (_plain_beam if array.has_plain_beam else designed_beam)(array, result, angle)
    return beam + lobes + of_open_widths(result, angle)
