"""The headline figures, the sentences under them, and the one-click changes that they offer."""

from typing import Any

from dash import html

from antenna_core.analysis import findings
from antenna_core.analysis.tapering import taper_cost
from antenna_core.model.arrays import SteeredArray

from ..controls.markup import aria, data
from ..protocol.specs import Paint, Spec
from ..reports import words
from ..reports.headline import COLUMNS, Column, Reason, headline
from .base import Scene

_OFFERS = ("remedy-offer", "beam-offer", "cut-offer")


def _marked(name: str, column: Column) -> dict[str, Any]:
    lines = {} if column.for_lines is None else data(lines=str(column.for_lines).lower())
    return {**data(figure=name), **lines}


def metrics_layout() -> html.Section:
    labels = [
        html.Th(
            column.label, scope="col", **data(explain=column.explained), **_marked(name, column)
        )
        for name, column in COLUMNS.items()
    ]
    values = [
        html.Td(id=f"metric-{name}", **data(heading=column.label), **_marked(name, column))
        for name, column in COLUMNS.items()
    ]
    figures = html.Table(
        [
            html.Thead(html.Tr([html.Th("Pattern", scope="col"), *labels])),
            html.Tbody(html.Tr([html.Th("Live", scope="row"), *values]), id="live-figures"),
            html.Tbody(id="pin-figures"),
        ]
    )
    offers = [
        html.Button(id=name, type="button", className="offer", hidden=True) for name in _OFFERS
    ]
    said = html.Div([html.P(id="regime"), html.Div(offers, id="offers")], id="said")
    return html.Section([figures, said], id="metrics", **aria(label="Headline figures"))


def _offer(text: str, **changes: object) -> Spec:
    return {"kind": "offer", "text": text, "set": changes}


def _turn(text: str, phi_deg: float | None) -> Spec:
    return _offer(text, cut="elevation", cut_phi=None if phi_deg is None else round(phi_deg, 4))


def _offers(scene: Scene) -> Paint:
    offers: Paint = dict.fromkeys(_OFFERS, _offer(""))
    result = scene.result
    if scene.is_line or result.beam is None:
        return offers
    steered = isinstance(result.array, SteeredArray)
    if steered and findings.has_lost_its_beam(result):
        clear_deg = findings.CLEAR_OF_NULL_DEG
        offers["remedy-offer"] = _offer(f"Steer to θ = {clear_deg:g}°", scan=clear_deg)
    elif findings.what_the_cut_meets(result) != "beam":
        # With no azimuth of its own, the cut follows the steering.
        offers["beam-offer"] = _turn("Show the beam", None if steered else result.beam.phi_deg)
    worst = findings.worst_lobe(result)
    if worst and not findings.cut_shows(result, worst):
        offers["cut-offer"] = _turn("Show the worst lobe", worst.phi_deg)
    return offers


def _cell(text: str) -> str | Spec:
    # The reason for a missing figure is longer than any figure, so it is set smaller.
    return {"kind": "text", "text": str(text), "quiet": True} if isinstance(text, Reason) else text


def paint_metrics(scene: Scene) -> Paint:
    result, angles = scene.result, scene.angles
    figures = headline(result, angles, for_lines=scene.is_line)
    return {
        **{f"metric-{name}": _cell(figures.get(name, "")) for name in COLUMNS},
        "live-caption": words.caption(scene.state),
        "regime": words.regime(result, angles),
        "taper-note": words.taper_note(result, taper_cost(result)),
        "bits-note": words.quantisation_note(result, scene.rounding, angles),
        **_offers(scene),
    }
