"""The waves around the array. One complex field is sent; the page turns it in time."""

import numpy as np
from dash import html
from dash.development.base_component import Component

from antenna_core.teaching.waves import (
    MIN_SAMPLES_PER_WL,
    WIDEST_SPAN_WL,
    fitting_span_wl,
    wave_field,
)

from ..controls.markup import aria, button, shown_when
from ..protocol import specs
from ..protocol.specs import Paint
from ..reports.words import brief
from .base import Scene, View, panel, prose


def _layout() -> list[Component]:
    canvas = html.Canvas(role="img", **aria(label="The waves spreading from the array."))
    pause = button("Pause", "pause-waves", id="pause-waves", **shown_when({"waves": ("moving",)}))
    how = html.P(
        "Every element sends out a spherical wave, and the picture is their exact sum, with the "
        "fading with distance divided out. Beams form where crests meet crests.",
        className="prose",
    )
    keys = [
        html.P(text, className="prose", **shown_when({"waves": (shown,)}))
        for shown, text in (
            ("moving", "Orange is a crest and blue a trough."),
            ("mean", "Yellow is strong and purple is weak."),
        )
    ]
    return [
        panel(
            "waves",
            "Interference field",
            html.Div(canvas, id="waves", className="plot"),
            pause,
            size="wide tall lead",
        ),
        panel("waves-story", "What you see", how, *keys, prose("waves-story"), size="second-row"),
    ]


def _paint(scene: Scene) -> Paint:
    array = scene.line
    span_wl = scene.state["span"] or fitting_span_wl(array)
    picture = {
        "kind": "waves",
        "spanWl": span_wl,
        "upright": array.axis == "z",
        "offsetsWl": specs.packed((array.positions_wl - array.centre_wl).sum(axis=1)),
        "probe": scene.probe_deg,
    }
    story = f"The view is {brief(span_wl)} λ wide."
    if span_wl > WIDEST_SPAN_WL:
        story = picture["refusal"] = (
            f"This view is too wide: beyond {WIDEST_SPAN_WL:g} λ the grid would have fewer than "
            f"{MIN_SAMPLES_PER_WL} points to a wavelength and show false fringes."
        )
    elif not scene.result.cut.mirrored:
        story = picture["refusal"] = "This picture needs an element whose two sides are alike."
    else:
        waves = wave_field(array, span_wl)
        full = picture["fullScale"] = waves.full_scale
        field = waves.field / np.maximum(np.abs(waves.field), full)
        picture["rows"] = len(field)
        picture["field"] = specs.packed(np.rint(127 * field.view(float)).ravel(), "i1")
        story += f" Full colour is {brief(100 * full, 2)} % of the field of all elements in phase."
        if array.extent_wl > span_wl:
            story += f" The array is {brief(array.extent_wl)} λ long, so only its middle shows."
    return {
        "waves": picture,
        "waves-story": story,
        "span-box": {"kind": "automatic", "value": span_wl},
    }


VIEW = View("waves", _layout, _paint, shared=("polar",), needs_line=True)
