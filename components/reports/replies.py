"""The JSON of the HTTP API, which the command line prints too. Its keys are public."""

from dataclasses import asdict
from typing import Any

import numpy as np

from antenna_core import LinearArray, finite_range_db, pattern_db
from antenna_core.analysis.tradeoffs import quantisation, taper_cost
from antenna_core.model.cuts import choose_cut
from antenna_core.teaching.sampling import sample_cut
from antenna_core.text.regime import grating_free_spacing_wl

from ..state.query import analyze_state, build_array, cut_keywords
from ..state.values import State
from . import words


def analysis_reply(state: State) -> dict[str, Any]:
    """Angles are from the axis, whatever `ref` says."""
    result = analyze_state(state)
    array, angles = result.array, words.Angles(result.cut.symbol)
    line = array if isinstance(array, LinearArray) else None
    cost, effects = taper_cost(result), quantisation(result)
    regime = words.regime(result, angles)
    plain = line is not None and line.beam_angle_deg is not None and not result.grating_lobes
    notes = [
        regime if line and not plain else "",
        *(f"{name} is null: {reason}." for name, reason in result.missing.items()),
        words.taper_note(result, cost) if cost and cost.missed_because else "",
        *words.unused_notes(state),
        "" if state["range"] is None else "range has no effect: this is the far field.",
    ]
    return {
        "beta_deg": line.phase_step_deg if line else None,
        "scan_deg": line.beam_angle_deg if line else getattr(array, "scan_deg", None),
        "weights": array.amplitudes.tolist(),
        "phases_deg": array.phases_deg.tolist(),
        "cut": {
            "angle": result.cut.symbol,
            "start_deg": result.cut.start_deg,
            "stop_deg": result.cut.stop_deg,
        },
        "nulls": [asdict(null) for null in result.nulls],
        "minima": [asdict(minimum) for minimum in result.minima],
        "maxima": [asdict(maximum) for maximum in result.maxima],
        "half_power_deg": list(result.half_power_deg),
        "hpbw_deg": result.hpbw_deg,
        "fnbw_deg": result.fnbw_deg,
        "sll_db": result.sll_db,
        "directivity": result.directivity,
        "directivity_dbi": result.directivity_dbi,
        "beam_solid_angle_sr": result.beam_solid_angle_sr,
        "peak_theta_deg": result.peak_theta_deg,
        "peak_phi_deg": result.peak_phi_deg,
        "grating_free_spacing_wl": grating_free_spacing_wl(line) if line else None,
        "taper": asdict(cost) if cost else None,
        "quantisation": asdict(effects) if effects else None,
        "regime": regime,
        "notes": [note for note in notes if note],
    }


def pattern_reply(state: State, angles_deg: list[float] | None) -> dict[str, Any]:
    """Levels at the angles, or along the whole cut through every null and peak."""
    array, cut = build_array(state), cut_keywords(state)
    if angles_deg is None:
        angles = sample_cut(array, choose_cut(array, state["cut"], state["cut_phi"])).angle_deg
    else:
        angles = np.array(angles_deg)
    if state["range"] is None:
        levels = pattern_db(array, angles, **cut)
    else:
        levels = finite_range_db(array, angles, state["range"], **cut)
    return {"angle_deg": angles.tolist(), "level_db": levels.tolist()}
