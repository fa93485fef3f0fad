"""Sentences on the cut, the other lobes and the widths, which every kind of array shares."""

import math

import numpy as np

from ..analysis.beam import NOTICED_DB, beam_of, gratings_of
from ..analysis.cut import open_ends_deg
from ..analysis.results import Analysis, Maximum
from ..analysis.rivals import is_rival_from_subarrays, rival_of
from ..analysis.sphere import Lobe
from ..common import FLOOR_DB
from ..formats import AngleText, decibels, direction, joined
from ..model.arrays import aperture_of
from ..model.cuts import plane_name

_CUT = "The cut is the {plane}."
_CUT_LOWER = "The cut is the {plane}, whose highest level is {level}."
_CUT_MEETS = {
    "nothing": "The {plane} misses the beam: its highest level is {level}.",
    "grating": "The {plane} misses the main lobe but crosses a grating lobe.",
    "other": "The {plane} misses the main lobe but crosses another strong lobe.",
}
_CUT_IN_A_NULL = "All of the {plane} lies in a null, so it misses the beam."
_SECOND_BEAM = "A second beam peaks at {places}."
_MORE_BEAMS = "More beams peak at {places}."
_ONE_GRATING = "A grating lobe at {places}."
_FEW_GRATINGS = "Grating lobes at {places}."
_MANY_GRATINGS = "{count:,} grating lobes, the strongest at {strongest}."
_GRATING_ABOVE = "The grating lobe at {strongest} is {gap} above the main lobe."
_RIVAL = {
    1: "A {kind} lobe at {place} is {gap:g} dB above the main lobe.",
    0: "A {kind} lobe at {place} is as strong as the main lobe.",
    -1: "A {kind} lobe at {place} is only {gap:g} dB below the main lobe.",
}
_OF_SUBARRAYS = "The subarrays cause it."
_ON_THE_HORIZON = "The beam lies on the horizon, so only its upper half counts in the width."
_RUNS_ON = "The beamwidth runs through {end}, into the beam's mirror image."
_JOINS = "The main lobe joins its mirror image at {end}, without a null."


def _place(lobe: Maximum | Lobe, angle: AngleText) -> str:
    return (
        direction(lobe.theta_deg, lobe.phi_deg) if isinstance(lobe, Lobe) else angle(lobe.angle_deg)
    )


def of_the_cut(result: Analysis) -> list[str]:
    """How much of the beam the cut shows. A line's says nothing if it shows the peak."""
    beam = beam_of(result)
    if beam.is_cut_enough:
        return []
    usual = _CUT_LOWER if beam.cut_db < -NOTICED_DB else _CUT
    template = _CUT_IN_A_NULL if math.isinf(beam.cut_db) else _CUT_MEETS.get(beam.cut_meets, usual)
    return [
        template.format(plane=plane_name(result.cut), level=decibels(max(beam.cut_db, FLOOR_DB)))
    ]


def of_kept_beams(result: Analysis, angle: AngleText) -> list[str]:
    places = [angle(lobe.angle_deg) for lobe in result.maxima if lobe.kind == "beam"]
    if aperture_of(result.array).kept is None or not places:
        return []
    return [(_MORE_BEAMS if places[1:] else _SECOND_BEAM).format(places=joined(places))]


def of_gratings(result: Analysis, angle: AngleText) -> list[str]:
    lobes = gratings_of(result)
    main = result.main if lobes and isinstance(lobes[0], Maximum) else result.beam
    if not lobes or main is None:
        return []
    strongest = max(lobes, key=lambda lobe: round(lobe.level_db, 6))
    few = 4 if isinstance(main, Maximum) else 2
    template = _ONE_GRATING if len(lobes) == 1 else _MANY_GRATINGS if lobes[few:] else _FEW_GRATINGS
    places = joined([_place(lobe, angle) for lobe in lobes[:few]])
    gap_db, chosen = strongest.level_db - (result.beam or main).level_db, [template]
    if gap_db >= NOTICED_DB:
        chosen = [template, _GRATING_ABOVE] if lobes[1:] else [_GRATING_ABOVE]
    fields = {"count": len(lobes), "strongest": _place(strongest, angle), "gap": decibels(gap_db)}
    return [each.format(places=places, **fields) for each in chosen]


def of_a_rival(result: Analysis, angle: AngleText) -> list[str]:
    if not (rival := rival_of(result)):
        return []
    gap_db, kind = round(rival.gap_db, 1), "quantisation" if rival.from_rounding else "side"
    template = _RIVAL[int(np.sign(gap_db))]
    sentence = template.format(kind=kind, place=_place(rival.lobe, angle), gap=abs(gap_db))
    return [sentence, _OF_SUBARRAYS] if is_rival_from_subarrays(result.array) else [sentence]


def of_open_widths(result: Analysis, angle: AngleText) -> list[str]:
    """Explains a width that has an edge on one side only."""
    cut, main = result.cut, result.main
    is_upright = math.hypot(cut.zero[2], cut.quarter[2]) > 1 - 1e-9
    if main and is_upright and result.array.ground_wl is not None and result.hpbw_deg:
        is_on_the_horizon = abs(cut.directions(main.angle_deg)[2]) < 1e-6
        if is_on_the_horizon and beam_of(result).cut_meets == "beam":
            return [_ON_THE_HORIZON]
    half_deg, whole_deg = open_ends_deg(result)
    if half_deg is not None:
        return [_RUNS_ON.format(end=angle(half_deg))]
    return [] if whole_deg is None else [_JOINS.format(end=angle(whole_deg))]
