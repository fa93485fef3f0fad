"""A grid's grating-lobe diagram: the beam and its repeats on the u–v plane, in view or not."""

import numpy as np
from dash.development.base_component import Component

from antenna_core import PlanarArray
from antenna_core import terms as t
from antenna_core.analysis.beam import can_steer
from antenna_core.analysis.lattices import MOST_ORDERS, repeats_uv
from antenna_core.model.steps import subarray
from antenna_core.model.steps.frequency import operated_aim
from antenna_core.text.hardware import lattice_note

from ..protocol import specs
from ..protocol.specs import Paint
from .base import Scene, panel, plot, prose

_REACH = 2.6
_GRID = [{"geometry": ("planar",)}]
_HOW = (
    "Real directions lie inside the circle. The lattice repeats the beam at each diamond, and the "
    "diamonds move with the beam. One that enters the circle is a grating lobe."
)


def diagram_layout() -> list[Component]:
    picture = plot("gratings", "The beam and its repeats on the u–v plane.")
    return [
        panel("gratings", "Grating-lobe diagram", picture, size="wide tall lead", when=_GRID),
        panel("lattice-story", "Scan range", prose("lattice-story"), size="second-row", when=_GRID),
    ]


def _diagram(scene: Scene) -> specs.Spec:
    given, turn = scene.sketch.given, np.linspace(0, 2 * np.pi, 121)
    aim_u, aim_v, _ = operated_aim(given)
    across, up = repeats_uv(given, _REACH + 1)
    u, v = aim_u + across, aim_v + up
    is_seen = t.hypot(u, v) < 1 + 1e-9
    is_outside = (1 - is_seen) * (t.larger(t.size(u), t.size(v)) < _REACH)
    outside = specs.dots(t.only(is_outside, u), v, "grating", 9)
    outside["marker"]["color"] = "--field-edge"
    shaded: specs.Spec = {"fill": "toself", "fillcolor": "--shade"}
    traces = [
        specs.line(np.cos(turn), np.sin(turn), "--curve", 1.5, **shaded),
        outside,
        specs.dots(t.only(is_seen, u), v, "grating", 13),
        specs.dots(t.joined(aim_u), t.joined(aim_v), "main", 11),
    ]
    axes = specs.square_axes([-_REACH, _REACH], [-_REACH, _REACH], dtick=1)
    axes["xaxis"]["title"] = {"text": "u = sin θ cos φ"}
    axes["yaxis"]["title"] = {"text": "v = sin θ sin φ"}
    return {**specs.drawing(traces, **axes), "steers": can_steer(scene.result.array)}


def paint_diagram(scene: Scene, grid: PlanarArray) -> Paint:
    if min(grid.counts) == 1:
        why = "With a single row, the beam and its repeats are lines on this plane, and not points."
        return {"gratings": {**specs.blank(), "steers": False}, "lattice-story": why}
    story = f"{_HOW} {lattice_note(grid)}"
    if subarray.STEP.is_on(grid):
        story += " Subarrays add lobes of their own, which are not drawn here."
    if max(grid.spacings_wl) * grid.freq_ratio * (_REACH + 1) > MOST_ORDERS:
        story += " Only the repeats near the beam are drawn."
    return {"gratings": None if scene.sketched else _diagram(scene), "lattice-story": story}
