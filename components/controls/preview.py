"""The preview of a file that a user brings: what it was taken for, open to correction."""

import base64
import binascii
from collections.abc import Sequence
from typing import Any

import numpy as np
from dash import html
from dash.development.base_component import Component

from antenna_core.common import Floats
from antenna_core.files.element_file import ElementFile, Options, read_unit
from antenna_core.files.headings import POSITIONS, Heading
from antenna_core.files.pattern_file import PatternFile, looks_like_a_pattern
from antenna_core.files.quantities import LENGTH_NAMES
from antenna_core.formats import brief
from antenna_core.inputs.errors import InputError
from antenna_core.inputs.values import State
from antenna_core.model.arrays import aperture_of
from antenna_core.model.geometry import middle_wl
from antenna_core.state.element_rows import Row, rows_text
from antenna_core.state.measured import measured_text
from antenna_core.state.query import build_array, query_pairs, read_query, read_strictly

from ..protocol.callbacks import Callback, Reply
from ..protocol.errors import Refusal
from .markup import NativeInput, aria, button

_SHOWN_ROWS, _LONGEST_CELL = 5, 24
# By the name that `columns` knows it by, what a column may be taken for.
_CHOICES = {
    "elements": {
        "skip": "Pass over",
        **{name: name for name in POSITIONS},
        "amplitude_linear": "Amplitude",
        "amplitude_db": "Amplitude, dB",
        "power_w": "Power",
        "phase_deg": "Phase, °",
        "phase_rad": "Phase, rad",
        "re": "Real part",
        "im": "Imaginary part",
        "on": "On or off",
        "unit": "Unit of length",
        "frequency": "Frequency",
    },
    "pattern": {
        "skip": "Pass over",
        "angle_deg": "Angle, °",
        "angle_rad": "Angle, rad",
        "level_db": "Level, dB",
        "field": "Field",
        "power": "Power",
    },
}


def _field(name: str, label: str, control: Component) -> html.Div:
    return html.Div(
        [html.Label(label, htmlFor=f"preview-{name}"), control], id=f"preview-{name}-field"
    )


def _select(name: str, label: str, choices: dict[str, str]) -> html.Div:
    options = [html.Option(text, value=value) for value, text in choices.items()]
    return _field(name, label, html.Select(options, id=f"preview-{name}"))


def _box(name: str, label: str, example: str) -> html.Div:
    box = NativeInput(id=f"preview-{name}", type="text", autoComplete="off", placeholder=example)
    return _field(name, label, box)


def preview_body() -> list[Component]:
    settings = [
        _select("kind", "It holds", {"elements": "Elements", "pattern": "A measured pattern"}),
        _select("unit", "Positions in", {"": "Choose…", **LENGTH_NAMES}),
        _box("frequency", "Frequency", "2.4 GHz"),
        _select(
            "layout",
            "Put them on",
            {"present": "The present layout", "z": "A line along z", "x": "A line along x"},
        ),
        _box("d", "Spacing (λ)", "0.5"),
        _select("reference", "Angles from", {"axis": "The array's axis", "broadside": "Broadside"}),
    ]
    words = [
        html.P(id="preview-summary"),
        html.P(id="preview-problem", className="warning", role="alert"),
        html.Ul(id="preview-notes"),
    ]
    picture = html.Div(id="preview-picture", role="img", **aria(label="What was read"))
    return [
        html.Div(settings, id="preview-settings"),
        html.Div(id="preview-cells", tabIndex=0, role="group", **aria(label="The first rows")),
        html.Div([picture, html.Div(words)], id="preview-result"),
        html.Div(
            [
                button("Use this file", "preview-use", id="preview-use", className="primary"),
                button("Cancel", "close-dialog"),
            ],
            className="dialog-row",
        ),
    ]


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


def _table(file: ElementFile | PatternFile) -> Reply:
    sheet = file.sheet
    shown = sheet.body[:_SHOWN_ROWS]
    columns = [
        {
            "name": name[:40] or f"Column {k + 1}",
            "choice": _choice(heading),
            "cells": [record.cell(k)[:_LONGEST_CELL] for record in shown],
        }
        for k, (name, heading) in enumerate(zip(sheet.names, file.headings, strict=True))
    ]
    remarks = {"notes": file.remarks.notes, "warnings": file.remarks.warnings}
    return {"columns": columns, "more": len(sheet.body) - len(shown), **remarks}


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


def _of_elements(content: bytes, state: State, given: dict[str, str]) -> Reply:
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
            frequency_mhz, unit, given.get("columns"), state["frequency"], layout
        )
        rows = file.read()
        found = {**_layout_of(rows), "elements": rows_text(rows), "frequency": file.frequency_mhz}
    except InputError as error:
        found = {"problem": str(error)}
    units = file.length_units or {
        each.unit for each in file.headings if each and each.role in POSITIONS and each.unit
    }
    if len(units) == 1 or (not units and "elements" in found):
        settings["unit"] = next(iter(units), "wl")
    if units - {"wl"} or given.get("frequency"):
        settings["frequency"] = given.get("frequency") or (
            f"{brief(file.frequency_mhz, 9)} MHz" if file.frequency_mhz else ""
        )
    has_weights_alone = any(file.headings) and not file.has_positions
    unused = ("unit", "frequency") if has_weights_alone else ("layout", "d")
    if has_weights_alone:
        settings = {"layout": given.get("layout"), "d": given.get("d"), **settings}
    return {
        **_table(file),
        **found,
        "settings": {k: v for k, v in settings.items() if k not in unused},
    }


def _of_a_pattern(content: bytes, state: State, given: dict[str, str]) -> Reply:
    file = PatternFile(content, given.get("columns"), given.get("reference"))
    for_a_line = aperture_of(build_array(state)).axis is not None
    try:
        measured = file.read(for_a_line=for_a_line)
    except InputError as error:
        found: Reply = {"problem": str(error)}
    else:
        angle_deg, level_db = np.array(measured.angle_deg), np.array(measured.level_db)
        across = (angle_deg - angle_deg[0]) / np.ptp(angle_deg)
        up = np.maximum(1 + level_db / 40, 0)
        origin = "from the axis" if for_a_line else "in the cut"
        peak = f"{brief(angle_deg[np.argmax(level_db)])}° {origin}"
        found = {
            "summary": f"{len(angle_deg):,} angles, with the highest level at {peak}.",
            "picture": _picture(across, up, 0 * up + 0.3, ("angle", "dB")),
            "measured": measured_text(measured),
        }
    reference = (file.reference or "axis") if for_a_line else None
    return {**_table(file), **found, "settings": {"reference": reference}}


def decoded(file_base64: str) -> bytes:
    try:
        return base64.b64decode(file_base64, validate=True)
    except (binascii.Error, ValueError):
        raise InputError("file_base64 must be base64") from None


def _preview(file_base64: str, query: str, corrections: str) -> Reply:
    content, state, given = decoded(file_base64), read_query(query), dict(query_pairs(corrections))
    kind = given.get("kind") or ("pattern" if looks_like_a_pattern(content) else "elements")
    if kind not in _CHOICES:
        raise Refusal("kind must be elements or pattern")
    try:
        reply = (_of_a_pattern if kind == "pattern" else _of_elements)(content, state, given)
    except InputError as error:
        reply = {"problem": str(error), "settings": {}}
    return {
        **reply,
        "settings": {**reply["settings"], "kind": kind},
        "choices": list(_CHOICES[kind].items()),
    }


CALLBACK = Callback(
    "file-preview", {"file_base64": str, "query": str, "corrections": str}, _preview
)
