"""An analysis as plain text, for the command line."""

import math
from collections.abc import Sequence

from antenna_core import Array, LinearArray, describe
from antenna_core.analysis.beam import beam_of
from antenna_core.analysis.bearings import true_angles_deg
from antenna_core.analysis.levels import peak_db
from antenna_core.analysis.reception import reception_of
from antenna_core.analysis.rounding import quantisation
from antenna_core.analysis.spectra import METHODS
from antenna_core.analysis.tapering import taper_cost
from antenna_core.formats import Units, brief, fixed
from antenna_core.inputs.values import State
from antenna_core.state.query import analyze_state, build_array, units_of
from antenna_core.text.hardware import budget_note
from antenna_core.text.reception import source_name
from antenna_core.text.rounding import quantisation_note
from antenna_core.text.tapering import taper_note

from .captions import caption
from .comparison import comparison_note
from .headline import COLUMNS, cut_figures, headline
from .notes import step_notes
from .reception import bearing_cells


def _table(title: str, headings: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    if not rows:
        return f"{title}: none"
    widths = [max(map(len, column)) for column in zip(headings, *rows, strict=True)]
    lines = ["  ".join(map(str.rjust, row, widths)) for row in (headings, *rows)]
    return "\n  ".join([f"{title} ({len(rows)})", *lines])


def _number(value: float) -> str:
    """With an ASCII minus, so that a pasted column reads as numbers."""
    return fixed(value, 4).replace("−", "-")


def _currents(array: Array) -> str:
    if (active_ohm := array.active_impedance_ohm) is None:
        return ""
    columns = array.amplitudes, array.phases_deg, active_ohm.real, active_ohm.imag
    rows = [
        [str(number), *("off" if math.isnan(value) else _number(value) for value in values)]
        for number, values in enumerate(zip(*columns, strict=True), start=1)
    ]
    headings = ["Element", "Current", "Phase (°)", "Active R (Ω)", "Active X (Ω)"]
    return _table("Coupled elements", headings, rows)


def _sources(array: Array, units: Units) -> str:
    if not array.sources:
        return ""
    numbers = (
        units.shown(true_angles_deg(array)).tolist(),
        [snr_db for _, snr_db in array.sources],
        reception_of(array).output_db,
    )
    columns = [
        [source_name(k) for k in range(len(array.sources))],
        *([_number(value) for value in column] for column in numbers),
        *(
            [cell.replace("−", "-") for cell in bearing_cells(array, each, units)]
            for each in METHODS
        ),
    ]
    headings = ["Source", f"{units.angle_name} (°)", "SNR (dB)", "Output (dB)", *METHODS.values()]
    return _table("Sources and bearings", headings, list(zip(*columns, strict=True)))


def steering_reference(state: State, *, from_broadside: bool) -> str:
    """Which way a given scan angle was taken, and what it is in the other."""
    if state["scan"] is None or state["geometry"] == "custom":
        return ""
    scan = f"{brief(state['scan'], 6)}°"
    if state["geometry"] != "linear":
        azimuth = f"φ = {brief(state['scan_phi'], 6)}°"
        return f"The scan angle is taken from broadside, which is z: θ = {scan}, {azimuth}."
    other = f"{brief(90 - state['scan'], 6)}°"
    if from_broadside:
        return f"The scan angle is taken from broadside: {other}, which is {scan} from the axis."
    return f"The scan angle is taken from the axis: {scan}, which is {other} from broadside."


def analysis_text(state: State, reference: str = "", file_notes: Sequence[str] = ()) -> str:
    result = analyze_state(state)
    array, units = result.array, units_of(state)

    def place(angle_deg: float) -> list[str]:
        psi_deg = [float(array.psi_deg(angle_deg))] if isinstance(array, LinearArray) else []
        return [_number(value) for value in (units.shown(angle_deg), *psi_deg)]

    level = state["level"]
    top_db, heading = peak_db(array, level), f"Level ({'dBi' if level == 'dbi' else 'dB'})"
    where = [f"{units.angle_name} (°)", *(["ψ (°)"] if isinstance(array, LinearArray) else [])]
    nulls = [[*place(z.angle_deg), z.source, str(z.multiplicity)] for z in result.nulls]
    minima = [[*place(dip.angle_deg), _number(dip.level_db + top_db)] for dip in result.minima]
    maxima = [
        [*place(top.angle_deg), _number(top.level_db + top_db), top.kind] for top in result.maxima
    ]
    gratings = [
        list(map(_number, (lobe.theta_deg, lobe.phi_deg, lobe.level_db + top_db)))
        for lobe in result.sphere_grating_lobes
    ]
    is_line = beam_of(result).is_cut_enough
    figures = headline(result, units)
    notes = [
        "" if level == "peak" else budget_note(result),
        taper_note(result, taper_cost(result)),
        quantisation_note(quantisation(result), units.angle),
        *step_notes(state, result, units),
        comparison_note(state, result, units),
    ]
    blocks = [
        "\n".join(file_notes),
        f"{caption(state)}\n{describe(result, angle=units.angle)}",
        "\n".join(f"{COLUMNS[name].label:<20}{text}" for name, text in figures.items()),
        _table("Grating lobes", ["θ (°)", "φ (°)", heading], gratings) if gratings else "",
        "" if is_line else "\n".join(filter(None, cut_figures(result, units))),
        _table("Nulls", [*where, "Source", "Multiplicity"], nulls),
        _table("Minima", [*where, heading], minima) if minima else "",
        _table("Maxima", [*where, heading, "Kind"], maxima),
        _currents(array),
        _sources(build_array(state), units),
        "\n".join(filter(None, notes)),
        reference,
    ]
    return "\n\n".join(filter(None, blocks))
