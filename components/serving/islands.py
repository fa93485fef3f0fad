"""The few elements that React fills. Dash's renderer is given these alone, when one is needed."""

from collections.abc import Sequence
from typing import Any

from dash import html
from dash.development.base_component import Component


def rendered_layout(page: Component, stores: Sequence[Component]) -> html.Div:
    """An `Island` of server/islands.js for each element that `markup.island` marks."""
    islands: list[Any] = [
        {"namespace": "beamroom", "type": "Island", "props": {"id": f"{name}-island", "of": name}}
        for name in page
        if hasattr(page[name], "data-island")
    ]
    return html.Div([*islands, *stores])
