"""The pattern at a finite range over the far-field pattern, and the zones between them."""

import math

import numpy as np
from dash import html
from dash.development.base_component import Component

from antenna_core import ArrayError, finite_range_db
from antenna_core import terms as t
from antenna_core.analysis.nearfield import Zones, telling_range_wl, zones
from antenna_core.common import wavelength_m
from antenna_core.formats import brief
from antenna_core.sketch.near import sketched_range_db
from antenna_core.state.query import cut_keywords

from ..protocol import specs
from ..protocol.specs import Paint
from .base import Scene, View, panel, plot, prose, table
from .cut_plots import along_cut, cut_plot, sketched_curves

# Close in, the nearest elements can lift the level above the far-field peak.
_TOP_DB = 5


def _layout() -> list[Component]:
    caveat = html.P(
        "Levels have 1/r removed. Distances, amplitudes and directions are exact; the elements' "
        "reactive terms are left out.",
        className="note",
    )
    describes = "The pattern at the chosen range over the far-field pattern."
    ruler = plot("zones", "The near, Fresnel and far zones on a scale of distance.")
    return [
        panel(
            "near-polar", "At range r; far field dashed", plot("near-polar", describes), size="lead"
        ),
        panel(
            "near-flat",
            "Level against angle, at range r",
            plot("near-flat", describes),
            size="wide",
        ),
        panel(
            "distances",
            "Distances from the centre",
            table("distances", "Table of distances"),
            size="second-row",
        ),
        panel("zones", "Zones", ruler, prose("range-story"), caveat, size="wide second-row"),
    ]


def _boundaries(limits: Zones) -> dict[str, float]:
    return {"0.62√(D³/λ)": limits.fresnel_wl, "πW²/λ": limits.one_radian_wl, "2D²/λ": limits.far_wl}


def _ruler(limits: Zones, range_wl: float, low_wl: float, high_wl: float) -> specs.Spec:
    low_wl, high_wl = min(low_wl, range_wl) / 2, max(high_wl, range_wl) * 1.2
    inside = [
        min(max(at, low_wl), high_wl)
        for at in (min(limits.fresnel_wl, limits.far_wl), limits.far_wl)
    ]
    edges = [low_wl, *inside, high_wl]
    traces, notes = [], []
    for k, (name, colour) in enumerate(
        (("near", "--shade-strong"), ("Fresnel", "--shade"), ("far", "--page"))
    ):
        start, stop = edges[k : k + 2]
        traces.append(
            specs.line(
                [start, start, stop, stop], [0, 1, 1, 0], colour, 0, fill="toself", fillcolor=colour
            )
        )
        if stop / start > (high_wl / low_wl) ** 0.06:
            notes.append(specs.label(math.log10(start * stop) / 2, 0.25, name))
    for k, (name, at_wl) in enumerate(_boundaries(limits).items()):
        if 2 * low_wl < at_wl < high_wl:
            # The middle one bounds no zone, and stands under the others so that all three fit.
            foot, edge = (0.5, "top") if k == 1 else (0, "bottom")
            side = "left" if k else "center"
            traces.append(specs.line([at_wl, at_wl], [foot, 1], "--muted", 1, "dot"))
            notes.append(specs.label(math.log10(at_wl), 1, name, xanchor=side, yanchor=edge))
    traces.append(specs.line([range_wl, range_wl], [0, 1], "--curve", 4))
    notes.append(specs.label(math.log10(range_wl), 0.7, "r", "--curve", xanchor="right", xshift=-3))
    x_axis = {
        "type": "log",
        "range": [math.log10(low_wl), math.log10(high_wl)],
        "ticksuffix": " λ",
        "dtick": "D2",
    }
    return specs.figure(
        traces,
        annotations=notes,
        xaxis={**x_axis, "fixedrange": True, "showgrid": False, "minorloglabels": "complete"},
        yaxis={"range": [0, 1.5], "visible": False, "fixedrange": True},
    )


