"""The pattern, the tables and the elements as CSV, with units in the headers."""

import csv
import io
import math
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress

import numpy as np

from antenna_core import Analysis, Array, ArrayError, LinearArray, finite_range_db, pattern_db
from antenna_core.analysis.bearings import search, true_angles_deg
from antenna_core.analysis.comparison import levelled_db
from antenna_core.analysis.levels import peak_db
from antenna_core.analysis.reception import reception_of
from antenna_core.analysis.spectra import METHODS
from antenna_core.common import FLOOR_DB, Floats, wavelength_m
from antenna_core.files.headings import EXPORTED
from antenna_core.formats import Units, number_text
from antenna_core.inputs.values import State
from antenna_core.state.measured import measured_of
from antenna_core.state.parameters import ARRAY_PARAMETERS, PIN_SLOTS
from antenna_core.state.query import (
    analyze_state,
    build_array,
    build_cut,
    cut_keywords,
    nulled_rows,
    read_query,
    units_of,
)
from antenna_core.studies import spectrum_db
from antenna_core.teaching.sampling import cut_angles_deg
from antenna_core.text.reception import source_name

from .captions import caption
from .comparison import comparison_reply
from .finite_range import shown_range_wl
from .notes import missing

_SYMBOL_NAMES = {"θ": "theta", "φ": "phi", "γ": "gamma"}
_LEVEL_HEADINGS = {"peak": "level_db", "full": "level_db_full_drive", "dbi": "level_dbi"}
_DECIMALS = 8
_FIGURES = (
    "hpbw_deg",
    "fnbw_deg",
    "sll_db",
    "directivity",
    "directivity_dbi",
    "beam_solid_angle_sr",
    "main_lobe_width_deg",
    "sphere_sll_db",
    "hpbw_cross_deg",
    "peak_theta_deg",
    "peak_phi_deg",
    "peak_level_db",
)

Cell = str | float | None


def _cell(value: Cell) -> str:
    if value is None or isinstance(value, str):
        return value or ""
    return number_text(round(float(value), _DECIMALS))


def _csv(header: Sequence[str], rows: Iterable[Iterable[Cell]]) -> str:
    file = io.StringIO()
    csv.writer(file).writerows([header, *(map(_cell, row) for row in rows)])
    text = file.getvalue()
    # Excel reads UTF-8 only behind a byte-order mark, which plain ASCII is spared.
    return text if text.isascii() else f"\ufeff{text}"


def _moved_db(levels_db: Floats, top_db: float) -> Floats:
    """A null stays at the floor."""
    return np.where(levels_db > FLOOR_DB, levels_db + top_db, FLOOR_DB)


def _angle_heading(units: Units) -> str:
    return "from_broadside_deg" if units.from_broadside else f"{_SYMBOL_NAMES[units.symbol]}_deg"


def _bracketed(label: str) -> str:
    """A user's label never begins a cell, where it could be a formula, however the row is split."""
    printable = "".join(char if char.isprintable() else " " for char in label.replace(";", ","))
    return f"({' '.join(printable.split())})"


def _pins(state: State) -> Iterator[tuple[int, str, State]]:
    """Each one's slot, its name in brackets and its own state."""
    for slot in PIN_SLOTS:
        if state[f"pin{slot}"] is not None:
            pin = read_query(state[f"pin{slot}"], allowed=ARRAY_PARAMETERS)
            yield slot, _bracketed(state[f"label{slot}"] or caption(pin)), pin


def _measured_levels_db(state: State, units: Units) -> dict[float, float]:
    """By the angle as shown, and levelled as on the plots."""
    if not state["measured"]:
        return {}
    result, top_db = analyze_state(state), peak_db(build_array(state), state["level"])
    measured = measured_of(state, result)
    levels_db = (levelled_db(result, measured) + top_db).tolist()
    shown_deg = (round(units.shown(angle), _DECIMALS) for angle in measured.angle_deg)
    return dict(zip(shown_deg, levels_db, strict=True))


