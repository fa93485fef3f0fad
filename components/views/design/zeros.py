"""Schelkunoff's circle: the polynomial's zeros, as things to move."""

import numpy as np
from dash.development.base_component import Component

from antenna_core import terms as t
from antenna_core.analysis.causes import feed_steps_on
from antenna_core.common import unit_phasors
from antenna_core.inputs.angle_lists import angles_text
from antenna_core.inputs.values import Condition
from antenna_core.model.steps import frequency, taper
from antenna_core.model.synthesis import MOST_WITH_ZEROS
from antenna_core.state.parameters import LINEAR
from antenna_core.teaching.visible import movable_zeros_deg
from antenna_core.text.design import is_binomial, superdirective_warning

from ...protocol import specs
from ...protocol.specs import Paint, offer
from ..base import Scene, panel, plot
from .tool import Tool, told


def _layout(when: Condition) -> list[Component]:
    circle = plot("circle", "The zeros on the unit circle, and the arc that real angles reach.")
    return [
        panel("circle", "Zeros on the circle z = exp(jψ)", circle, size="picture lead", when=[when])
    ]


def _circle(scene: Scene, zeros_deg: list[float]) -> specs.Spec:
    beta_deg, kd_deg = scene.sketch.step_deg, scene.sketch.kd_deg
    circle = unit_phasors(np.linspace(0, 360, 121))
    arc_deg = beta_deg - kd_deg + t.smaller(2 * kd_deg, 360) * t.spaced(0, 1, 121)
    at_deg = t.constant(np.array(zeros_deg))
    if scene.line.weighting == "zeros":
        at_deg = t.listed(scene.control("zeros"), at_deg)
    traces = [
        specs.line(circle.real, circle.imag, "--muted", 1),
        specs.line(t.cos(arc_deg), t.sin(arc_deg), "--shade-strong", 14),
        specs.dots(t.cos(at_deg), t.sin(at_deg), "null", 8),
    ]
    notes = [
        specs.label(0.8, 0, "ψ = 0", "--muted", xanchor="right"),
        specs.label(-0.8, 0, "180°", "--muted", xanchor="left"),
        specs.label(0, 0.8, "90°", "--muted", yanchor="top"),
        specs.label(0, -0.8, "−90°", "--muted", yanchor="bottom"),
        specs.label(0, -1.16, "real angles reach the shaded arc", "--muted", yanchor="top"),
    ]
    when = scene.unchanged("n", *(p.name for p in taper.STEP.parameters if p.name != "zeros"))
    axes = specs.square_axes([-1.25, 1.25], [-1.4, 1.2], visible=False)
    grips = {"name": "zeros", "start": zeros_deg}
    return {**specs.drawing(traces, notes, when, **axes), "grips": grips}


def _paint(scene: Scene) -> Paint:
    line = scene.line
    if not 1 < line.n <= MOST_WITH_ZEROS:
        story = f"Zeros can be moved for 2 to {MOST_WITH_ZEROS} elements."
        return {**told([story], [offer("Use 8 elements", n=8)]), "circle": specs.blank()}
    zeros_deg, all_on_circle = movable_zeros_deg(line)
    story = "Drag a zero round the circle. Where zeros crowd, the lobes between them sink."
    if is_binomial(line):
        story = (
            "All the zeros are at 180°, so the polynomial is (1 + z)ᴺ⁻¹: the binomial array. "
            "No lobe has room between them."
        )
    asides = {
        "Some of these weights' zeros lie off the circle, and are shown at their angles on it.": (
            not all_on_circle
        ),
        "They are those of the weights, before the other changes to the feed.": (
            set(feed_steps_on(line)) - {taper.STEP, frequency.STEP}
        ),
    }
    chosen = {"weighting": "zeros", "zeros": angles_text([180] * (line.n - 1))}
    offers = [] if is_binomial(line) else [offer("Pile them all at 180°", **chosen)]
    if line.weighting == "zeros" and line.zeros_deg:
        offers.append(offer("Space them evenly", zeros=None))
    stories = [story, *(aside for aside, applies in asides.items() if applies)]
    return {
        **told(stories, offers, superdirective_warning(line)),
        "circle": _circle(scene, zeros_deg),
    }


TOOL = Tool("zeros", _layout, _paint, LINEAR, "Only an evenly spaced line has one polynomial.")
