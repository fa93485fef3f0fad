"""The main screen: array factor, 3D pattern and tables, beside the polar plot."""

import numpy as np
from dash import html
from dash.development.base_component import Component

from antenna_core import terms as t
from antenna_core.common import FLOOR_DB
from antenna_core.teaching.sampling import sample_lone_element

from ..controls.markup import aria, button, offer_button, shown_when
from ..protocol import specs
from ..protocol.specs import Paint
from .base import Scene, View, panel, plot
from .currents import has_stems
from .cut_plots import along_cut, cut_plot, feature_marks, on_the_pattern, sketched_curves
from .levels import at_its_level, band_of_errors, lone_above_the_factor_db
from .shared import paint_currents
from .spheres import solid, uv_map
from .tables import paint_tables, tables_layout
from .tabs import WITH_MAPS, WITH_STEMS, each_with, tabs
from .why import paint_why


def _layout() -> list[Component]:
    why = "The polar plot is one slice through this shape."
    surface = [
        plot("pattern-3d", "The pattern in three dimensions."),
        html.P(why, id="mirror-note", className="note", **shown_when({"cones": (True,)})),
        html.P(id="pattern-3d-note", className="note"),
    ]
    rotate = button("Rotate", "rotate", id="rotate", **aria(pressed="false"))
    # A line has no u–v map.
    in_3d = [{"tab": ("3d",)}, *each_with({"tab": ("uv",)}, WITH_STEMS)]
    uv = [
        plot("uv", "The pattern over direction cosines u and v."),
        html.P("The upper half of the pattern, seen from above.", className="note"),
    ]
    factor = plot("array-factor", "Array factor against angle.")
    return [
        panel("pattern-3d", "3D pattern", *surface, when=in_3d, tools=[tabs("3d"), rotate]),
        panel(
            "uv", "u–v map", *uv, when=each_with({"tab": ("uv",)}, WITH_MAPS), tools=[tabs("uv")]
        ),
        panel("array-factor", "Array factor", factor, tools=[offer_button("array-factor-why")]),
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
        resting_db, moving_db = lone_above_the_factor_db(scene)
        sketched["faint"] = t.decibels(scene.sketch.lone_field(along_cut(scene))) + moving_db
        angle_deg, level_db = sample_lone_element(scene.aperture, result.cut)
        curves.append(specs.curve(lone.capitalize(), angle_deg, level_db + resting_db, "faint"))
    if is_the_pattern := bool(np.abs(samples.array_db - samples.total_db).max() < 1e-6):
        marks = feature_marks(scene)
    else:
        # The pattern's maxima do not lie on this curve, so only its own zeros are marked.
        marks = [specs.marks("null", samples.angle_deg[samples.array_db <= FLOOR_DB])]
    flat = cut_plot("flat", scene, curves, marks, steering=True, ghosts="array")
    flat |= on_the_pattern(scene) | ({} if is_the_pattern else {"masks": []})
    flat |= band_of_errors(scene, bare=True)
    flat |= sketched_curves(scene, marks_beam=is_the_pattern, **sketched)
    return at_its_level(scene, flat, bare=bool(lone))


def _beside_the_polar_plot(scene: Scene) -> Paint:
    if scene.state["tab"] == "currents":
        return paint_currents(scene)
    if scene.state["tab"] == "uv" and not has_stems(scene):
        return {"uv": None if scene.sketched else at_its_level(scene, uv_map(scene))}
    return {"pattern-3d": None if scene.sketched else at_its_level(scene, solid(scene))}


def _paint(scene: Scene) -> Paint:
    lone, title = _lone_name(scene), "Array factor"
    if scene.aperture.summed is not scene.aperture.bare:
        title += " with images"
    # The dots are of the whole pattern, which neither curve is.
    dots = "; dots: measured pattern" if scene.state["measured"] else ""
    return {
        "array-factor-title": f"{title} (dashed: {lone}{dots})" if lone else title,
        "array-factor": None if scene.sketched else _array_factor(scene),
        **_beside_the_polar_plot(scene),
        **paint_tables(scene),
        **paint_why(scene),
    }


VIEW = View("pattern", _layout, _paint, shared=("polar",), probes=False)
