"""What the plots against scan angle share: their axis, and the line at the present angle."""

import numpy as np

from antenna_core import LinearArray
from antenna_core import terms as t
from antenna_core.sketch.array import angle_of_step_deg

from ..protocol import specs
from .base import Scene


def scan_axis(scene: Scene) -> specs.Spec:
    is_line = isinstance(scene.result.array, LinearArray)
    origin = "broadside" if scene.units.from_broadside else "the axis" if is_line else "z"
    ends = scene.units.shown(np.array([0.0, 180 if is_line else 90]))
    return {
        "range": sorted(ends.tolist()),
        "title": {"text": f"Scan angle from {origin}"},
        **{"tick0": 0, "dtick": 30 if is_line else 15, "ticksuffix": "°", "fixedrange": True},
    }


def scan_marker(
    scene: Scene, foot: float, top: float, colour: str = "--main"
) -> tuple[specs.Spec, t.Term]:
    """An upright line, and its place on the axis: NaN if there is no scan angle."""
    if isinstance(scene.result.array, LinearArray):
        step_deg, kd_deg = scene.sketch.designed_step_deg, 360 * scene.control("d")
        at = scene.units.shown(angle_of_step_deg(step_deg, kd_deg))
    else:
        at = 90 - t.size(90 - t.otherwise(scene.control("scan"), 0))
    return specs.line(t.joined(at, at), [foot, top], colour, 1.5), at
