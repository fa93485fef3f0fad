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
from antenna_core.model.steps import subarray
from antenna_core.teaching.sampling import sample_cut
from antenna_core.terms import Operand, Term

from ..controls.markup import offer_button, shown_when
from ..protocol import specs
from ..protocol.specs import Paint
from .base import Companion, Scene, panel, plot
from .currents import has_stems, phases_note, stems
from .cut_plots import (
    along_cut,
    cut_plot,
    feature_marks,
    is_upright,
    on_the_pattern,
    sketched_curves,
)
from .levels import above_the_peak_db, at_its_level, band_of_errors
from .tabs import tabs

# A grid or a ring that the cut meets edge on is seen a little from above, so that no element
# hides another. This is how far depth lifts an element on the screen.
_TILT = 0.45


def polar_panel(when: Sequence[Condition]) -> html.Section:
    picture = plot("polar", "Polar plot of the pattern. The tables list its nulls and maxima.")
    picture.children = html.Div(id="polar-array", className="array-inset")
    why = html.Div(offer_button("polar-why"), **shown_when({"view": ("pattern",)}))
    return panel("polar", "Polar plot", picture, when=when, tools=[why])


def _feed(scene: Scene) -> specs.Spec:
    feed = {"amplitude": scene.sketch.flowing[0], "phase": scene.sketch.flowing[1]}
    if subarray.STEP.is_on(scene.result.array):
        feed["group"] = t.constant(subarray.places_in_groups(scene.sketch.given)[0])
    return feed


def _array_inset(scene: Scene) -> specs.Spec:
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
    return {"kind": "array", "sign": ground.sign if ground else 0, **specs.live(**fields)}


def _ghost(scene: Scene, companion: Companion) -> tuple[specs.Spec, Term] | None:
    """Its curve at rest and in a sketch, unless its currents cancel."""
    try:
        samples = sample_cut(companion.array, scene.result.cut)
    except ArrayError:
        return None
    sketch = scene.sketch.of(companion.array, companion.fixed)
    resting_db, moving_db = above_the_peak_db(scene, sketch)
    curve = specs.curve(companion.name, samples.angle_deg, samples.total_db + resting_db, "faint")
    return curve, sketch.level_db(along_cut(scene)) + moving_db


def paint_polar(scene: Scene, companion: Companion | None, *, probing: bool) -> Paint:
    if companion is None and scene.is_real:
        fixed = [keyword for step in EFFECTS for keyword in step.off]
        name = "Ideal array" if len(scene.aperture.currents) > 1 else "Ideal element"
        companion = Companion(name, without(scene.result.array, *EFFECTS), fixed)
    plane = plane_name(scene.result.cut)
    dashed = f" (dashed: {companion.name.lower()})" if companion else ""
    # These views lay an upright line down, to match their other pictures.
    is_turned = scene.lies_level and not scene.units.from_broadside and scene.result.cut.zero[2]
    turned = ", turned" if is_turned else ""
    title = {"polar-title": f"Polar plot, {plane}{turned}{dashed}"}
    if scene.sketched:
        return {**title, "polar": None, "polar-array": None}
    curves = [specs.curve("Pattern", scene.samples.angle_deg, scene.samples.total_db)]
    sketched = {"solid": scene.sketch.level_db(along_cut(scene))}
    others = []
    if companion and (ghost := _ghost(scene, companion)):
        curves.append(ghost[0])
        sketched["faint"] = ghost[1]
        others.append(companion.array)
    marks = feature_marks(scene)
    polar = cut_plot("polar", scene, curves, marks, probing=probing, steering=True, ghosts="total")
    polar |= {**on_the_pattern(scene), "inset": True, "labelled": scene.state["view"] == "pattern"}
    polar |= band_of_errors(scene) | sketched_curves(scene, marks_beam=True, **sketched)
    return {
        **title,
        "polar": at_its_level(scene, polar, *others),
        "polar-array": _array_inset(scene),
    }


def layout_panel(when: Sequence[Condition]) -> html.Section:
    picture = plot("layout", "The elements' positions, sized by amplitude and coloured by phase.")
    says = html.P("Size shows the amplitude. Click an element to switch it off.", className="note")
    notes = says, html.P(id="layout-note", className="note")
    return panel("layout", "Element currents", picture, *notes, when=when, tools=[tabs("currents")])


def paint_currents(scene: Scene) -> Paint:
    if not has_stems(scene):
        return paint_layout(scene)
    return {"currents": stems(scene), "phases-note": phases_note(scene)}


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
    ticks = {"tickvals": [-180, 0, 180], "ticktext": ["−180°", "phase<br>0°", "180°"]}
    if scene.state["phases"] == "positive":
        ticks = {"tickvals": [0, 180, 360], "ticktext": ["0°", "phase<br>180°", "360°"]}
    return {
        "layout-note": phases_note(scene),
        "layout": {
            "kind": "layout",
            "x": specs.packed(positions[:, across]),
            "y": specs.packed(positions[:, up]),
            # Its axes follow the elements' places, so only their currents can be sketched.
            **specs.live(t.constant(given.unchanged(*given.placement.places_wl)), **_feed(scene)),
            "colourBar": {**specs.COLOUR_BAR, **ticks},
            "layout": axes,
        },
    }
