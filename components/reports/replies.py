"""The JSON of the HTTP API, which the command line prints too. Its keys are public."""

from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

import numpy as np

from antenna_core import Analysis, LinearArray, PlanarArray, describe, finite_range_db, pattern_db
from antenna_core.analysis.beam import NOTICED_DB
from antenna_core.analysis.design import null_levels_db
from antenna_core.analysis.reception import reception_of
from antenna_core.analysis.rounding import quantisation
from antenna_core.analysis.spacing import grating_free_spacing_wl
from antenna_core.analysis.tapering import TaperCost, taper_cost
from antenna_core.common import Complexes
from antenna_core.formats import Units, fixed
from antenna_core.inputs.values import State
from antenna_core.model.arrays import aperture_of
from antenna_core.state.query import analyze_state, build_array, build_cut, cut_keywords
from antenna_core.studies import level_budget
from antenna_core.teaching.real_formulas import aperture_formula_doubles
from antenna_core.teaching.sampling import cut_angles_deg
from antenna_core.text.layouts import MIRROR_BEAM
from antenna_core.text.lobes import of_the_cut
from antenna_core.text.tapering import missed_because, taper_note

from .comparison import comparison_reply
from .notes import missing, step_notes

_AGAINST_THE_PEAK = (
    "Each level_db is against the peak. "
    "Add peak_level_db for full drive, or directivity_dbi for dBi."
)


def _taper(cost: TaperCost) -> dict[str, Any]:
    return {
        "efficiency": cost.efficiency,
        "broadening": cost.broadening,
        "design_sll_db": cost.design_sll_db,
        "missed_because": missed_because(cost.miss),
    }


def _impedances(active_ohm: Complexes | None) -> list[list[float] | None] | None:
    if active_ohm is None:
        return None
    return [None if np.isnan(each) else [each.real, each.imag] for each in active_ohm.tolist()]


def _placed_nulls(result: Analysis) -> list[dict[str, float]]:
    if not (angles_deg := result.array.null_at_deg):
        return []
    found = zip(angles_deg, null_levels_db(result.array, result.cut).tolist(), strict=True)
    return [{"angle_deg": angle_deg, "level_db": level_db} for angle_deg, level_db in found]


def _sphere_notes(result: Analysis) -> list[str]:
    cut_db, sphere_db = result.sll_db, result.sphere_sll_db
    notes = [MIRROR_BEAM] if aperture_formula_doubles(result) else []
    if sphere_db is not None and (cut_db is None or abs(cut_db - sphere_db) > NOTICED_DB):
        level = fixed(sphere_db)
        notes.append(f"sll_db is for this cut; over the whole sphere it is {level} dB.")
    return notes


def analysis_reply(state: State, file_notes: Sequence[str] = ()) -> dict[str, Any]:
    """Angles are from the axis, whatever `ref` says."""
    result = analyze_state(state)
    array, units = result.array, Units(result.cut.symbol)
    line = array if isinstance(array, LinearArray) else None
    grid = array if isinstance(array, PlanarArray) else None
    cost, effects = taper_cost(result), quantisation(result)
    regime = describe(result, angle=units.angle)
    plain = line is not None and line.beam_angle_deg is not None and not result.grating_lobes
    # A line's added figures repeat its cut's, or are null by its nature.
    reasons = missing(result) if aperture_of(array).axis is None else result.missing
    notes = [
        *file_notes,
        regime if line and not plain else "",
        *(f"{name} is null: {reason}." for name, reason in reasons.items()),
        taper_note(result, cost) if cost and cost.is_missed else "",
        *_sphere_notes(result),
        *(of_the_cut(result) if plain else []),
        *step_notes(state, result, units),
        "" if state["level"] == "peak" else _AGAINST_THE_PEAK,
        "" if state["range"] is None else "range has no effect: this is the far field.",
    ]
    return {
        "beta_deg": line.phase_step_deg if line else None,
        "beta_x_deg": grid.beta_x_deg if grid else None,
        "beta_y_deg": grid.beta_y_deg if grid else None,
        "scan_deg": line.beam_angle_deg if line else getattr(array, "scan_deg", None),
        "weights": array.amplitudes.tolist(),
        "phases_deg": array.phases_deg.tolist(),
        "active_impedance_ohm": _impedances(array.active_impedance_ohm),
        "cut": {
            "angle": result.cut.symbol,
            "start_deg": result.cut.start_deg,
            "stop_deg": result.cut.stop_deg,
        },
        "nulls": [
            {"angle_deg": z.angle_deg, "source": z.source, "multiplicity": z.multiplicity}
            for z in result.nulls
        ],
        "minima": [{"angle_deg": dip.angle_deg, "level_db": dip.level_db} for dip in result.minima],
        "maxima": [
            {"angle_deg": top.angle_deg, "level_db": top.level_db, "kind": top.kind}
            for top in result.maxima
        ],
        "placed_nulls": _placed_nulls(result),
        "half_power_deg": list(result.half_power_deg),
        "hpbw_deg": result.hpbw_deg,
        "fnbw_deg": result.fnbw_deg,
        "main_lobe_width_deg": result.main_lobe_width_deg,
        "sll_db": result.sll_db,
        "sphere_sll_db": result.sphere_sll_db,
        "sphere_grating_lobes": [
            {"theta_deg": top.theta_deg, "phi_deg": top.phi_deg, "level_db": top.level_db}
            for top in result.sphere_grating_lobes
        ],
        "hpbw_cross_deg": result.hpbw_cross_deg,
        "directivity": result.directivity,
        "directivity_dbi": result.directivity_dbi,
        "beam_solid_angle_sr": result.beam_solid_angle_sr,
        "peak_level_db": result.peak_level_db,
        "level_budget": None if state["level"] == "peak" else level_budget(array),
        "error_floor_db": result.error_floor_db,
        "sinr_db": result.sinr_db,
        "best_sinr_db": reception_of(array).best_sinr_db if array.sources else None,
        "source_output_db": list(reception_of(array).output_db) if array.sources else [],
        "peak_theta_deg": result.peak_theta_deg,
        "peak_phi_deg": result.peak_phi_deg,
        "grating_free_spacing_wl": grating_free_spacing_wl(line) if line else None,
        "taper": _taper(cost) if cost else None,
        "quantisation": asdict(effects) if effects else None,
        "measured": comparison_reply(state, result),
        "regime": regime,
        "notes": [note for note in notes if note],
    }


def pattern_reply(state: State, angles_deg: list[float] | None) -> dict[str, Any]:
    """Levels at the angles, or along the whole cut through every null and peak."""
    array, cut = build_array(state), cut_keywords(state)
    angles = cut_angles_deg(array, build_cut(state)) if angles_deg is None else np.array(angles_deg)
    if state["range"] is None:
        levels = pattern_db(array, angles, **cut)
    else:
        levels = finite_range_db(array, angles, state["range"], **cut)
    return {"angle_deg": angles.tolist(), "level_db": levels.tolist()}
