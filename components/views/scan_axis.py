"""What the plots against scan angle share: their axis, and the line at the present angle."""

import numpy as np

from antenna_core import LinearArray
from antenna_core.common import Floats
from antenna_core.teaching import terms as t
from antenna_core.teaching.layout_terms import designed_step_deg

from ..protocol import specs
from .base import SKETCHED_NAMES, Scene

# Such a plot's curves come from the solver, so only the scan angle can be sketched on it.
STILL_IN_A_SCAN = sorted(set(SKETCHED_NAMES.values()) - {"scan", "beta", "cut_phi"})


def shown_scan(scene: Scene, scan_deg: Floats) -> Floats:
    return 90 - scan_deg if scene.angles.from_broadside else scan_deg


def scan_axis(scene: Scene) -> specs.Spec:
    is_line = isinstance(scene.result.array, LinearArray)
    origin = "broadside" if scene.angles.from_broadside else "the axis" if is_line else "z"
    ends = shown_scan(scene, np.array([0.0, 180 if is_line else 90]))
    return {
        "range": sorted(ends.tolist()),
        "title": {"text": f"Scan angle from {origin}"},
        **{"tick0": 0, "dtick": 30 if is_line else 15, "ticksuffix": "°", "fixedrange": True},
    }


def scan_marker(scene: Scene, foot: float, top: float) -> tuple[specs.Spec, t.Term]:
    """An upright line, and its place on the axis: NaN if there is no scan angle."""
    if isinstance(scene.result.array, LinearArray):
        cosine = -designed_step_deg(scene.sketch.given) / (360 * scene.control("d"))
        at = t.only(t.size(cosine) < 1 + 1e-12, t.acos(t.clip(cosine, -1, 1)))
        at = 90 - at if scene.angles.from_broadside else at
    else:
        at = 90 - t.size(90 - t.otherwise(scene.control("scan"), 0))
    return specs.line(t.joined(at, at), [foot, top], "--main", 1.5), at
