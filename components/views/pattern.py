"""The main screen: array factor, 3D pattern and currents, beside the polar plot."""

import numpy as np
from dash import html
from dash.development.base_component import Component

from antenna_core import CustomArray, LinearArray
from antenna_core.analysis.findings import element_shapes_the_cut, is_mirrored_below
from antenna_core.common import FLOOR_DB
from antenna_core.teaching.sampling import element_cut_db, sample_sphere, sample_uv

from ..controls.markup import aria, button, shown_when
from ..protocol import specs
from ..protocol.specs import Paint
from ..reports.amplitudes import shown_amplitudes
from ..state.parameters import LINEAR
from .base import Scene, View, panel, plot
from .cut_plots import can_steer, cut_plot, feature_marks
from .shared import WITH_MAPS, WITH_STEMS
from .tables import paint_tables, tables_layout


def _layout() -> list[Component]:
    solid = [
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
        panel("pattern-3d", "3D pattern", *solid),
        panel("uv", "u–v map of the upper half", uv, when=WITH_MAPS),
        tables_layout(),
        panel("currents", "Element currents", *currents, when=WITH_STEMS),
    ]


def _array_factor(scene: Scene) -> specs.Spec:
    result, samples = scene.result, scene.samples
    curves = [specs.curve("Array factor", samples.angle_deg, samples.array_db)]
    if element_shapes_the_cut(result):
        angle_deg = np.linspace(result.cut.start_deg, result.cut.stop_deg, 361)
        element_db = element_cut_db(result.array.element, result.cut, angle_deg)
        curves.append(specs.curve("Element", angle_deg, element_db, "faint"))
    if np.abs(samples.array_db - samples.total_db).max() < 1e-6:
        marks = feature_marks(scene)
    else:
        # The pattern's maxima do not lie on this curve, so only its own zeros are marked.
        marks = [specs.marks("null", samples.angle_deg[samples.array_db <= FLOOR_DB])]
    return cut_plot("flat", scene, curves, marks, steering=True, ghosts="array")


def _solid(scene: Scene) -> specs.Spec:
    array, axis = scene.result.array, scene.aperture.axis
    solid: specs.Spec = {"kind": "solid"}
    if scene.state["probe"] is not None:
        solid["probe"] = scene.result.cut.directions(scene.probe_deg).tolist()
    if axis is not None and scene.has_upright_element:
        # The page turns the array-factor curve about the axis; no mesh needs to travel.
        return {**solid, "axis": axis.tolist(), "element": array.element, "curveOf": "array-factor"}
    grid = sample_sphere(array, 40 if scene.rough else 120)
    return {
        **solid,
        "theta": specs.packed(grid.theta_deg),
        "phi": specs.packed(grid.phi_deg),
        "centiDb": specs.packed(np.rint(100 * grid.level_db).ravel(), "i2"),
        "coarse": not (grid.resolved or scene.rough),
    }


def _uv_map(scene: Scene) -> specs.Spec:
    array = scene.result.array
    cosines, level_db = sample_uv(array, 61 if scene.rough else 161)
    turn = np.linspace(0, 2 * np.pi, 121)
    over = [specs.line(np.cos(turn), np.sin(turn), "--muted", 1.5)]
    if not scene.is_line and scene.result.cut.zero[2] == 1:
        u, v, _ = scene.result.cut.quarter
        over.append(specs.line([-u, u], [-v, v], "#ffffff", 1, "dash"))
    beam = None if scene.is_line else scene.result.beam
    lobes = {"grating": scene.result.sphere_grating_lobes, "main": [beam] if beam else []}
    mirrored = is_mirrored_below(array)
    for kind, group in lobes.items():
        at = np.array([lobe.direction for lobe in group]).reshape(-1, 3)
        at = at if mirrored else at[at[:, 2] > -1e-6]
        over.append(specs.dots(at[:, 0], at[:, 1], kind, 9 if len(at) < 50 else 4))
        over[-1]["marker"]["line"] = {"color": "#ffffff", "width": 1}
    axes = specs.square_axes([-1.04, 1.04], [-1.04, 1.04], showgrid=False, dtick=0.5)
    axes["xaxis"]["title"] = {"text": "u = sin θ cos φ"}
    axes["yaxis"]["title"] = {"text": "v = sin θ sin φ"}
    grid = {
        "x": specs.packed(cosines),
        "y": specs.packed(cosines),
        "db": specs.packed(level_db.ravel()),
    }
    return {**specs.figure(over, **axes), "kind": "map", "steers": can_steer(scene), **grid}


def _currents(scene: Scene) -> specs.Spec:
    array = scene.result.array
    return {
        "kind": "currents",
        "amplitude": specs.packed(array.amplitudes, "f8"),
        "phase": specs.packed(array.phases_deg, "f8"),
        "peak": float(shown_amplitudes(scene.state, array).max()),
        "toEdge": scene.state["norm"] == "edge",
    }


def _paint(scene: Scene) -> Paint:
    array, both = scene.result.array, element_shapes_the_cut(scene.result)
    paint = {
        "array-factor-title": "Array factor, and element (dashed)" if both else "Array factor",
        "array-factor": None if scene.previewed else _array_factor(scene),
        "pattern-3d": None if scene.previewed else _solid(scene),
        **paint_tables(scene),
    }
    if scene.is_line and isinstance(array, LinearArray | CustomArray):
        return {**paint, "currents": _currents(scene)}
    return {**paint, "uv": _uv_map(scene)}


VIEW = View("pattern", _layout, _paint, shared=("polar", "layout-unless-linear"), probes=False)