def pattern_csv(state: State) -> str:
    """The cut and its pins, at angles that pass through every null and peak of each."""
    units, level = units_of(state), state["level"]
    heading, top_db = _LEVEL_HEADINGS[level], peak_db(build_array(state), level)
    curves = {heading: state}
    curves |= {f"pin{slot}_{heading} {name}": pin for slot, name, pin in _pins(state)}
    own_deg = [cut_angles_deg(build_array(own), build_cut(own)) for own in curves.values()]
    measured = _measured_levels_db(state, units)
    sampled_deg = np.concatenate([*own_deg, [units.shown(shown_deg) for shown_deg in measured]])
    shown_deg, first = np.unique(
        [round(units.shown(angle), _DECIMALS) for angle in sampled_deg.tolist()], return_index=True
    )
    levels_db = [
        _moved_db(
            pattern_db(build_array(own), sampled_deg[first], **cut_keywords(own)),
            peak_db(build_array(own), level),
        )
        for own in curves.values()
    ]
    header = [_angle_heading(units), *curves]
    if range_wl := shown_range_wl(state):
        header.append(f"{heading}_at_range ({number_text(range_wl)} wavelengths)")
        levels_db.append(
            finite_range_db(build_array(state), sampled_deg[first], range_wl, **cut_keywords(state))
            + top_db
        )
    table = np.column_stack([shown_deg, *levels_db]).round(_DECIMALS).tolist()
    rows: Iterable[Sequence[Cell]] = (list(map(number_text, row)) for row in table)
    if measured:
        header.append(f"measured_{heading}")
        rows = [(*row, measured.get(at)) for row, at in zip(rows, shown_deg.tolist(), strict=True)]
    return _csv(header, rows)


def _features(state: State, result: Analysis) -> dict[str, list[tuple[float, dict[str, Cell]]]]:
    """Each kind of feature: its angles, with what else is known there."""
    half_db = pattern_db(result.array, result.half_power_deg, **cut_keywords(state))
    return {
        "null": [
            (null.angle_deg, {"source": null.source, "multiplicity": null.multiplicity})
            for null in result.nulls
        ],
        "minimum": [(dip.angle_deg, {"level_db": dip.level_db}) for dip in result.minima],
        "maximum": [
            (lobe.angle_deg, {"level_db": lobe.level_db, "kind": lobe.kind})
            for lobe in result.maxima
        ],
        "half_power": [
            (angle_deg, {"level_db": level_db})
            for angle_deg, level_db in zip(result.half_power_deg, half_db, strict=True)
        ],
    }


def _figures(result: Analysis, prefix: str = "") -> Iterator[dict[str, Cell]]:
    reasons = missing(result)
    for name in _FIGURES:
        value = getattr(result, name)
        text = None if value is None else f"{round(value, 12) + 0.0:.10g}"
        yield {"feature": prefix + name, "value": text, "note": reasons.get(name)}


def _receiving(array: Array, units: Units, prefix: str = "") -> Iterator[dict[str, Cell]]:
    if not array.sources:
        return
    try:
        found = reception_of(array)
    except ArrayError as error:
        yield {"feature": f"{prefix}sinr_db", "note": str(error)}
        return
    yield {"feature": f"{prefix}sinr_db", "value": found.sinr_db}
    yield {"feature": f"{prefix}best_sinr_db", "value": found.best_sinr_db}
    if prefix:
        return
    angle = _angle_heading(units)
    for k, true_deg in enumerate(units.shown(true_angles_deg(array)).tolist()):
        output: dict[str, Cell] = {"value": found.output_db[k], "note": source_name(k)}
        yield {"feature": "source_output_db", angle: true_deg, **output}
    for method in METHODS:
        with suppress(ArrayError):
            for at_deg in search(array, method).bearings_deg:
                yield {"feature": "bearing", angle: units.shown(at_deg), "kind": method}


