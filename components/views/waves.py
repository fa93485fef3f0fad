"""The waves around the array. One complex field is sent; the page turns it in time."""

import numpy as np
from dash import html
from dash.development.base_component import Component

from antenna_core import terms as t
from antenna_core.formats import brief
from antenna_core.model.cuts import choose_cut
from antenna_core.teaching.waves import (
    MIN_SAMPLES_PER_WL,
    WIDEST_SPAN_WL,
    fitting_span_wl,
    sketched_waves,
    wave_field,
)

from ..controls.markup import aria, button, shown_when
from ..protocol import specs
from ..protocol.specs import Paint
from .base import Scene, View, panel, prose

# The field travels as signed bytes.
_FULL = 127


def _layout() -> list[Component]:
    canvas = html.Canvas(role="img", **aria(label="The waves spreading from the array."))
    pause = button("Pause", "pause-waves", id="pause-waves", **shown_when({"waves": ("moving",)}))
    how = html.P(
        "Every element sends out a wave, and the picture shows their sum. A beam forms where the "
        "crests arrive together. Real waves also fade with distance, which is left out here.",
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


def _refusal(scene: Scene, span_wl: float) -> str | None:
    widest_wl = WIDEST_SPAN_WL / scene.line.freq_ratio
    if span_wl > widest_wl + 1e-9:
        return (
            f"This view is too wide: beyond {brief(widest_wl)} λ the grid would have fewer than "
            f"{MIN_SAMPLES_PER_WL} points to a wavelength and show false fringes."
        )
    return None


def _picture(scene: Scene, span_wl: t.Term) -> specs.Spec:
    """All but the field at rest."""
    sketch, array, ground = scene.sketch, scene.line, scene.aperture.ground
    (x, y, z), cut = sketch.places_wl, choose_cut(scene.aperture)
    elements, *images = (
        [t.dot((x, y, height), way) + 0 * sketch.flowing[0] for way in (cut.zero, cut.quarter)]
        for height in ([z, -z] if ground else [z])
    )
    picture = specs.live(spanWl=span_wl, placesWl=elements, imagesWl=images[0] if images else None)
    rows, field = sketched_waves(sketch, array, span_wl)
    picture["sketch"]["fields"].update(rows=rows, field=_FULL * field, refusal=None)
    picture["sketch"]["when"] = sketch.operated(span_wl) < WIDEST_SPAN_WL + 1e-9
    return {
        "kind": "waves",
        "upright": array.axis == "z" and not scene.lies_level,
        "axes": ["xyz"[int(np.argmax(way))] for way in (cut.zero, cut.quarter)],
        "mirrored": cut.mirrored,
        "sign": ground.sign if ground else 0,
        "probe": scene.probe_deg,
        **picture,
    }


def _paint(scene: Scene) -> Paint:
    array, sketch = scene.line, scene.sketch
    span = t.otherwise(
        scene.control("span"), fitting_span_wl(2 * sketch.radius_wl, sketch.operated(1))
    )
    span_wl = float(span.value)
    picture, story = None, f"The view is {scene.units.length(span_wl)} wide."
    if refusal := _refusal(scene, span_wl):
        picture, story = {**_picture(scene, span), "refusal": refusal}, refusal
    elif not scene.sketched:
        waves = wave_field(array, span_wl)
        field = waves.field / np.maximum(np.abs(waves.field), waves.full_scale)
        packed = specs.packed(np.rint(_FULL * field.view(float)).ravel(), "i1")
        sampled = {"fullScale": waves.full_scale, "rows": field.shape[1] // 2, "field": packed}
        picture = {**_picture(scene, span), **sampled}
        share = brief(100 * waves.full_scale, 2)
        story += f" Full colour is {share} % of the field of all elements in phase."
    if not refusal and array.extent_wl > span_wl:
        story += (
            f" The array is {scene.units.length(array.extent_wl)} long, so only its middle shows."
        )
    if ground := scene.aperture.ground:
        sign = "in phase (+)" if ground.sign > 0 else "reversed (−)"
        story += f" The ground's reflection seems to come from images under it, {sign}."
    return {
        "waves": picture,
        "waves-story": story,
        "span-box": {"kind": "automatic", "value": span_wl},
    }


VIEW = View("waves", _layout, _paint, shared=("polar",), geometries=("linear",))
