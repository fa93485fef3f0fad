"""The editable element table, and its import from a file or pasted cells."""

from collections.abc import Callable, Sequence

from dash import html
from dash.development.base_component import Component

from antenna_core.files.element_file import ElementFile
from antenna_core.inputs.errors import InputError
from antenna_core.state.element_rows import Row, check_rows, read_rows, rows_text
from antenna_core.state.query import read_query, table_rows

from ..controls.markup import NativeInput, aria, button, explained, island, offer_button
from ..controls.preview import decoded
from ..protocol.callbacks import Callback, Reply
from ..protocol.errors import Refusal
from ..protocol.specs import Paint, offer
from ..reports.amplitudes import edge_amplitude
from .base import Scene, View, panel


def _layout() -> list[Component]:
    tools = [
        button("Add a row", "add-row", **explained("Adds an element one step past the last.")),
        button("Remove the row", "remove-row", **explained("Removes the row with the cursor.")),
        button("Import a file…", "import", **explained("Previews a CSV file or a workbook.")),
        button("Paste cells…", "paste-open", **explained("Takes rows from a spreadsheet.")),
        button("Save CSV", "export-csv", "elements", **explained("Saves these rows as a file.")),
        offer_button("norm-offer"),
    ]
    paste = [
        html.Label("Cells copied from a spreadsheet, with any headings", htmlFor="paste-cells"),
        NativeInput(id="paste-cells", rows=4, spellCheck=False, multiline=True),
        button("Preview these cells", "paste-load"),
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
    text, norm = ("Show the largest as 1", "peak") if to_edge else ("Show the first as 1", "edge")
    return {
        "element-grid": {
            "kind": "grid",
            "rows": rows_text(rows),
            "scale": scale,
            "frequency": scene.state["frequency"],
        },
        "norm-offer": offer(text, norm=norm),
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
    """With no preview, for a page of the first release that is still open."""
    content = decoded(file_base64)
    return _accepted(lambda: ElementFile(content).read())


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