def spectra_csv(state: State) -> str:
    """Each method that can be used, at angles that pass through every bearing."""
    array, units = build_array(state), units_of(state)
    found = {"sweep": search(array, "sweep")}
    for method in METHODS:
        with suppress(ArrayError):
            found[method] = search(array, method)
    cut, bearings_deg = (
        build_cut(state),
        [at for each in found.values() for at in each.bearings_deg],
    )
    steps = 180 * max(math.ceil(0.2 * array.freq_ratio * array.extent_wl), 4)
    angle_deg = np.union1d(np.linspace(cut.start_deg, cut.stop_deg, steps + 1), bearings_deg)
    columns = [units.shown(angle_deg), *(spectrum_db(array, each, angle_deg) for each in found)]
    rows = sorted(np.column_stack(columns).tolist())
    return _csv([_angle_heading(units), *(f"{method}_db" for method in found)], rows)


def tables_csv(state: State) -> str:
    """One rectangular table: the features of the cut, the headline figures, and the pins'."""
    result = analyze_state(state)
    array, units = result.array, units_of(state)
    angle = _angle_heading(units)
    rows: list[dict[str, Cell]] = []
    for feature, found in _features(state, result).items():
        for angle_deg, facts in sorted(found, key=lambda each: units.shown(each[0])):
            psi_deg = float(array.psi_deg(angle_deg)) if isinstance(array, LinearArray) else None
            rows.append(
                {"feature": feature, angle: units.shown(angle_deg), "psi_deg": psi_deg, **facts}
            )
    rows += _figures(result)
    if result.error_floor_db is not None:
        rows.append({"feature": "error_floor_db", "value": result.error_floor_db})
    for lobe in result.sphere_grating_lobes:
        note = f"theta_deg {_cell(lobe.theta_deg)}, phi_deg {_cell(lobe.phi_deg)}"
        rows.append({"feature": "sphere_grating_lobe", "level_db": lobe.level_db, "note": note})
    for name, value in (comparison_reply(state, result) or {}).items():
        value = units.shown(value) if name == "main_deg" else value
        rows.append({"feature": f"measured_{name}", "value": value})
    active_ohm = array.active_impedance_ohm
    for number, each in enumerate(() if active_ohm is None else active_ohm.tolist(), start=1):
        for name, part in (("resistance", each.real), ("reactance", each.imag)):
            value, note = (None, ", off") if math.isnan(part) else (part, "")
            rows.append(
                {"feature": f"active_{name}_ohm", "value": value, "note": f"element {number}{note}"}
            )
    rows += _receiving(build_array(state), units)
    rows.append({"feature": "array", "note": caption(state)})
    for slot, name, pin in _pins(state):
        rows.append({"feature": f"pin{slot}_array", "note": f"Pin {'ABC'[slot - 1]} {name}"})
        rows += _figures(analyze_state(pin), f"pin{slot}_")
        rows += _receiving(build_array(pin), units, f"pin{slot}_")
    header = ["feature", angle, "psi_deg", "level_db", "kind", "source", "multiplicity"]
    header += ["value", "note"]
    top_db = peak_db(array, state["level"])
    for row in (row for row in rows if "level_db" in row):
        row["level_db"] = float(row["level_db"] or 0) + top_db
    headings = [_LEVEL_HEADINGS[state["level"]] if name == "level_db" else name for name in header]
    return _csv(headings, (map(row.get, header) for row in rows))


def elements_csv(state: State) -> str:
    """The element table at full precision, so that it loads back unchanged."""
    header, rows = list(EXPORTED), [list(map(number_text, row)) for row in nulled_rows(state)]
    if frequency_mhz := state["frequency"]:
        header.append("frequency_mhz")
        rows = [[*row, number_text(frequency_mhz)] for row in rows]
    if frequency_mhz and state["lengths"] == "m":
        header += ["x_mm", "y_mm", "z_mm"]
        scale_mm = 1000 * wavelength_m(frequency_mhz)
        rows = [[*row, *(f"{float(cell) * scale_mm:.10g}" for cell in row[:3])] for row in rows]
    return _csv(header, rows)
