"""The sidebar: one control for each parameter in the table, grouped as the table says."""

import json

from dash import html
from dash.development.base_component import Component

from antenna_core.inputs.values import Condition, Parameter, is_set
from antenna_core.model.pipeline import EFFECTS, SHOWN_STEPS
from antenna_core.model.steps.adapt import ADAPTING
from antenna_core.model.steps.base import FeedStep
from antenna_core.model.steps.frequency import STEERED_BY
from antenna_core.model.synthesis import SYNTHESES
from antenna_core.state.parameters import LINEAR, PARAMETERS

from .markup import NativeInput, aria, button, data, explained, offer_button, shown_when
from .presets import PRESETS, SYSTEMS
from .switches import remedy_button, switch_rules
from .tour import tour_card

_SWEEPS = {"d": "spacing d", "beta": "progressive phase β", "scan": "scan angle"}
_KEPT = {
    "beta": ("β", "β stays the same when you change d, so the beam moves."),
    "scan": ("scan angle", "The beam stays where it is when you change d, so β changes."),
}
_REPLACED = "Adapted weights replace the weighting, own gains and phases, and subarrays."
# The Design view offers these, so the first screen's list stays short.
_RARE_CHOICES: dict[tuple[str, str], list[Condition]] = {
    ("weighting", name): [{**LINEAR, "view": ("design",)}, {"weighting": (name,)}]
    for name in SYNTHESES
}


def _icon(glyph: str, action: str, value: object, says: str) -> html.Button:
    return button(glyph, action, value, className="icon", **data(explain=says), **aria(label=says))


def _label(name: str, text: str, field: str, says: str) -> list[Component]:
    """The sentence is there twice: for the bubble, and as its control's description."""
    label = html.Label(text, id=f"{name}-label", htmlFor=f"{name}-{field}", **data(explain=says))
    return [label, html.Span(says, id=f"{name}-help", hidden=True)]


def _tools(name: str) -> list[Component]:
    if name == "probe":
        return [
            _icon("‹", "step-probe", -1, "Previous null or maximum"),
            _icon("›", "step-probe", 1, "Next null or maximum"),
            _icon("×", "clear-probe", "", "Clear the probe"),
        ]
    return [offer_button("draw-offer")] if name == "draw" else []


def _typed_control(parameter: Parameter) -> list[Component]:
    name = parameter.name
    box = NativeInput(
        id=f"{name}-box",
        type="text",
        autoComplete="off",
        spellCheck=False,
        **aria(describedby=f"{name}-message {name}-help"),
        placeholder=f"Such as {parameter.example}" if parameter.example else None,
    )
    label = _label(name, parameter.label, "box", parameter.help)
    unit = [html.Span(parameter.unit, className="unit")] if parameter.limits else []
    rows: list[Component] = [html.Div([*label, *_tools(name), box, *unit], className="control-row")]
    if parameter.slider:
        named = aria(labelledby=f"{name}-label", describedby=f"{name}-help")
        track: list[Component] = [
            NativeInput(id=f"{name}-slider", type="range", step="any", **named)
        ]
        if name in _SWEEPS:
            track.append(_icon("", "sweep", name, f"Play: sweep the {_SWEEPS[name]}"))
        rows.append(html.Div(track, className="control-row"))
    return [*rows, html.P(id=f"{name}-message", className="message", **aria(live="off"))]


def _choice_control(name: str, label: str, choices: dict[str, str], says: str) -> html.Div:
    options = [
        html.Option(text, value=value, **shown_when(*_RARE_CHOICES.get((name, value), ())))
        for value, text in choices.items()
    ]
    select = html.Select(options, id=f"{name}-select", **aria(describedby=f"{name}-help"))
    return html.Div([*_label(name, label, "select", says), select], className="control-row")


def _control(name: str, *when: Condition) -> html.Div:
    parameter = PARAMETERS[name]
    if parameter.choices:
        parts: list[Component] = [
            _choice_control(name, parameter.label, dict(parameter.choices), parameter.help)
        ]
    else:
        parts = _typed_control(parameter)
    return html.Div(
        parts, className="control", **data(control=name), **shown_when(*when or [parameter.when])
    )


def _group(group: str) -> list[Component]:
    return [_control(name) for name, parameter in PARAMETERS.items() if parameter.group == group]


def _main_controls() -> list[Component]:
    """β and the scan angle stand in one box, which says how they depend on each other."""
    choices = [
        button(text, "keep", name, **explained(says)) for name, (text, says) in _KEPT.items()
    ]
    keep = [html.Span("When d changes, keep", id="keep-label"), *choices]
    steering = [
        html.P("Each of these two sets the other.", className="note", **shown_when(LINEAR)),
        *map(_control, _KEPT),
        html.Div(
            keep, id="keep", role="group", **aria(labelledby="keep-label"), **shown_when(LINEAR)
        ),
        _control("ref"),
    ]
    names = [name for name, each in PARAMETERS.items() if each.group == "main" and name != "beta"]
    return [
        html.Div(steering, id="steering") if name == "scan" else _control(name) for name in names
    ]


