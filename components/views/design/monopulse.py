"""The sum and the difference pattern together, and their ratio near the beam."""

from dataclasses import replace

import numpy as np
from dash.development.base_component import Component

from antenna_core import ArrayError
from antenna_core.analysis.cut import analyze_cut
from antenna_core.analysis.monopulse import monopulse_ratio, sum_and_difference
from antenna_core.formats import brief
from antenna_core.inputs.values import Condition
from antenna_core.model.arrays import TaperedArray, aperture_of
from antenna_core.state.parameters import SPACED
from antenna_core.teaching.sampling import sample_cut

from ...protocol import specs
from ...protocol.specs import Paint, offer
from ..base import Companion, Scene, panel, plot
from ..cut_plots import along_cut, cut_plot, sketched_curves
from .tool import Tool, told

_MOST_RATIO = 2.2


def _layout(when: Condition) -> list[Component]:
    both = plot("sum-difference", "The sum and the difference pattern against angle.")
    ratio = plot("ratio", "The difference over the sum, against the angle from the beam.")
    return [
        panel(
            "sum-difference", "Sum, and difference (dashed)", both, size="picture lead", when=[when]
        ),
        panel("ratio", "Difference ÷ sum", ratio, size="side", when=[when]),
    ]


def _tapered(scene: Scene) -> TaperedArray:
    if not isinstance(array := scene.result.array, TaperedArray):
        raise TypeError("this tool needs a line or a grid")
    return array


def _both(scene: Scene) -> specs.Spec:
    curves, sketched = [], {}
    styles = ("Sum", "solid"), ("Difference", "faint")
    for (name, style), array in zip(styles, sum_and_difference(_tapered(scene)), strict=True):
        samples = sample_cut(array, scene.result.cut)
        curves.append(specs.curve(name, samples.angle_deg, samples.total_db, style))
        sketched[style] = scene.sketch.of(array).level_db(along_cut(scene))
    return {
        **cut_plot("flat", scene, curves, steering=True),
        **sketched_curves(scene, marks_beam=False, **sketched),
    }


def _ratio(scene: Scene, beam_deg: float, width_deg: float) -> tuple[specs.Spec, str]:
    array, cut, way = _tapered(scene), scene.result.cut, -1 if scene.units.from_broadside else 1
    offsets_deg = width_deg * np.linspace(-0.8, 0.8, 161)
    ratios = monopulse_ratio(array, cut.directions(beam_deg + way * offsets_deg))
    edges_deg = width_deg * np.array([-0.5, -0.5, 0.5, 0.5])
    shaded: specs.Spec = {"fill": "toself", "fillcolor": "--shade"}
    traces = [
        specs.line(edges_deg, _MOST_RATIO * np.array([-1, 1, 1, -1]), "--shade", 0, **shaded),
        specs.line(
            offsets_deg, np.where(np.abs(ratios) < 3 * _MOST_RATIO, ratios, np.nan), "--curve"
        ),
    ]
    x_axis = {"range": offsets_deg[[0, -1]].tolist(), "ticksuffix": "°", "nticks": 4}
    figure = specs.figure(
        traces,
        xaxis={**x_axis, "fixedrange": True, "title": {"text": "Angle off the beam"}},
        yaxis={"range": [-_MOST_RATIO, _MOST_RATIO], "dtick": 1, "fixedrange": True},
    )
    before, after = monopulse_ratio(array, cut.directions(beam_deg + way * np.array([-1e-3, 1e-3])))
    if not abs(slope := (after - before) / 2e-3) > 1e-4:
        return figure, "Along this cut the ratio does not change at the beam, so it tells no angle."
    return figure, (
        "The ratio does not depend on an echo's strength. At the beam it changes by "
        f"{brief(slope, 3)} for each degree, so its sign tells the side and its size the angle."
    )


def _paint(scene: Scene) -> Paint:
    array = _tapered(scene)
    try:
        total, difference = sum_and_difference(array)
        analyze_cut(difference, scene.result.cut)
        summed = analyze_cut(total, scene.result.cut)
    except ArrayError as error:
        blank = dict.fromkeys(("sum-difference", "ratio"), specs.blank())
        return {**told([f"This array cannot make both patterns: {error}."]), **blank}
    ratio, story = specs.blank(), "The sum pattern has no beam in this cut."
    if summed.main and summed.hpbw_deg:
        ratio, story = _ratio(scene, summed.main.angle_deg, summed.hpbw_deg)
    other, value = ("sum", "0") if array.difference else ("difference", "1")
    why = "With one half reversed, the halves cancel toward the beam."
    return {
        **told([why, story], [offer(f"Make the {other} the live pattern", difference=value)]),
        "sum-difference": None if scene.sketched else _both(scene),
        "ratio": ratio,
    }


def _companion(scene: Scene) -> Companion | None:
    array = _tapered(scene)
    other = replace(array, difference=not array.difference)
    try:
        aperture_of(other)
    except ArrayError:
        return None
    return Companion("Sum" if array.difference else "Difference", other)


TOOL = Tool(
    "monopulse",
    _layout,
    _paint,
    SPACED,
    "A difference needs a line or a grid to halve.",
    _companion,
)