def _distances(scene: Scene, limits: Zones, range_wl: float) -> specs.Spec:
    meanings = ("Fresnel", "1 rad error", "Far")
    boundaries = zip(meanings, _boundaries(limits).items(), strict=True)
    lengths_wl = {
        "Length: D = 2W": limits.extent_wl,
        **{f"{meaning}: {formula}": at_wl for meaning, (formula, at_wl) in boundaries},
        "Range: r": range_wl,
    }
    columns = [
        specs.texts("Distance", list(lengths_wl)),
        specs.numbers("λ" if limits.freq_ratio == 1 else "Design λ", list(lengths_wl.values()), 2),
    ]
    if frequency_mhz := scene.state["frequency"]:
        metres = [brief(each * wavelength_m(frequency_mhz)) for each in lengths_wl.values()]
        columns.append(specs.texts("Metres", metres))
    return specs.rows(columns)


def _story(scene: Scene, limits: Zones, range_wl: float) -> str:
    array = scene.result.array
    if not limits.array_radius_wl:
        return "The model takes one element as a point, so its pattern is the same at every range."
    error = brief(limits.edge_phase_error_deg(range_wl), 3)
    sentences = {
        f"r = {scene.units.length(range_wl)} is in the {limits.name(range_wl)} zone.": True,
        f"The phase error at the edge is {error}°; at 2D²/λ it is π/8 = 22.5°.": True,
        "D includes the dipoles' length.": scene.aperture.element.length_wl,
        "D includes the images, and r runs from the ground.": scene.aperture.ground,
        "Distances are in design wavelengths, but λ in the formulas is the operating one.": (
            array.freq_ratio != 1
        ),
    }
    return " ".join(filter(sentences.get, sentences))


def _plots(scene: Scene, range_wl: float) -> tuple[Paint, str | None]:
    """Both plots, and why they have no curve at that range, if they have none."""
    # Under a sketch, one angle is enough to learn of a refusal.
    angle_deg = np.zeros(1) if scene.sketched else scene.samples.angle_deg
    curves, refusal = [], None
    try:
        level_db = finite_range_db(
            scene.result.array, angle_deg, range_wl, **cut_keywords(scene.state)
        )
        curves.append(specs.curve(f"At r = {brief(range_wl)} λ", angle_deg, level_db))
    except ArrayError as error:
        refusal = f"No pattern to draw: {error}."
    if scene.sketched:
        return {"near-polar": None, "near-flat": None}, refusal
    curves.insert(0, specs.curve("Far field", angle_deg, scene.samples.total_db, "faint"))
    sketch, directions = scene.sketch, along_cut(scene)
    usual_wl = telling_range_wl(sketch.radius_wl, sketch.operated(1))
    near_db = sketched_range_db(sketch, directions, t.otherwise(scene.control("range"), usual_wl))
    more = sketched_curves(scene, faint=sketch.level_db(directions), solid=near_db) | {
        "topDb": _TOP_DB
    }
    return {
        "near-polar": cut_plot("polar", scene, curves, probing=True, steering=True) | more,
        "near-flat": cut_plot("flat", scene, curves, probing=True) | more,
    }, refusal


def _paint(scene: Scene) -> Paint:
    limits = zones(scene.result.array)
    low_wl, high_wl = limits.nearest_wl, max(10 * limits.far_wl, 50)
    range_wl = scene.state["range"] or limits.telling_wl
    plots, refusal = _plots(scene, range_wl)
    return {
        **plots,
        "zones": _ruler(limits, range_wl, low_wl, high_wl),
        "distances": _distances(scene, limits, range_wl),
        "range-story": refusal or _story(scene, limits, range_wl),
        "range-box": {"kind": "automatic", "value": range_wl, "slider": [low_wl, high_wl]},
    }


VIEW = View("nearfield", _layout, _paint)
