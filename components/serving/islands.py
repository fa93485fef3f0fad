"""The few elements that React fills. Dash's renderer is given these alone, when one is needed."""

from collections.abc import Sequence
from typing import Any

from dash import html
from dash.development.base_component import Component


def rendered_layout(page: Component, stores: Sequence[Component]) -> html.Div:
    """An `Island` of server/islands.js for each element that `markup.island` marks."""
    marked = [page[name] for name in page if hasattr(page[name], "data-island")]
    props = [
        {"id": f"{each.id}-island", "of": each.id, "children": each.children} for each in marked
    ]
    islands: list[Any] = [
        {"namespace": "beamroom", "type": "Island", "props": each} for each in props
    ]
    return html.Div([*islands, *stores])
