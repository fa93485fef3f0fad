"""The sidebar: one control for each parameter in the table, grouped as the table says."""

from dash import html
from dash.development.base_component import Component

from ..state.parameters import LINEAR, PARAMETERS
from ..state.presets import PRESETS
from ..state.values import Parameter
from .markup import NativeInput, aria, button, data, shown_when

_SWEEPS = ("d", "beta", "scan")
_HELD = ("beta", "scan")


def _icon(glyph: str, action: str, value: object, says: str) -> html.Button:
    return button(glyph, action, value, className="icon", title=says, **aria(label=says))


def _tools(parameter: Parameter) -> list[Component]:
    name, tools = parameter.name, []
    if name in _HELD:
        says = f"Hold the {parameter.label.lower()} while the spacing changes"
        tools.append(
            button("held", "hold", name, className="hold", title=says, **shown_when(LINEAR))
        )
    if name == "probe":
        tools.append(_icon("‹", "step-probe", -1, "Previous null or maximum"))
        tools.append(_icon("›", "step-probe", 1, "Next null or maximum"))
        tools.append(_icon("×", "clear-probe", "", "Clear the probe"))
    return list(tools)


def _number_control(parameter: Parameter) -> list[Component]:
    name, message = parameter.name, aria(describedby=f"{parameter.name}-message")
    box = NativeInput(
        id=f"{name}-box", type="text", autoComplete="off", spellCheck=False, **message
    )
    label = html.Label(
        parameter.label, id=f"{name}-label", htmlFor=f"{name}-box", title=parameter.help
    )
    unit = html.Span(parameter.unit, className="unit")
    rows: list[Component] = [
        html.Div([label, *_tools(parameter), box, unit], className="control-row")
    ]
    if parameter.slider:
        track: list[Component] = [
            NativeInput(
                id=f"{name}-slider", type="range", step="any", **aria(labelledby=f"{name}-label")
            )
        ]
        if name in _SWEEPS:
            track.append(_icon("", "sweep", name, f"Play: sweep the {parameter.label.lower()}"))
        rows.append(html.Div(track, className="control-row"))
    return [*rows, html.P(id=f"{name}-message", className="message", **aria(live="off"))]


def _choice_control(name: str, label: str, choices: dict[str, str], says: str) -> html.Div:
    options = [html.Option(text, value=value) for value, text in choices.items()]
    select = html.Select(options, id=f"{name}-select")
    return html.Div(
        [html.Label(label, htmlFor=f"{name}-select", title=says), select], className="control-row"
    )


def _group(group: str) -> list[Component]:
    controls: list[Component] = []
    for name, parameter in PARAMETERS.items():
        if parameter.group != group:
            continue
        if parameter.choices:
            parts: list[Component] = [
                _choice_control(name, parameter.label, dict(parameter.choices), parameter.help)
            ]
        else:
            parts = _number_control(parameter)
        controls.append(
            html.Div(parts, className="control", **data(control=name), **shown_when(parameter.when))
        )
    return controls


def _table_note() -> html.Div:
    says = "The element table now sets every position and current, so the sliders do not apply."
    back = button("Back to the linear array", "use-linear")
    return html.Div(
        [html.P(says, className="note"), back],
        id="table-note",
        **shown_when({"geometry": ("custom",)}),
    )


def sidebar() -> html.Aside:
    presets = {"": "Choose…", **{query: label for label, query in PRESETS.items()}}
    return html.Aside(
        [
            _table_note(),
            *_group("main"),
            # Below the main sliders, which then stay put from view to view.
            html.Div(_group("view"), className="view-controls"),
            html.P(id="live-caption", hidden=True),
            html.P(id="taper-note", className="note"),
            html.Div(
                _choice_control("preset", "Preset", presets, "A classic array."),
                className="control",
                **data(control="preset"),
            ),
            html.Details(
                [html.Summary("Element and geometry"), *_group("array")],
                id="array-settings",
                className="extra",
            ),
            html.P(id="bits-note", className="note"),
            html.Details([html.Summary("Display"), *_group("display")], className="extra"),
            button("Reset", "reset", id="reset"),
        ],
        id="controls",
        **aria(label="Controls"),
    )