def _switch(step: FeedStep) -> list[Component]:
    effect, name = EFFECTS[step], f"{step.name}-effect"
    described = f"{name}-help {name}-switch-reason" if effect.needs else f"{name}-help"
    rules = {**data(rules=switch_rules(step)), **aria(describedby=described)}
    box = NativeInput(id=f"{name}-switch", type="checkbox", role="switch", **rules)
    rows: list[Component] = [
        html.Div([*_label(name, effect.label, "switch", effect.help), box], className="control-row")
    ]
    if effect.needs:
        why: list[str | Component] = [f"{effect.why_not} "]
        if effect.remedies:
            why.append(remedy_button(step, "Use half-wave dipoles"))
        rows.append(html.P(why, id=f"{name}-switch-reason", className="note effect-reason"))
    own = (each for each in step.parameters if each.group == "real" and each is not STEERED_BY)
    controls = [_control(each.name) for each in own]
    return [
        html.Div(rows, className="control"),
        html.Div(controls, className="effect-controls", **shown_when(*effect.is_on)),
    ]


def _real_array() -> html.Details:
    switches = [part for step in SHOWN_STEPS if step.effect for part in _switch(step)]
    # Several effects depend on it.
    sharing = (each for step, each in EFFECTS.items() if STEERED_BY in step.parameters)
    steered_by = _control(STEERED_BY.name, *(when for each in sharing for when in each.is_on))
    frequency = _control("frequency"), _control("lengths")
    parts = [html.Summary("Real array"), *switches, steered_by, *frequency]
    return html.Details(parts, id="real-settings", className="extra")


def _receiving() -> list[Component]:
    """The Receive view's. Those that shape adapted weights stay in sight in every view."""
    parameter, receive = PARAMETERS["adapt"], {"view": ("receive",)}
    rules = {"isOn": [ADAPTING], "on": {"adapt": "mvdr"}, "off": {"adapt": "none"}, "needs": {}}
    box = NativeInput(
        id="adapt-switch",
        type="checkbox",
        role="switch",
        **data(rules=json.dumps(rules)),
        **aria(describedby="adapt-help"),
    )
    row = [*_label("adapt", parameter.label, "switch", parameter.help), box]
    switch = html.Div(row, className="control-row")
    return [
        html.Div(switch, className="control", **shown_when(receive, ADAPTING)),
        _control("snapshots", {**receive, "receive": ("sweep", "directions", "adapt")}, ADAPTING),
        _control("loading", {**receive, "receive": ("directions", "adapt")}, ADAPTING),
        _control("keep_at"),
    ]


def _table_note() -> html.Div:
    says = "The element table now sets every position and current, so the sliders do not apply."
    back = button("Back to the linear array", "use-linear", id="leave-table")
    return html.Div(
        [html.P(says, className="note"), back],
        id="table-note",
        **shown_when({"geometry": ("custom",)}),
    )


def sidebar() -> html.Aside:
    presets = {"": "Choose…", **{query: label for label, query in PRESETS.items()}}
    presets |= {system.query: label for label, system in SYSTEMS.items()}
    about_presets = "Replaces the array with a well-known example."
    about_reset = "Returns the array and the display to their defaults, and removes the pins."
    about_measured = explained("Draws your own angles and levels over the pattern.")
    measured = button(
        "Load a measured pattern…", "import", "pattern", id="load-measured", **about_measured
    )
    return html.Aside(
        [
            _table_note(),
            *_main_controls(),
            *_receiving(),
            _control(
                "null_at", {"view": ("design",), "tool": ("nulls",)}, is_set("null_at"), ADAPTING
            ),
            html.P(_REPLACED, className="note", **shown_when(ADAPTING)),
            # Below the main sliders, which then stay put from view to view.
            html.Div(_group("view"), className="view-controls"),
            html.P(id="live-caption", hidden=True),
            html.P(id="taper-note", className="note"),
            html.Div(
                _choice_control("preset", "Preset", presets, about_presets),
                className="control",
                **data(control="preset"),
            ),
            html.Details(
                [html.Summary("Element and geometry"), *_group("array")],
                id="array-settings",
                className="extra",
            ),
            html.P(id="bits-note", className="note"),
            _real_array(),
            *(
                html.P(id=f"{step.name}-note", className="note")
                for step in SHOWN_STEPS
                if step.effect
            ),
            html.P(id="floor-note", className="note"),
            html.Details(
                [html.Summary("Display"), *_group("display"), measured], className="extra"
            ),
            button("Reset", "reset", id="reset", **explained(about_reset)),
            tour_card(),
        ],
        id="controls",
        **aria(label="Controls"),
    )
