"""Writes a Dash layout out as plain HTML, so that the page needs no React to appear."""

import re
from collections.abc import Mapping
from html import escape

from dash.development.base_component import Component

from ..controls.markup import NativeInput

_VOID_TAGS = ("br", "col", "hr", "img", "input")
_RENAMED = {"className": "class", "htmlFor": "for"}
# For these HTML wants the word. Any other truth is told by the attribute's presence.
_SPELLED_OUT = ("spellCheck", "draggable", "contentEditable")
# As in React, any other number in a style is in pixels.
_UNITLESS = (
    "flex",
    "flexGrow",
    "flexShrink",
    "fontWeight",
    "lineHeight",
    "opacity",
    "order",
    "zIndex",
)


def _declaration(name: str, value: object) -> str:
    unit = "" if isinstance(value, str) or name in _UNITLESS else "px"
    return f"{re.sub('(?=[A-Z])', '-', name).lower()}:{value}{unit}"


def _attribute(name: str, value: object) -> str:
    if name == "style" and isinstance(value, Mapping):
        value = ";".join(_declaration(*pair) for pair in value.items())
    if not isinstance(value, str | int | float):
        raise TypeError(f"{name} must be text or a number, not {value!r}")
    written = _RENAMED.get(name, name.lower())
    if not isinstance(value, bool):
        return f' {written}="{escape(str(value))}"'
    if name in _SPELLED_OUT:
        return f' {written}="{str(value).lower()}"'
    return f" {written}" if value else ""


def _element(tag: str, attributes: Mapping[str, object], children: object = None) -> str:
    given = "".join(_attribute(*pair) for pair in attributes.items() if pair[1] is not None)
    return f"<{tag}{given}>" + ("" if tag in _VOID_TAGS else f"{plain_html(children)}</{tag}>")


def plain_html(node: object) -> str:
    """Takes what Dash takes as children, made of `dash.html` and `NativeInput` alone."""
    if node is None:
        return ""
    if isinstance(node, list | tuple):
        return "".join(map(plain_html, node))
    if not isinstance(node, Component):
        return escape(str(node), quote=False)
    described = node.to_plotly_json()
    props = described["props"]
    if isinstance(node, NativeInput):
        attributes = dict(props["attributes"])
        return _element("textarea" if attributes.pop("multiline", False) else "input", attributes)
    if described["namespace"] != "dash_html_components":
        raise TypeError(f"{described['type']} needs React, so put it in a dash_view")
    children = props.pop("children", None)
    return _element(described["type"].lower(), props, None if "data-island" in props else children)
