"""A sector, beside the patterns that Fourier's and Woodward's methods give for it."""

import math

import numpy as np
from dash.development.base_component import Component

from antenna_core import terms as t
from antenna_core.formats import counted
from antenna_core.inputs.values import Condition
from antenna_core.model.steps.taper import sector_of
from antenna_core.model.synthesis import SECTORS, SYNTHESES, woodward_beams
from antenna_core.state.parameters import LINEAR
from antenna_core.teaching import sectors

from ...protocol import specs
from ...protocol.specs import Paint, offer
from ..base import Scene, panel, plot
from .tool import Tool, told

_COLOURS = {"fourier": "--curve", "woodward": "--sum"}
_NAMES = {"fourier": "Fourier", "woodward": "Woodward–Lawson"}
_FOOT, _TOP = -0.3, 1.45


def _layout(when: Condition) -> list[Component]:
    picture = plot("sector", "The wanted sector, and the array factors of two designs for it.")
    title = "Two array factors for one sector, at β = 0"
    return [panel("sector", title, picture, size="picture wide lead", when=[when])]


def _figure(scene: Scene) -> specs.Spec:
    line, units = scene.line, scene.units
    controls = (scene.control("n"), scene.control("d"), sector_of(scene.sketch.given))
    shown = units.shown
    first, last = shown(controls[2][0]), shown(controls[2][1])
    shaded: specs.Spec = {"fill": "toself", "fillcolor": "--dark"}
    traces = [specs.line(t.joined(first, first, last, last), [0, 1, 1, 0], "--muted", 1, **shaded)]
    if sectors.shows_its_beams(line):
        along_deg, beams = sectors.component_beams(line, *controls)
        traces.append(specs.line(shown(along_deg), beams, "--side", 0.8))
    angle_deg = np.linspace(0, 180, min(max(math.ceil(40 * line.extent_wl), 721), 8000))
    samples = t.larger(16 * controls[0] * controls[1], 180)
    for method, colour in _COLOURS.items():
        exact = sectors.sector_factor(method, line, angle_deg)
        sketched = sectors.sketched_factor(method, *controls, 180 * t.ALONG)
        traces += [
            specs.line(shown(angle_deg), exact, colour, 2.2, only="rest"),
            specs.traced(shown(180 * t.ALONG), sketched, samples, colour, 2.2),
        ]
    ends = sorted([units.shown(0), units.shown(180)])
    notes = [
        specs.label(ends[0], _TOP, " Fourier", "--curve", xanchor="left", yanchor="top"),
        specs.label(ends[1], _TOP, "Woodward–Lawson ", "--sum", xanchor="right", yanchor="top"),
    ]
    x_axis = {"range": ends, "tick0": 0, "dtick": 30, "ticksuffix": "°", "fixedrange": True}
    y_axis = {"range": [_FOOT, _TOP], "dtick": 0.5, "fixedrange": True, "title": {"text": "Field"}}
    # The steps hold one curve for each beam.
    drawing = specs.drawing(
        traces,
        notes,
        scene.unchanged("n"),
        xaxis={**x_axis, "title": {"text": units.angle_name}},
        yaxis=y_axis,
    )
    grips = {
        "name": "sector",
        "start": list(line.sector_deg),
        "fromBroadside": units.from_broadside,
    }
    return {**drawing, "grips": grips}


def _paint(scene: Scene) -> Paint:
    line = scene.line
    first, last = woodward_beams(line.n, line.d_wl, line.sector_deg)
    count = max(int(last - first + 1), 0)
    errors = {method: f"{sectors.rms_error(method, line):.2f}" for method in SECTORS}
    beams = counted(count, "uniform beam")
    story = [
        "Drag the sector's edges.",
        f"Fourier's series has an rms error of {errors['fourier']}.",
        f"Woodward's sum of {beams} is exact at their peaks, with an error of {errors['woodward']}."
        if count
        else "None of Woodward's beams lies in so narrow a sector.",
        "The thin curves are those beams." if count and sectors.shows_its_beams(line) else "",
        "Beyond d = 0.5 λ the pattern repeats in view." if line.d_wl > 0.5 else "",
    ]
    offers = [
        offer(f"Use the {_NAMES[method]} design", weighting=method, beta=0, scan=None)
        for method in SYNTHESES
        if method in SECTORS and method != line.weighting and (count or method == "fourier")
    ]
    return {**told(story, offers), "sector": _figure(scene)}


TOOL = Tool("shape", _layout, _paint, LINEAR, "These two methods are for an evenly spaced line.")
