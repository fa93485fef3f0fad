"""The main screen: array factor, 3D pattern and currents, beside the polar plot."""

import numpy as np
from dash import html
from dash.development.base_component import Component

from antenna_core import CustomArray, LinearArray
from antenna_core.analysis.findings import element_shapes_the_cut
from antenna_core.common import FLOOR_DB
from antenna_core.teaching import terms as t
from antenna_core.teaching.sampling import sample_lone_element

from ..controls.markup import aria, button, shown_when
from ..protocol import specs
from ..protocol.specs import Paint
from ..reports.amplitudes import shown_amplitudes
from ..state.parameters import LINEAR
from .base import Scene, View, panel, plot
from .cut_plots import along_cut, cut_plot, feature_marks, sketched_curves
from .shared import WITH_MAPS, WITH_STEMS
from .spheres import solid, uv_map
from .tables import paint_tables, tables_layout


def _layout() -> list[Component]:
    surface = [
        plot("pattern-3d", "The pattern in three dimensions."),
        html.P(id="pattern-3d-note", className="note"),
        button("Rotate", "rotate", id="rotate", **aria(pressed="false")),
    ]
    currents = [
        plot("currents", "Amplitude and phase of each element."),
        html.P(
            "Drag a stem: a table replaces the sliders.",
            id="stems-note",
            className="note",
            **shown_when(LINEAR),
        ),
        html.Button(
            "Back to the sliders",
            id="stems-back",
            type="button",
            className="offer",
            **shown_when({"geometry": ("custom",)}),
        ),
    ]
    uv = plot("uv", "The pattern over direction cosines u and v.")
    return [
        panel("array-factor", "Array factor", plot("array-factor", "Array factor against angle.")),
        panel("pattern-3d", "3D pattern", *surface),
        panel("uv", "u–v map of the upper half", uv, when=WITH_MAPS),
        tables_layout(),
        panel("currents", "Element currents", *currents, when=WITH_STEMS),
    ]


def _lone_name(scene: Scene) -> str:
    """What multiplies the array factor, if anything does."""
    if scene.aperture.ground_row:
        return "element × ground"
    return "element" * (element_shapes_the_cut(scene.result) or scene.aperture.ground is not None)


def _array_factor(scene: Scene) -> specs.Spec:
    result, samples = scene.result, scene.samples
    curves = [specs.curve("Array factor", samples.angle_deg, samples.array_db)]
    sketched = {"solid": scene.sketch.level_db(along_cut(scene), bare=True)}
    if lone := _lone_name(scene):
        sketched["faint"] = t.decibels(scene.sketch.lone_field(along_cut(scene)))
        angle_deg, level_db = sample_lone_element(scene.aperture, result.cut)
        curves.append(specs.curve(lone.capitalize(), angle_deg, level_db, "faint"))
    if is_the_pattern := bool(np.abs(samples.array_db - samples.total_db).max() < 1e-6):
        marks = feature_marks(scene)
    else:
        # The pattern's maxima do not lie on this curve, so only its own zeros are marked.
        marks = [specs.marks("null", samples.angle_deg[samples.array_db <= FLOOR_DB])]
    flat = cut_plot("flat", scene, curves, marks, steering=True, ghosts="array")
    return {**flat, **sketched_curves(scene, marks_beam=is_the_pattern, **sketched)}


def _currents(scene: Scene) -> specs.Spec:
    array, sketch = scene.result.array, scene.sketch
    to_edge = scene.state["norm"] == "edge"
    # Scaled to the edge, the stems have labels, which only the server can give.
    when = scene.unchanged("n", "weighting", "sll", "nbar", "off") if to_edge else None
    when = t.constant(0) if to_edge and array.coupling else when
    return {
        **specs.sketch(when, amplitude=sketch.amplitudes, phase=sketch.phases_deg),
        "kind": "currents",
        "amplitude": specs.packed(array.amplitudes, "f8"),
        "phase": specs.packed(array.phases_deg, "f8"),
        "peak": float(shown_amplitudes(scene.state, array).max()),
        "toEdge": to_edge,
    }


def _paint(scene: Scene) -> Paint:
    array, lone = scene.result.array, _lone_name(scene)
    title = "Array factor" + " with images" * (scene.aperture.summed is not scene.aperture.bare)
    # Both in full would take a second line.
    title = title.replace("Array factor", "AF") if scene.aperture.ground else title
    paint = {
        "array-factor-title": f"{title}, and {lone} (dashed)" if lone else title,
        "array-factor": None if scene.sketched else _array_factor(scene),
        "pattern-3d": None if scene.sketched else solid(scene),
        **paint_tables(scene),
    }
    if scene.is_line and isinstance(array, LinearArray | CustomArray):
        return {**paint, "currents": _currents(scene)}
    return {**paint, "uv": None if scene.sketched else uv_map(scene)}


VIEW = View("pattern", _layout, _paint, shared=("polar", "layout-unless-linear"), probes=False)
