"""“Start here”: the numbered steps of docs/start.md, one at a time beside the live controls."""

from dash import html

from antenna_core.state.parameters import ARRAY_PARAMETERS
from antenna_core.state.query import read_query

from ..protocol.callbacks import Callback, Reply
from .manual import list_items
from .markup import aria, button

# For each step: the part of the page to point at, and the link of the picture that it ends on.
STEPS = (
    ("#polar-panel", ""),
    ("[data-control=scan]", "scan=60"),
    ("nav [data-value=phasors]", "scan=60&view=phasors&probe=60"),
    ("[data-control=probe]", "scan=60&view=phasors&probe=75.52"),
    ("[data-control=n]", "scan=60&n=16"),
    ("[data-control=d]", "scan=60&n=16&d=1"),
    ("[data-control=weighting]", "scan=60&n=16&weighting=chebyshev"),
    ("nav [data-value=lessons]", "scan=60&n=16&weighting=chebyshev&view=lessons"),
)
_SET = (*ARRAY_PARAMETERS, "view", "tab", "probe", "ref", "scale", "floor", "panel", "zoom")


def tour_card() -> html.Section:
    """controls/tour.js shows it on a first visit."""
    close = button("×", "tour-close", className="icon", **aria(label="Close the tour"))
    offer = [
        html.P("New to arrays?"),
        button("Start here", "tour", 0, className="primary"),
    ]
    step = [
        html.Strong(id="tour-count"),
        html.Div(id="tour-text", **aria(live="polite")),
        button("Back", "tour-move", -1, id="tour-back"),
        button("Show me", "tour-show", id="tour-show"),
        button("Next", "tour-move", 1, id="tour-next", className="primary"),
    ]
    parts = [close, html.Div(offer, id="tour-offer"), html.Div(step, id="tour-step", hidden=True)]
    return html.Section(parts, id="tour", hidden=True, **aria(label="Tour"))


def _steps() -> Reply:
    steps = zip(list_items("start"), STEPS, strict=True)
    return {
        "steps": [
            {"html": text, "at": at, "state": {name: read_query(query)[name] for name in _SET}}
            for text, (at, query) in steps
        ]
    }


CALLBACK = Callback("tour", {}, _steps)
