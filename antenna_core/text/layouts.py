"""Says what a grid, a ring or a table does over the whole sphere, and what its cut shows."""

import math

from ..analysis import findings
from ..analysis.findings import CLEAR_OF_NULL_DEG, NOTICED_DB
from ..analysis.results import Analysis
from ..common import spherical_deg
from ..model.arrays import SteeredArray, aperture_of
from .lobes import gratings_in_the_cut, over_the_main_lobe, spanning, warning_of
from .numbers import AngleText, decibels, direction, plain_degrees

MIRROR_BEAM = (
    "Half the power goes into a mirror beam behind the array, so one-sided aperture formulas "
    "give about twice this directivity."
)


def _aim(result: Analysis) -> list[str]:
    array, beam = result.array, result.beam
    peak = direction(result.peak_theta_deg, result.peak_phi_deg)
    main = direction(beam.theta_deg, beam.phi_deg) if beam else peak
    if not isinstance(array, SteeredArray):
        return [f"The peak is at {peak}." if main == peak else f"The main lobe is at {main}."]
    aim = f"Steered to {direction(array.scan_deg, array.scan_phi_deg)}"
    if aperture_of(array).split:
        return [f"A difference pattern across x. {aim}; the main lobe is at {main}."]
    if findings.is_aimed_at_its_peak(result):
        return [f"{aim}."]
    if (toward := aperture_of(array).aim) is None:
        return [f"{aim}, but at this frequency that beam is out of view; the peak is at {peak}."]
    if nearness := findings.nearness_to_null(array, toward):
        aim += f", {nearness} the {findings.null_maker(array, toward)}'s null"
    if findings.has_lost_its_beam(result):
        lost = f"{aim}, so the highest lobe, at {main}, is the main one."
        remedy = f"Steer to θ = {plain_degrees(CLEAR_OF_NULL_DEG)}, or use isotropic elements."
        return [lost, remedy] if findings.clears_the_null(array) else [lost]
    return [f"{aim}; the {'peak' if main == peak else 'main lobe'} is at {main}."]


def _gratings(result: Analysis, *, terse: bool) -> list[str]:
    lobes, beam = result.sphere_grating_lobes, result.beam
    if not lobes or beam is None:
        return []
    strongest = max(lobes, key=lambda lobe: round(lobe.level_db, 6))
    gap_db, place = (
        strongest.level_db - beam.level_db,
        direction(strongest.theta_deg, strongest.phi_deg),
    )
    if len(lobes) == 1:
        return [f"A grating lobe at {place}{over_the_main_lobe(gap_db)}."]
    if len(lobes) == 2 and not terse:
        first, second = (direction(lobe.theta_deg, lobe.phi_deg) for lobe in lobes)
        over = over_the_main_lobe(gap_db, several=True)
        return [f"Grating lobes at {first} and at {second}{over}."]
    return [f"{len(lobes):,} grating lobes, the strongest at {place}{over_the_main_lobe(gap_db)}."]


def _scope(result: Analysis, meets: str, *, terse: bool) -> str:
    cut, top_db = result.cut, findings.highest_in_the_cut_db(result)
    phi_deg = round(spherical_deg(cut.quarter)[1], 1) % 360
    name = f"the φ = {plain_degrees(phi_deg)} cut" if cut.zero[2] else "the xy-plane cut"
    if math.isinf(top_db):
        return f"All of {name} lies in a null, so it misses the beam."
    if result.main is None:
        misses = ", so it misses the beam" if meets == "neither" else ""
        return f"The level is {decibels(top_db)} all round {name}{misses}."
    scope, highest = f"The tables are for {name}", f"its highest lobe is {decibels(top_db)}"
    if meets == "neither":
        return f"{scope}, which misses the beam: {highest}."
    if meets == "grating":
        return f"{scope}, where a grating lobe counts as the main one."
    return f"{scope}; {highest}." if top_db < -NOTICED_DB and not terse else f"{scope}."


def _mirror(result: Analysis) -> list[str]:
    if findings.aperture_formula_doubles(result):
        return [MIRROR_BEAM]
    mirrored = findings.is_mirrored_below(result.array)
    return ["The pattern below the array's plane mirrors that above."] if mirrored else []


def layout_sentences(result: Analysis, angle: AngleText, *, terse: bool) -> list[str]:
    meets = findings.what_the_cut_meets(result)
    scope = [_scope(result, meets, terse=terse)]
    lobes = _gratings(result, terse=terse) + warning_of(findings.rival_on_the_sphere(result), angle)
    if meets != "beam":
        return _aim(result) + scope + lobes
    widths = spanning(result, angle, of_a_line=False, terse=terse)
    return _aim(result) + lobes + scope + widths + _mirror(result)


def table_line_sentences(result: Analysis, angle: AngleText, *, terse: bool) -> list[str]:
    if result.main is None:
        return _aim(result)
    sentences = [f"A line of elements, with its main lobe at {angle(result.main.angle_deg)}."]
    if not findings.cut_tells_all(result):
        peak = direction(result.peak_theta_deg, result.peak_phi_deg)
        sentences.append(f"The tables are for one plane through it; the peak is at {peak}.")
    sentences += gratings_in_the_cut(result, angle)
    sentences += warning_of(findings.rival_in_the_cut(result), angle)
    return sentences + spanning(result, angle, of_a_line=True, terse=terse)
