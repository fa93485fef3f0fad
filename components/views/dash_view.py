"""A view made of standard Dash components and callbacks. docs/architecture.md has an example."""

from collections.abc import Callable
from urllib.parse import urlencode

from dash import Dash, dcc, html
from dash.development.base_component import Component

from antenna_core.state.parameters import ARRAY_PARAMETERS, DEFAULTS, VIEW_LABELS

from ..controls.markup import island
from ..protocol.specs import Paint
from .base import Scene, View, panel


def dash_view(name: str, layout: Component, add_callbacks: Callable[[Dash], None]) -> View:
    """While the view is on screen, the store "<name>-link" holds the link of the live array."""

    def paint(scene: Scene) -> Paint:
        given = {k: scene.state[k] for k in ARRAY_PARAMETERS if k in scene.state}
        link = "?" + urlencode({k: v for k, v in given.items() if v not in (None, DEFAULTS[k])})
        return {f"{name}-view": {"kind": "store", "id": f"{name}-link", "data": link}}

    body = html.Div([dcc.Store(f"{name}-link", data="?"), layout], id=f"{name}-view", **island())
    panels: list[Component] = [panel(name, VIEW_LABELS[name], body, size="wide tall lead")]
    return View(name, lambda: panels, paint, ("polar",), probes=False, add_callbacks=add_callbacks)
