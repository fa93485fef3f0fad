"""What several views show: the polar plot and the array's layout."""

from collections.abc import Sequence

import numpy as np
from dash import html

from antenna_core import ArrayError
from antenna_core import terms as t
from antenna_core.formats import metres
from antenna_core.inputs.values import Condition
from antenna_core.model.cuts import plane_name
from antenna_core.model.pipeline import EFFECTS, without
from antenna_core.state.parameters import LINEAR, NOT_LINEAR
from antenna_core.teaching.sampling import dark_side_deg, sample_cut
from antenna_core.terms import Operand, Term

from ..controls.markup import data, shown_when
from ..protocol import specs
from ..protocol.specs import Paint
from .base import Companion, Scene, mirror_note, panel, plot
from .cut_plots import (
    along_cut,
    cut_plot,
    feature_marks,
    is_upright,
    on_the_pattern,
    sketched_curves,
)

# A grid or a ring that the cut meets edge on is seen a little from above, so that no element
# hides another. This is how far depth lifts an element on the screen.
_TILT = 0.45

# A line, even as a table, shows its currents as stems. Every other array has maps in their place.
WITH_STEMS: list[Condition] = [LINEAR, {"geometry": ("custom",), "line": (True,)}]
WITH_MAPS: list[Condition] = [
    {"geometry": tuple(name for name in NOT_LINEAR["geometry"] if name != "custom")},
    {"geometry": ("custom",), "line": (False,)},
]


def polar_panel(when: Sequence[Condition]) -> html.Section:
    key = [
        html.Span(
            name, **data(mark=kind), **shown_when({"dips": (True,)} if kind == "minimum" else {})
        )
        for kind, (name, _) in specs.MARKS.items()
    ]
    key.append(html.Span("Measured", **data(mark="measured"), **shown_when({"compared": (True,)})))
    picture = plot("polar", "Polar plot of the pattern. The tables list its nulls and maxima.")
    picture.children = html.Div(id="polar-array", className="centre-array")
    mirror = mirror_note("mirror-note")
    return panel("polar", "Pattern", picture, html.Div(key, className="key"), mirror, when=when)


def _feed(scene: Scene) -> specs.Spec:
    return {"amplitude": scene.sketch.flowing[0], "phase": scene.sketch.flowing[1]}


def _centre_array(scene: Scene) -> specs.Spec:
    """The elements' places toward the cut's 0° (ahead) and its 90° (aside)."""
    sketch, cut = scene.sketch, scene.result.cut
    zero, quarter = sketch.plane(cut)
    (x, y, z), ground = sketch.given.centred_wl, scene.aperture.ground
    # Seen from above, an image would hide under its element.
    shows_ground = ground is not None and (cut.zero[2] != 0 or cut.quarter[2] != 0)

    def seen(height_wl: Operand) -> tuple[Term, Term]:
        ahead_wl, aside_wl, depth_wl = (
            t.dot((x, y, height_wl), way) + 0 * sketch.flowing[0]
            for way in (zero, quarter, t.cross(zero, quarter))
        )
        if not is_upright(scene, cut):
            return ahead_wl, aside_wl + _TILT * depth_wl
        # Lifted rows would seem to stand at other heights over the ground.
        return (ahead_wl, aside_wl) if shows_ground else (ahead_wl + _TILT * depth_wl, aside_wl)

    ahead_wl, aside_wl = seen(sketch.height_wl + z if shows_ground else z)
    fields = {"aheadWl": ahead_wl, "asideWl": aside_wl, **_feed(scene)}
    if ground and shows_ground:
        fields["images"] = [*seen(-(sketch.height_wl + z))]
    more = {"sign": ground.sign, "darkDeg": dark_side_deg(scene.aperture, cut)} if ground else {}
    return {"kind": "array", "line": scene.is_line, **more, **specs.live(**fields)}


def _ghost(scene: Scene, companion: Companion) -> list[specs.Spec]:
    """Its curve, unless its currents cancel."""
    try:
        samples = sample_cut(companion.array, scene.result.cut)
    except ArrayError:
        return []
    return [specs.curve(companion.name, samples.angle_deg, samples.total_db, "faint")]


def paint_polar(scene: Scene, companion: Companion | None, *, probing: bool) -> Paint:
    if companion is None and scene.is_real:
        fixed = [keyword for step in EFFECTS for keyword in step.off]
        companion = Companion("Ideal array", without(scene.result.array, *EFFECTS), fixed)
    plane = plane_name(scene.result.cut)
    named = f"{plane}; {companion.name.lower()} dashed" if companion else f"Pattern in the {plane}"
    title = {"polar-title": named}
    if scene.sketched:
        return {**title, "polar": None, "polar-array": None}
    curves = [specs.curve("Pattern", scene.samples.angle_deg, scene.samples.total_db)]
    sketched = {"solid": scene.sketch.level_db(along_cut(scene))}
    if companion and (ghost := _ghost(scene, companion)):
        curves += ghost
        sketched["faint"] = scene.sketch.of(companion.array, companion.fixed).level_db(
            along_cut(scene)
        )
    marks = feature_marks(scene)
    polar = cut_plot("polar", scene, curves, marks, probing=probing, steering=True, ghosts="total")
    polar |= on_the_pattern(scene)
    sketch = sketched_curves(scene, marks_beam=True, **sketched)
    return {**title, "polar": {**polar, **sketch}, "polar-array": _centre_array(scene)}


def layout_panel(when: Sequence[Condition]) -> html.Section:
    picture = plot("layout", "The elements' positions, sized by amplitude and coloured by phase.")
    return panel("layout", "Layout, sized by amplitude", picture, when=when)


def paint_layout(scene: Scene) -> Paint:
    array, given = scene.result.array, scene.sketch.given
    positions = array.positions_wl
    across, up = sorted(np.argsort(-np.ptp(positions, axis=0), kind="stable")[:2].tolist())
    reach_wl = 0.6 * max(
        array.extent_wl if len(positions) < 3 else np.ptp(positions, axis=0).max(), 1
    )
    axes = specs.square_axes(
        *([c - reach_wl, c + reach_wl] for c in array.centre_wl[[across, up]].tolist())
    )
    frequency_mhz = scene.state["frequency"]
    unit = f"λ = {metres(1, frequency_mhz)}" if frequency_mhz else "λ"
    for name, k in (("xaxis", across), ("yaxis", up)):
        axes[name]["title"] = {"text": f"{'xyz'[k]} ({unit})"}
    ticks = {"tickvals": [-180, 0, 180], "ticktext": ["−180°", "phase", "180°"]}
    return {
        "layout": {
            "kind": "layout",
            "x": specs.packed(positions[:, across]),
            "y": specs.packed(positions[:, up]),
            # Its axes follow the elements' places, so only their currents can be sketched.
            **specs.live(t.constant(given.unchanged(*given.placement.places_wl)), **_feed(scene)),
            "colourBar": {**specs.COLOUR_BAR, "len": 0.85, **ticks},
            "layout": axes,
        }
    }
