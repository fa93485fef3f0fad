"""Small pieces of layout that the controls and the views share."""

import json
from typing import Any

from dash import html
from dash.development.base_component import Component

from antenna_core.inputs.values import Condition


def data(**values: object) -> dict[str, Any]:
    return {f"data-{name}": str(value) for name, value in values.items()}


def aria(**values: object) -> dict[str, Any]:
    return {f"aria-{name}": str(value) for name, value in values.items()}


def explained(sentence: str) -> dict[str, Any]:
    """Attributes that give a button a sentence, for the page's bubble and for a screen reader."""
    return {**data(explain=sentence), **aria(description=sentence)}


def shown_when(*alternatives: Condition) -> dict[str, Any]:
    """Attributes that have the page show an element while any one of the conditions holds."""
    return data(when=json.dumps(alternatives)) if any(alternatives) else {}


def island() -> dict[str, Any]:
    """Attributes of an element whose children Dash's own renderer draws."""
    return data(island="")


def button(label: str, action: str, value: object = "", **more: Any) -> html.Button:  # noqa: ANN401
    """A button for the script that registered `action`."""
    return html.Button(label, type="button", **data(action=action, value=value), **more)


def offer_button(name: str, style: str = "offer") -> html.Button:
    """It shows while a frame paints an offer into it."""
    return html.Button(id=name, type="button", className=style, hidden=True)


class NativeInput(Component):
    """A plain <input>, which `dash.html` lacks. Its value belongs to the page's scripts."""

    _namespace = "beamroom_components"
    _type = "NativeInput"
    _children_props: list[str] = []  # noqa: RUF012
    _base_nodes = ["children"]  # noqa: RUF012

    def __init__(self, **attributes: object) -> None:
        self._prop_names = self.available_properties = ["attributes"]
        self._valid_wildcard_attributes = self.available_wildcard_properties = []
        super().__init__(attributes=attributes)  # type: ignore[no-untyped-call]
