"""The headline figures, and the sentences under them."""

from dataclasses import replace
from typing import Any

from dash import html

from antenna_core import Array, PlanarArray, describe
from antenna_core.analysis.beam import can_steer, gratings_of, is_designed, is_out_of_view
from antenna_core.analysis.design import superdirectivity
from antenna_core.analysis.rivals import rival_of
from antenna_core.analysis.tapering import taper_cost
from antenna_core.formats import fixed
from antenna_core.model.pipeline import EFFECTS
from antenna_core.text.changes import effect_sentences
from antenna_core.text.hardware import budget_note, floor_note, step_note
from antenna_core.text.rounding import quantisation_note
from antenna_core.text.tapering import taper_note

from ..controls.markup import aria, button, data, explained
from ..protocol.specs import Paint, Spec, offer
from ..reports.captions import caption
from ..reports.comparison import comparison_note
from ..reports.headline import COLUMNS, Reason, headline, unbroken
from .base import Scene
from .offers import offers_layout, paint_offers


def _marked(name: str) -> dict[str, Any]:
    return {**data(figure=name), "className": "detail" if COLUMNS[name].detail else None}


def _value(name: str) -> list[html.Span]:
    """The warning of grating lobes stands beside the side-lobe level, which leaves them out."""
    figure = html.Span(id=f"metric-{name}")
    return [figure, html.Span(id="grating-warning")] if name == "sll" else [figure]


def metrics_layout() -> html.Section:
    labels = [
        html.Th(column.label, scope="col", **data(explain=column.explained), **_marked(name))
        for name, column in COLUMNS.items()
    ]
    values = [
        html.Td(_value(name), **data(heading=column.label), **_marked(name))
        for name, column in COLUMNS.items()
    ]
    figures = html.Table(
        [
            html.Thead(html.Tr([html.Th("Pattern", scope="col"), *labels])),
            html.Tbody(html.Tr([html.Th("Live", scope="row"), *values]), id="live-figures"),
            html.Tbody(id="pin-figures"),
        ]
    )
    says = explained("Shows more figures, more columns in the tables and more markers.")
    more = button("More detail", "detail", id="detail", **aria(pressed="false"), **says)
    said = html.Div([html.P(id="regime"), offers_layout()], id="said")
    measured = html.P(id="measured-note", className="note")
    budget = html.P(id="budget")
    return html.Section(
        [figures, more, said, budget, measured], id="metrics", **aria(label="Headline figures")
    )


def glance_layout() -> html.Section:
    """The head of the card that stays in sight on a phone."""

    def heading(name: str, text: str = "") -> html.Span:
        says = data(explain=COLUMNS[name].explained)
        return html.Span(text, id=f"glance-{name}-heading", className="heading", **says)

    def figure(name: str, *headings: html.Span) -> html.P:
        return html.P([*headings, " ", html.Span(id=f"glance-{name}")])

    figures = [
        figure("beam", heading("beam", "Beam")),
        figure("width", heading("width", "Width")),
        # This place holds the side lobes, the SINR or a warning.
        figure("warning", heading("sll"), heading("sinr")),
        figure("directivity", heading("directivity", "Directivity")),
    ]
    named = aria(label="Plot under these figures", expanded="true")
    says = data(explain="Hides or shows the plot.")
    fold = button("", "fold", id="fold", className="icon", **says, **named)
    return html.Section([*figures, fold], id="glance", **aria(label="The beam"))


def _flag(text: str, mark: str = "") -> Spec:
    """Text that stands out as a warning while it has a `mark`: a kind of lobe, or "warning"."""
    return {"kind": "flag", "text": text, "mark": mark}


def _grating_warning(scene: Scene) -> Spec:
    count = len(gratings_of(scene.result))
    if not count:
        return _flag("")
    return _flag("Grating lobe" if count == 1 else f"{count:,} grating lobes", "grating")


def _other_warning(scene: Scene) -> Spec:
    """The gist of a warning in the regime's sentences, which a phone may have scrolled away."""
    result, array = scene.result, scene.result.array
    warnings = {
        "Superdirective": is_designed(array) and superdirectivity(array),
        "Beam out of view": can_steer(array) and is_out_of_view(array),
        "Steered into a null": can_steer(array) and not scene.beam.is_aimed,
        "Beam outside this cut": scene.beam.cut_meets == "nothing",
        "Strong side lobe": rival_of(result),
    }
    text = next(filter(warnings.get, warnings), "")
    return _flag(text, "warning" if text else "")


def _glance(scene: Scene, figures: dict[str, str], gratings: Spec) -> Paint:
    if scene.units.decimals > 2:
        # They would not fit.
        figures = headline(scene.result, replace(scene.units, decimals=2))
    warning = gratings if gratings["text"] else _other_warning(scene)
    shows_sinr = scene.state["view"] == "receive" and "sinr" in figures
    shows_sll = not (shows_sinr or warning["text"] or isinstance(figures["sll"], Reason))
    if shows_sinr or not warning["text"]:
        warning = _flag(str(figures["sinr" if shows_sinr else "sll"]))
    return {
        "glance-beam": _cell(figures["beam"]),
        "glance-width": _cell(figures["width"]),
        "glance-directivity": f"{fixed(scene.result.directivity_dbi)} dBi",
        "glance-warning": warning,
        "glance-sll-heading": "Side lobes" if shows_sll else "",
        "glance-sinr-heading": "SINR" if shows_sinr else "",
    }


def _cell(text: str) -> str | Spec:
    # The reason for a missing figure is longer than any figure, so it is set smaller.
    if isinstance(text, Reason):
        return {"kind": "text", "text": str(text), "quiet": True}
    return unbroken(text)


def _row_spacing_wl(array: Array) -> float | None:
    """Where it does not simply equal d."""
    return (
        array.spacings_wl[1]
        if isinstance(array, PlanarArray) and array.lattice == "triangular"
        else None
    )


def paint_metrics(scene: Scene) -> Paint:
    result, units = scene.result, scene.units
    figures = headline(result, units)
    gratings, has_errors = _grating_warning(scene), result.error_floor_db is not None
    return {
        **{f"metric-{name}": _cell(figures.get(name, "")) for name in COLUMNS},
        "grating-warning": gratings,
        **_glance(scene, figures, gratings),
        **paint_offers(scene),
        "live-caption": caption(scene.state),
        "regime": describe(result, angle=units.angle),
        "taper-note": taper_note(result, taper_cost(result)),
        "bits-note": quantisation_note(scene.rounding, units.angle, step_note(result.array)),
        "budget": "" if scene.state["level"] == "peak" else budget_note(result),
        "floor-note": floor_note(result, units.angle, is_drawn=True),
        "draw-offer": offer("Draw again", draw=(scene.state["draw"] + 1) % 10**9)
        if has_errors
        else offer(""),
        "dy-box": {"kind": "automatic", "value": _row_spacing_wl(result.array)},
        "measured-note": "" if scene.shows_a_sweep else comparison_note(scene.state, result, units),
        **{f"{step.name}-note": "" for step in EFFECTS},
        **{f"{name}-note": text for name, text in effect_sentences(result, units.angle).items()},
    }
