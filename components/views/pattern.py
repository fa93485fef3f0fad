"""The main screen: array factor, 3D pattern, tables and currents, beside the polar plot."""

import numpy as np
from dash import html
from dash.development.base_component import Component

from antenna_core import LinearArray
from antenna_core.analysis.findings import element_shapes_the_cut, is_mirrored_below
from antenna_core.common import FLOOR_DB
from antenna_core.teaching.sampling import element_cut_db, sample_sphere, sample_uv

from ..controls.markup import aria, button, shown_when
from ..protocol import specs
from ..protocol.specs import Paint
from ..reports.headline import cut_figures
from ..state.parameters import LINEAR, NOT_LINEAR
from .base import Scene, View, panel, plot, table
from .cut_plots import cut_plot, feature_marks


def _of_the_cut(name: str) -> html.P:
    """A line's one cut has its figures in the headline."""
    return html.P(id=name, className="note cut-figures", **shown_when({"line": (False,)}))


def _layout() -> list[Component]:
    solid = [
        plot("pattern-3d", "The pattern in three dimensions."),
        html.P(id="pattern-3d-note", className="note"),
        button("Rotate", "rotate", id="rotate", **aria(pressed="false")),
    ]
    tables = [
        panel("nulls", "Nulls", _of_the_cut("cut-widths"), table("nulls", "Table of nulls")),
        panel("minima", "Minima", table("minima", "Table of minima"), when=[{"dips": (True,)}]),
        panel("maxima", "Maxima", _of_the_cut("cut-lobes"), table("maxima", "Table of maxima")),
    ]
    currents = plot("currents", "Amplitude and phase of each element.")
    uv = plot("uv", "The pattern over direction cosines u and v.")
    return [
        panel("array-factor", "Array factor", plot("array-factor", "Array factor against angle.")),
        panel("pattern-3d", "3D pattern", *solid),
        panel("uv", "u–v map of the upper half", uv, when=[NOT_LINEAR]),
        html.Div(tables, id="tables", className="wide"),
        panel("currents", "Element currents", currents, when=[LINEAR]),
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
    return cut_plot("flat", scene, curves, marks, ghosts="array")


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
    return {**specs.figure(over, **axes), "kind": "map", **grid}


def _tables(scene: Scene) -> Paint:
    result, angles = scene.result, scene.angles

    def listing(angle_deg: list[float], columns: list[specs.Spec], empty: str) -> specs.Spec:
        title = "Angle (°)" if angles.from_broadside else f"{angles.name} (°)"
        shown = specs.numbers(title, [angles.shown(angle) for angle in angle_deg], 4)
        return specs.rows([shown, *columns], empty, angle_deg)

    nulls, minima, maxima = result.nulls, result.minima, result.maxima
    null_deg = [null.angle_deg for null in nulls]
    null_columns = [
        specs.texts("Source", [null.source for null in nulls]),
        specs.numbers("Multiplicity", [null.multiplicity for null in nulls], 0),
    ]
    if isinstance(result.array, LinearArray):
        null_columns.insert(0, specs.numbers("ψ (°)", result.array.psi_deg(null_deg), 2))
    maximum_columns = [
        specs.numbers("Level (dB)", [lobe.level_db for lobe in maxima], 4),
        specs.texts("Kind", [lobe.kind for lobe in maxima], as_marks=True),
    ]
    minimum_columns = [
        specs.numbers("Depth (dB)", [dip.level_db for dip in minima], 4),
        specs.texts("Kind", ["minimum"] * len(minima), as_marks=True),
    ]
    flat = f"None: {result.missing.get('sll_db')}."
    origin = ", from broadside" * angles.from_broadside
    widths, lobes = ("", "") if scene.is_line else cut_figures(result, angles)
    return {
        "cut-widths": widths,
        "cut-lobes": lobes,
        "nulls-title": f"Nulls ({len(nulls):,}){origin}",
        "nulls": listing(
            null_deg, null_columns, "None: it never reaches zero." if maxima else flat
        ),
        "minima-title": f"Minima ({len(minima):,})",
        "minima": listing([dip.angle_deg for dip in minima], minimum_columns, "None."),
        "maxima-title": f"Maxima ({len(maxima):,}){origin}",
        "maxima": listing([lobe.angle_deg for lobe in maxima], maximum_columns, flat),
    }


def _paint(scene: Scene) -> Paint:
    array, both = scene.result.array, element_shapes_the_cut(scene.result)
    paint = {
        "array-factor-title": "Array factor, and element (dashed)" if both else "Array factor",
        "array-factor": None if scene.previewed else _array_factor(scene),
        "pattern-3d": None if scene.previewed else _solid(scene),
        **_tables(scene),
    }
    if not isinstance(array, LinearArray):
        return {**paint, "uv": _uv_map(scene)}
    currents = {
        "amplitude": specs.packed(array.amplitudes),
        "phase": specs.packed(array.phases_deg),
    }
    return {**paint, "currents": {"kind": "currents", **currents}}


VIEW = View("pattern", _layout, _paint, shared=("polar", "layout-unless-linear"), probes=False)
