"""What several views show: the polar plot and the array's layout."""

from collections.abc import Sequence

import numpy as np
from dash import html

from antenna_core.teaching.sketches import cross, dot

from ..controls.markup import data, shown_when
from ..protocol import specs
from ..protocol.specs import Paint
from ..reports import words
from ..state.parameters import LINEAR
from ..state.values import Condition
from .base import Scene, mirror_note, panel, plot
from .cut_plots import along_cut, cut_plot, feature_marks, is_upright, sketched_curves

# A grid or a ring that the cut meets edge on is seen a little from above, so that no element
# hides another. This is how far depth lifts an element on the screen.
_TILT = 0.45

# A line, even as a table, shows its currents as stems. Every other array has maps in their place.
WITH_STEMS: list[Condition] = [LINEAR, {"geometry": ("custom",), "line": (True,)}]
WITH_MAPS: list[Condition] = [
    {"geometry": ("planar", "circular")},
    {"geometry": ("custom",), "line": (False,)},
]


def polar_panel(when: Sequence[Condition]) -> html.Section:
    key = [
        html.Span(
            name, **data(mark=kind), **shown_when({"dips": (True,)} if kind == "minimum" else {})
        )
        for kind, (name, _) in specs.MARKS.items()
    ]
    picture = plot("polar", "Polar plot of the pattern. The tables list its nulls and maxima.")
    picture.children = html.Div(id="polar-array", className="centre-array")
    mirror = mirror_note("mirror-note")
    return panel("polar", "Pattern", picture, html.Div(key, className="key"), mirror, when=when)


def _feed(scene: Scene) -> specs.Spec:
    return {"amplitude": scene.sketch.amplitudes, "phase": scene.sketch.phases_deg}


def _centre_array(scene: Scene) -> specs.Spec:
    """The elements' places toward the cut's 0° (ahead) and its 90° (aside)."""
    sketch, cut = scene.sketch, scene.result.cut
    zero, quarter = sketch.plane(cut)
    ahead_wl, aside_wl, depth_wl = (
        dot(sketch.layout.places_wl, way) + 0 * sketch.amplitudes
        for way in (zero, quarter, cross(zero, quarter))
    )
    if is_upright(scene, cut):
        ahead_wl += _TILT * depth_wl
    else:
        aside_wl += _TILT * depth_wl
    places = specs.live(aheadWl=ahead_wl, asideWl=aside_wl, **_feed(scene))
    return {"kind": "array", "line": scene.is_line, **places}


def paint_polar(scene: Scene, *, probing: bool) -> Paint:
    title = {"polar-title": f"Pattern in the {words.plane_name(scene.result.cut)}"}
    if scene.sketched:
        return {**title, "polar": None, "polar-array": None}
    total = specs.curve("Pattern", scene.samples.angle_deg, scene.samples.total_db)
    marks = feature_marks(scene)
    polar = cut_plot("polar", scene, [total], marks, probing=probing, steering=True, ghosts="total")
    sketch = sketched_curves(scene, marks_beam=True, solid=scene.sketch.level_db(along_cut(scene)))
    return {**title, "polar": {**polar, **sketch}, "polar-array": _centre_array(scene)}


def layout_panel(when: Sequence[Condition]) -> html.Section:
    picture = plot("layout", "The elements' positions, sized by amplitude and coloured by phase.")
    return panel("layout", "Layout, sized by amplitude", picture, when=when)


def paint_layout(scene: Scene) -> Paint:
    array = scene.result.array
    positions = array.positions_wl
    across, up = sorted(np.argsort(-np.ptp(positions, axis=0), kind="stable")[:2].tolist())
    reach_wl = 0.6 * max(
        array.extent_wl if len(positions) < 3 else np.ptp(positions, axis=0).max(), 1
    )
    axes = specs.square_axes(
        *([c - reach_wl, c + reach_wl] for c in array.centre_wl[[across, up]].tolist())
    )
    for name, k in (("xaxis", across), ("yaxis", up)):
        axes[name]["title"] = {"text": f"{'xyz'[k]} (λ)"}
    ticks = {"tickvals": [-180, 0, 180], "ticktext": ["−180°", "phase", "180°"]}
    return {
        "layout": {
            "kind": "layout",
            "x": specs.packed(positions[:, across]),
            "y": specs.packed(positions[:, up]),
            # Its axes follow the elements' places, so only their currents can be sketched.
            **specs.live(scene.unchanged("n", "ny", "d", "dy", "radius"), **_feed(scene)),
            "colourBar": {**specs.COLOUR_BAR, "len": 0.85, **ticks},
            "layout": axes,
        }
    }
