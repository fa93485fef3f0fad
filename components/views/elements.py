"""The editable element table, and its import from a file or pasted cells."""

import base64
import binascii
from collections.abc import Callable, Sequence

from dash import html
from dash.development.base_component import Component

from ..controls.markup import NativeInput, aria, button, explained, island
from ..files.element_csv import read_csv
from ..protocol.callbacks import Callback, Reply
from ..protocol.errors import InputError, Refusal
from ..protocol.specs import Paint
from ..reports.amplitudes import edge_amplitude
from ..state.element_rows import Row, check_rows, read_rows, rows_text
from ..state.query import read_query, table_rows
from .base import Scene, View, panel


def _layout() -> list[Component]:
    tools = [
        button("Add a row", "add-row", **explained("Adds an element one step past the last.")),
        button("Remove the row", "remove-row", **explained("Removes the row with the cursor.")),
        button("Import CSV…", "import", **explained("Replaces the array with a file’s rows.")),
        button("Paste cells…", "paste-open", **explained("Takes rows from a spreadsheet.")),
        button("Save CSV", "export-csv", "elements", **explained("Saves these rows as a file.")),
        html.Button(id="norm-offer", type="button", className="offer", hidden=True),
        NativeInput(id="import-file", type="file", hidden=True, accept=".csv,.tsv,.txt,text/*"),
    ]
    paste = [
        html.Label(
            "Cells copied from a spreadsheet: x, y, z, amplitude, phase_deg", htmlFor="paste-cells"
        ),
        NativeInput(id="paste-cells", rows=4, spellCheck=False, multiline=True),
        button("Load these cells", "paste-load"),
    ]
    body = [
        html.Div(tools, className="toolbar"),
        html.Div(paste, id="paste", hidden=True),
        html.P(id="table-message", className="warning", role="alert"),
        html.Div(id="element-grid", role="group", **aria(label="Element table"), **island()),
    ]
    title = "Elements: choose a cell and type to edit it"
    return [panel("element-grid", title, *body, size="wide tall")]


def _paint(scene: Scene) -> Paint:
    rows, to_edge = table_rows(scene.state), scene.state["norm"] == "edge"
    scale = 1 / edge_amplitude(rows) if to_edge else 1
    text, norm = ("Stop scaling to the edge", "peak") if to_edge else ("Scale to the edge", "edge")
    return {
        "element-grid": {
            "kind": "grid",
            "rows": rows_text(rows),
            "scale": scale,
            "frequency": scene.state["frequency"],
        },
        "norm-offer": {"kind": "offer", "text": text, "set": {"norm": norm}},
    }


def _accepted(read: Callable[[], Sequence[Row]]) -> Reply:
    try:
        rows = read()
        check_rows(rows)
    except InputError as error:
        raise Refusal(str(error)) from None
    return {"elements": rows_text(rows)}


def _start(query: str) -> Reply:
    state = read_query(query)
    return _accepted(lambda: table_rows(state))


def _import(file_base64: str) -> Reply:
    try:
        content = base64.b64decode(file_base64, validate=True)
    except (binascii.Error, ValueError):
        raise InputError("file_base64 must be base64") from None
    return _accepted(lambda: read_csv(content))


VIEW = View(
    "elements",
    _layout,
    _paint,
    shared=("polar", "layout"),
    probes=False,
    callbacks=(
        Callback("table-start", {"query": str}, _start),
        Callback("table-edit", {"rows": str}, lambda rows: _accepted(lambda: read_rows(rows))),
        Callback("table-import", {"file_base64": str}, _import),
    ),
)
