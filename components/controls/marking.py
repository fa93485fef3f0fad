"""The dialog that marks a class's hand-ins. controls/marking.js works it."""

import time
from dataclasses import asdict
from pathlib import Path
from typing import Any

from dash import html
from dash.development.base_component import Component

from antenna_core.inputs.errors import InputError

from ..lessons.gradebook import header_line, row_line
from ..lessons.hand_ins import HandIn, read_export
from ..lessons.linked import linked_lesson
from ..lessons.loader import Library, load_library
from ..lessons.marking import expected_lesson, mark, twins, with_copies
from ..protocol.callbacks import Callback, Reply, refusing
from .markup import NativeInput, aria, button
from .preview import decoded

# A request marks for this long and then answers, so that other users' requests get their turn.
_SLICE_S = 0.04


def marking_body() -> list[Component]:
    how = (
        "Drop the export of a form or a course site here, as a CSV file or a workbook. "
        "Or paste its cells, or a list of links. Nothing is kept on the server."
    )
    choosing = [
        button("Choose a file…", "import", "hand-ins", className="primary"),
        html.Label("Mark against", htmlFor="marking-copy"),
        html.Select(id="marking-copy"),
        button("Add a lesson file…", "import", "lesson"),
    ]
    pasting = [
        NativeInput(
            id="marking-paste",
            rows=2,
            multiline=True,
            placeholder="Or paste here",
            **aria(label="Pasted hand-ins"),
        ),
        button("Mark these", "mark-pasted"),
    ]
    headings = ("Row", "Who", "Verdict", "Points", "Why", "Same as")
    marks = html.Table(
        [
            html.Thead(html.Tr([html.Th(each, scope="col") for each in headings])),
            html.Tbody(id="marks"),
        ]
    )
    outcome = [
        html.Strong(id="marking-summary", role="status"),
        html.Progress(id="marking-progress", **aria(label="Hand-ins marked")),
        button("Save the gradebook", "gradebook", id="gradebook", className="primary"),
    ]
    result = [
        html.Div(outcome, className="dialog-row"),
        html.P(id="marking-notes", className="note"),
        html.Ol(id="marking-missed", **aria(label="Most missed")),
        html.Div(marks, id="marks-table", tabIndex=0, role="group", **aria(label="The marks")),
    ]
    return [
        html.P(how),
        html.Div(choosing, className="dialog-row"),
        html.Div(pasting, className="dialog-row"),
        html.Div(result, id="marking-result", hidden=True),
    ]


def _hand_in(row: Any) -> tuple[HandIn, str, str]:  # noqa: ANN401
    names = ("link", "who", "same_as")
    is_whole = isinstance(row, dict) and isinstance(row.get("cells"), list)
    if not is_whole or not all(
        isinstance(each, str) for each in (*row["cells"], *map(row.get, names))
    ):
        raise InputError(f"each row must hold cells, {', '.join(names)}")
    return (
        HandIn(row["cells"], row["link"], row["who"]),
        row["same_as"],
        str(row.get("expected", "")),
    )


def marking_callbacks(folder: Path | None) -> list[Callback]:
    def library_with(copy: str) -> Library:
        return with_copies(load_library(folder), [linked_lesson(copy)] if copy else [])

    def read(file_base64: str, copy: str) -> Reply:
        export = read_export(decoded(file_base64))
        library = library_with(copy)
        same = twins(library, export.hand_ins)
        expected = expected_lesson(library, export.hand_ins, linked_lesson(copy) if copy else None)
        rows = [
            {**asdict(each), "same_as": twin, "expected": expected}
            for each, twin in zip(export.hand_ins, same, strict=True)
        ]
        return {"header": header_line(export.header), "rows": rows, "notes": export.notes}

    def mark_some(rows: list[object], copy: str) -> Reply:
        library, marks, end_s = library_with(copy), [], time.monotonic() + _SLICE_S
        for hand_in, same_as, expected in map(_hand_in, rows):
            found = mark(library, hand_in, expected, is_set=bool(copy))
            marks.append({**asdict(found), "line": row_line(hand_in, found, same_as)})
            if time.monotonic() > end_s:
                break
        return {"marks": marks}

    return [
        Callback("hand-ins", {"file_base64": str, "copy": str}, refusing(read)),
        Callback("mark", {"rows": list, "copy": str}, refusing(mark_some)),
    ]
