"""The main screen: array factor, 3D pattern and tables, beside the polar plot."""

import numpy as np
from dash import html
from dash.development.base_component import Component

from antenna_core import terms as t
from antenna_core.common import FLOOR_DB
from antenna_core.teaching.sampling import sample_lone_element

from ..controls.markup import aria, button
from ..protocol import specs
from ..protocol.specs import Paint
from .base import Scene, View, panel, plot
from .currents import has_stems
from .cut_plots import along_cut, cut_plot, feature_marks, on_the_pattern, sketched_curves
from .shared import WITH_MAPS
from .spheres import solid, uv_map
from .tables import paint_tables, tables_layout


def _layout() -> list[Component]:
    surface = [
        plot("pattern-3d", "The pattern in three dimensions."),
        html.P(id="pattern-3d-note", className="note"),
        button("Rotate", "rotate", id="rotate", **aria(pressed="false")),
    ]
    uv = plot("uv", "The pattern over direction cosines u and v.")
    return [
        panel("array-factor", "Array factor", plot("array-factor", "Array factor against angle.")),
        panel("pattern-3d", "3D pattern", *surface),
        panel("uv", "u–v map of the upper half", uv, when=WITH_MAPS),
        tables_layout(),
    ]


def _lone_name(scene: Scene) -> str:
    """What multiplies the array factor, if anything does."""
    if scene.aperture.ground_row:
        return "element × ground"
    return "" if scene.aperture.element.isotropic else "element"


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
    flat |= on_the_pattern(scene) | ({} if is_the_pattern else {"masks": []})
    return {**flat, **sketched_curves(scene, marks_beam=is_the_pattern, **sketched)}


def _paint(scene: Scene) -> Paint:
    lone = _lone_name(scene)
    # The dots are of the whole pattern, which neither curve is.
    dots = "; measured total (dots)" if lone and scene.state["measured"] else ""
    # In full, a long title would take a second line.
    title = "AF" if scene.aperture.ground or dots else "Array factor"
    if scene.aperture.summed is not scene.aperture.bare:
        title += " with images"
    title = f"{title}, and {lone} (dashed){dots}" if lone else title
    paint = {
        "array-factor-title": title,
        "array-factor": None if scene.sketched else _array_factor(scene),
        "pattern-3d": None if scene.sketched else solid(scene),
        **paint_tables(scene),
    }
    if has_stems(scene):
        return paint
    return {**paint, "uv": None if scene.sketched else uv_map(scene)}


VIEW = View(
    "pattern", _layout, _paint, shared=("polar", "currents", "layout-unless-linear"), probes=False
)
