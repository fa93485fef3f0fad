"""How a file was read, as its preview shows it: the columns, a small picture and the settings."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from antenna_core.common import Floats, reduce_deg
from antenna_core.files.element_file import ElementFile, Options, read_unit
from antenna_core.files.headings import POSITIONS, Heading
from antenna_core.files.page_model import model_of
from antenna_core.files.pattern_file import Choices, PatternFile
from antenna_core.files.remarks import Remarks, for_the_page
from antenna_core.files.sheets import Sheet
from antenna_core.files.traces import HORIZONTAL, VERTICAL, CutName, cut_name, frequency_name
from antenna_core.formats import brief, number_text
from antenna_core.inputs.errors import InputError
from antenna_core.inputs.values import State, read_number
from antenna_core.model.geometry import middle_wl
from antenna_core.state.element_rows import Row, rows_text
from antenna_core.state.measured import measured_settings
from antenna_core.state.query import analyze_state, build_array, read_strictly

from ..protocol.callbacks import Reply

_SHOWN_ROWS, _LONGEST_CELL = 5, 24
_DEPTH_DB = 40
_IN_MHZ = "The frequency {} has no unit, so it was taken in MHz. For gigahertz, type {} GHz."


def _choice(heading: Heading | None) -> str:
    if heading is None:
        return "skip"
    scale = {"db": "db", "dbm": "db", "w": "w", "mw": "w"}.get(heading.unit or "", "linear")
    return {
        "amplitude": "power_w" if scale == "w" else f"amplitude_{scale}",
        "level": {"db": "level_db", "w": "power", "linear": "field"}[scale],
        "phase": f"phase_{heading.unit or 'deg'}",
        "angle": f"angle_{heading.unit or 'deg'}",
    }.get(heading.role, heading.role)


def _short(heading: str) -> str:
    """A simulator's headings differ at their ends."""
    return heading if len(heading) <= 48 else f"{heading[:16]}…{heading[-31:]}"


def _cells(sheet: Sheet, headings: Sequence[Heading | None], remarks: Remarks, count: int) -> Reply:
    shown = sheet.body[:_SHOWN_ROWS]
    columns = [
        {
            "name": _short(name) or f"Column {k + 1}",
            "choice": "" if k in remarks.doubts else _choice(heading),
            "cells": [record.cell(k)[:_LONGEST_CELL] for record in shown],
        }
        for k, (name, heading) in enumerate(zip(sheet.names, headings, strict=True))
    ]
    return {"columns": columns, "more": count - len(shown)}


def _said(remarks: Remarks, found: Reply) -> Reply:
    """What was found, with the remarks in the page's words. A doubt must be settled first."""
    doubt = next(iter(remarks.doubts.values()), "")
    problem = found.get("problem") or doubt[:1].lower() + doubt[1:]
    return {
        **found,
        **({"problem": for_the_page(problem)} if problem else {}),
        "notes": list(map(for_the_page, dict.fromkeys(remarks.notes))),
        "warnings": list(map(for_the_page, dict.fromkeys(remarks.warnings))),
    }


