"""The preview of a file that a user brings: what it was taken for, open to correction."""

import base64
import binascii

from dash import html
from dash.development.base_component import Component

from antenna_core.files.headings import POSITIONS
from antenna_core.files.pattern_file import looks_like_a_pattern
from antenna_core.files.quantities import LENGTH_NAMES
from antenna_core.files.remarks import for_the_page
from antenna_core.inputs.errors import InputError
from antenna_core.state.query import query_pairs, read_query

from ..protocol.callbacks import Callback, Reply
from ..protocol.errors import Refusal
from .markup import NativeInput, aria, button
from .readings import of_a_pattern, of_elements

# By the name that `columns` knows it by, what a column may be taken for.
_CHOICES = {
    "elements": {
        "skip": "Ignore",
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
        "skip": "Ignore",
        "angle_deg": "Angle, °",
        "angle_rad": "Angle, rad",
        "level_db": "Level, dB",
        "field": "Field",
        "power": "Power",
        "trace": "Gives the traces",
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
        _select(
            "weights", "Weights", {"plain": "As they are", "conjugated": "Conjugated, for wᴴx"}
        ),
        _select("trace", "Trace", {}),
        _select("frequency_mhz", "Trace at", {}),
        _select("cut", "Cut", {}),
        _select("reference", "Angles from", {"axis": "The array's axis", "broadside": "Broadside"}),
        _select("level", "Levels", {"match": "Match the model's peak", "dbi": "Keep them, in dBi"}),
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
        reply = (of_a_pattern if kind == "pattern" else of_elements)(content, state, given)
    except InputError as error:
        reply = {"problem": for_the_page(str(error)), "settings": {}}
    return {
        **reply,
        "settings": {**reply["settings"], "kind": kind},
        "choices": list(_CHOICES[kind].items()),
    }


CALLBACK = Callback(
    "file-preview", {"file_base64": str, "query": str, "corrections": str}, _preview
)
