"""The tabs by which the 3D pattern, the currents and the u–v map share one place."""

from dash import html

from antenna_core.inputs.values import Condition
from antenna_core.state.parameters import LINEAR, NOT_LINEAR, TAB_LABELS

from ..controls.markup import aria, button, shown_when

# A line, even as a table, shows its currents as stems. Every other array has maps in their place.
WITH_STEMS: list[Condition] = [LINEAR, {"geometry": ("custom",), "line": (True,)}]
WITH_MAPS: list[Condition] = [
    {"geometry": tuple(name for name in NOT_LINEAR["geometry"] if name != "custom")},
    {"geometry": ("custom",), "line": (False,)},
]


def each_with(condition: Condition, alternatives: list[Condition]) -> list[Condition]:
    return [{**condition, **each} for each in alternatives]


def tabs(current: str) -> html.Div:
    """Each of the panels has its own copy, in which its own tab is pressed."""
    buttons = [
        button(
            label,
            "tab",
            name,
            **aria(pressed=str(name == current).lower()),
            **shown_when(*(WITH_MAPS if name == "uv" else ())),
        )
        for name, label in TAB_LABELS.items()
    ]
    named = {**aria(label="Pictures"), **shown_when({"view": ("pattern",)})}
    return html.Div(buttons, className="tabs", role="group", **named)