def _picture(across: Floats, up: Floats, sizes: Floats, labels: Sequence[str]) -> Reply:
    """Points within the unit square, and the names of its sides."""
    points = np.column_stack([across, up, sizes]).round(3)
    return {"points": points[:: len(points) // 1100 + 1].tolist(), "labels": list(labels)}


def _layout_of(rows: Sequence[Row]) -> Reply:
    places = np.array([row[:3] for row in rows])
    sizes = np.abs([row.amplitude * row.on for row in rows])
    spans = np.ptp(places, axis=0)
    first, second = np.argsort(-spans, kind="stable")[:2].tolist()
    centred = (places - middle_wl(places)) / (spans.max() or 1) + 0.5
    reach = [f"{brief(spans[k])} λ along {'xyz'[k]}" for k in range(3) if spans[k]] or ["one point"]
    count = f"{len(rows):,} element{'s' * (len(rows) > 1)}"
    picture = _picture(
        centred[:, first], centred[:, second], sizes / sizes.max(), ("xyz"[first], "xyz"[second])
    )
    return {"summary": f"{count}, over {' and '.join(reach)}.", "picture": picture}


def _where_weights_go(state: State, given: dict[str, str], count: int) -> tuple[str, State]:
    fits = state["geometry"] != "linear" and len(build_array(state).positions_wl) == count
    choice = given.get("layout") or ("present" if fits else state["axis"])
    if choice == "present":
        return choice, state
    typed = [(name, given[name]) for name in ("d", "frequency") if given.get(name)]
    line = read_strictly([*typed, ("axis", choice)])
    return choice, {**line, "d": line["d"] if given.get("d") else state["d"]}


def of_elements(content: bytes, state: State, given: dict[str, str]) -> Reply:
    file, found = ElementFile(content), {}
    settings: dict[str, Any] = {"unit": given.get("unit", ""), "frequency": given.get("frequency")}
    try:
        frequency_mhz = read_strictly(
            [("frequency", given["frequency"])] if given.get("frequency") else []
        )["frequency"]
        unit = read_unit(given["unit"]) if given.get("unit") else None
        choice, layout = _where_weights_go(state, given, len(file.sheet.body))
        settings |= {"layout": choice, "d": None if choice == "present" else brief(layout["d"], 10)}
        file.options = Options(
            frequency_mhz,
            unit,
            given.get("columns"),
            state["frequency"],
            layout,
            given.get("weights") == "conjugated",
        )
        rows = file.read()
        found = {**_layout_of(rows), "elements": rows_text(rows), "frequency": file.design_mhz}
        found["lengths"] = "m" if file.has_metres else "wl"
        if file.frequency_mhz and (bare := read_number(given.get("frequency", ""))):
            file.remarks.warnings += [_IN_MHZ.format(brief(bare), brief(bare))] * (bare < 30)
        if any(math.remainder(row.phase_deg, 180) for row in rows):
            settings["weights"] = given.get("weights", "plain")
    except InputError as error:
        found = {"problem": str(error)}
    units = file.length_units or {
        each.unit for each in file.headings if each and each.role in POSITIONS and each.unit
    }
    if "unit" not in file.remarks.doubts and (
        len(units) == 1 or (not units and "elements" in found)
    ):
        settings["unit"] = next(iter(units), "wl")
    own_mhz = found.get("frequency") or file.frequency_mhz
    if units - {"wl"} or given.get("frequency") or own_mhz:
        settings["frequency"] = given.get("frequency") or (
            f"{brief(own_mhz, 9)} MHz" if own_mhz else ""
        )
    has_weights_alone = any(file.headings) and not file.has_positions
    unused = ("unit", "frequency") if has_weights_alone else ("layout", "d")
    if has_weights_alone:
        settings = {"layout": given.get("layout"), "d": given.get("d"), **settings}
    return {
        **_cells(file.sheet, file.headings, file.remarks, len(file.sheet.body)),
        **_said(file.remarks, found),
        "settings": {k: v for k, v in settings.items() if k not in unused},
    }


def _cut_value(cut: CutName) -> str:
    return cut if isinstance(cut, str) else number_text(cut)


def _choices(state: State, given: dict[str, str]) -> Choices:
    def number(text: str | None) -> float | None:
        return read_number(text) if text else None

    cut = given.get("cut")
    return Choices(
        given.get("columns"),
        given.get("reference"),
        number(given.get("phi_deg") or cut),
        number(given.get("frequency_mhz")),
        given.get("plane") or (cut if cut in (HORIZONTAL, VERTICAL) else None),
        given.get("trace"),
        {"dbi": True, "match": False}.get(
            given.get("level", ""), None if state["level"] == "dbi" else False
        ),
    )


def _trace_options(file: PatternFile) -> dict[str, list[tuple[str, str]]]:
    """Only where there is more than one to choose from."""
    cuts = list(file.cuts)
    if not isinstance(file.cut, str) and file.cut not in cuts:
        cuts.append(file.cut)
    options = {
        "trace": [(name, name) for name in file.names],
        "frequency_mhz": [(number_text(mhz), frequency_name(mhz)) for mhz in file.frequencies_mhz],
        "cut": [(_cut_value(cut), cut_name(cut).replace("the ", "The ")) for cut in cuts],
    }
    return {name: listed for name, listed in options.items() if listed[1:]}


def _trace_of(file: PatternFile, state: State) -> Reply:
    model = model_of(state, gives_defaults=True)
    measured = file.read(model)
    angle_deg, level_db = np.array(measured.angle_deg), np.array(measured.level_db)
    parts = [file.name, "" if file.cut == "" else cut_name(file.cut)]
    parts += [frequency_name(file.frequency_mhz)] if file.frequency_mhz else []
    lead = f"This is {file.tool.name}. " if file.tool else ""
    origin = "from the axis" if model.is_line else "in the cut"
    # Of a beam and its mirror image, the model's tables list the one at a positive angle.
    peak_deg = angle_deg[np.lexsort((angle_deg < 0, -level_db))[0]]
    is_turned = model.is_line and file.reference == "broadside"
    origin += f" ({brief(float(reduce_deg(90 - peak_deg)))}° from broadside)" if is_turned else ""
    height = "" if measured.peak_dbi is None else f", {brief(measured.peak_dbi)} dBi,"
    summary = (
        f"{lead}{', '.join(filter(None, parts))}: {len(angle_deg):,} angles, with the highest "
        f"level{height} at {brief(peak_deg)}° {origin}."
    )
    across = (angle_deg - angle_deg[0]) / np.ptp(angle_deg)
    up = np.maximum(1 + level_db / _DEPTH_DB, 0)
    span = f"{brief(angle_deg[0])}° to {brief(angle_deg[-1])}°"
    picture = _picture(across, up, 0 * up + 0.3, (span, f"−{_DEPTH_DB} to 0 dB"))
    settings = measured_settings(measured, analyze_state(state))
    return {"summary": summary, "picture": {**picture, "joined": True}, **settings}


def of_a_pattern(content: bytes, state: State, given: dict[str, str]) -> Reply:
    file = PatternFile(content, _choices(state, given))
    try:
        found = _trace_of(file, state)
    except InputError as error:
        found = {"problem": str(error)}
    options, table = _trace_options(file), file.table
    chosen = {
        "trace": file.name,
        "frequency_mhz": number_text(file.frequency_mhz or 0),
        "cut": _cut_value(file.cut),
    }
    is_kept = found.get("measured_dbi") is not None
    settings = {
        **{name: chosen[name] for name in options},
        "reference": file.reference,
        "level": ("dbi" if is_kept else "match")
        if "measured" in found or "level" in given
        else None,
    }
    if file.is_dbi and not is_kept and "level" not in given:
        file.remarks.notes.append(
            "The file's levels are in dBi. To keep them, choose that under “Levels”."
        )
    cells = _cells(table.sheet, table.headings, file.remarks, table.row_count) if table else {}
    return {**cells, **_said(file.remarks, found), "options": options, "settings": settings}
