"""The visible region: |AF| against ψ, projected onto real angles, and the polynomial's zeros."""

import numpy as np
from dash.development.base_component import Component

from antenna_core import PlanarArray
from antenna_core import terms as t
from antenna_core.common import off_axis_deg, unit_phasors
from antenna_core.formats import brief, counted
from antenna_core.state.parameters import LINEAR
from antenna_core.teaching.visible import (
    array_factor_by_psi,
    free_factor_by_angle,
    own_nulls_deg,
    polynomial_roots,
    sketched_by_psi,
    visible_window_deg,
)
from antenna_core.terms import Operand, Term

from ..protocol import specs
from ..protocol.specs import Paint
from . import labels
from .base import Scene, View, panel, plot, prose
from .grating_diagram import diagram_layout, paint_diagram

# The picture's half-width, the depth under the ψ axis and the height of |AF| = 1, in degrees of ψ.
_HALF_WIDTH, _DEPTH, _HEIGHT = 560.0, 475.0, 250.0
# The half circle hangs this far below the ψ axis, clear of its labels even on a phone.
_GAP = 70.0
_MOST_PROJECTED = 24
_FARTHEST_ZERO = 1.12


def _layout() -> list[Component]:
    window = plot(
        "window", "The array factor against ψ, with the visible window projected onto angles."
    )
    zeros = plot("zeros", "The array polynomial's zeros, and the visible arc of the unit circle.")
    return [
        panel(
            "window",
            "The array factor against ψ, and the part that is visible",
            window,
            prose("window-story"),
            size="wide tall lead",
            when=[LINEAR],
        ),
        panel("zeros", "Polynomial zeros, z = exp(jψ)", zeros, size="second-row", when=[LINEAR]),
        *diagram_layout(),
    ]


class _Window:
    """In degrees of ψ while the window fits. Beyond that the picture shrinks smoothly."""

    def __init__(self, scene: Scene) -> None:
        self.scene, self.sketch = scene, scene.sketch
        self.beta_deg, self.kd_deg = scene.sketch.step_deg, scene.sketch.kd_deg
        across = (t.size(self.beta_deg) + self.kd_deg) / (_HALF_WIDTH - 80)
        self.zoom = t.larger(t.larger(across, self.kd_deg / (_DEPTH - _GAP - 15)), 1)
        self.centre, self.radius = self.beta_deg / self.zoom, self.kd_deg / self.zoom

    def _point(self, angle_deg: Operand, size: Operand = 1) -> tuple[Term, Term]:
        """On the half circle of radius kd about ψ = β, the angle γ lies under its own ψ."""
        reach = self.radius * size
        return self.centre + reach * t.cos(angle_deg), -_GAP - reach * t.sin(angle_deg)

    def _rays(self, angle_deg: Operand, colour: str, width: float, dash: str) -> specs.Spec:
        x, y = self._point(angle_deg)
        corners = t.segments(x, x, self.centre), t.segments(_HEIGHT, y, -_GAP)
        return specs.line(*corners, colour, width, dash)

    def _factor(self, low_deg: Term, high_deg: Term, colour: str, width: float) -> list[specs.Spec]:
        psi_deg, size = array_factor_by_psi(
            self.scene.line, float(low_deg.value), float(high_deg.value)
        )
        along_deg = low_deg + (high_deg - low_deg) * t.ALONG
        sketched = along_deg / self.zoom, _HEIGHT * sketched_by_psi(self.sketch, along_deg)
        samples = t.larger((high_deg - low_deg) * self.scene.control("n") / 72, 40)
        return [
            specs.line(psi_deg / self.zoom.value, _HEIGHT * size, colour, width, only="rest"),
            specs.traced(*sketched, samples, colour, width),
        ]

    def _lobes(self) -> list[specs.Spec]:
        along_deg, free = 180 * t.ALONG, free_factor_by_angle(self.scene.line)
        exact = self._point(*free)
        size = sketched_by_psi(self.sketch, self.beta_deg + self.kd_deg * t.cos(along_deg))
        count = self.sketch.samples_to_a_turn / 2
        return [
            specs.line(*exact, "--curve", only="rest"),
            specs.traced(*self._point(along_deg, size), count, "--curve"),
        ]

    def _projected(self, kind: str, angle_deg: Operand, only: str) -> list[specs.Spec]:
        rays = self._rays(angle_deg, f"--{kind}", 0.6 if kind == "null" else 1.5, "dot")
        dots = specs.dots(*self._point(angle_deg), kind, 7 if kind == "null" else 10)
        return [{**trace, "only": only} for trace in (rays, dots)]

    def _features(self) -> list[specs.Spec]:
        result = self.scene.result
        groups = {"null": own_nulls_deg(self.scene.line)}
        for kind in ("grating", "main"):
            groups[kind] = [
                off_axis_deg(lobe.angle_deg) for lobe in result.maxima if lobe.kind == kind
            ]
        traces = self._projected("main", t.joined(self.sketch.beam_deg(result.cut)), "sketch")
        for kind, angle_deg in groups.items():
            if 0 < len(angle_deg) <= _MOST_PROJECTED:
                traces += self._projected(kind, np.array(angle_deg), "rest")
        return traces

    def _notes(self) -> list[specs.Spec]:
        tick_deg = 180 * 2 ** t.ceil(t.larger(t.log10(self.zoom / 1.5) / np.log10(2), 0))
        # Backed, or the projection's lines would strike them through.
        backed: specs.Spec = {"yanchor": "top", "yshift": -2, "borderpad": 0, "bgcolor": "--panel"}
        notes = []
        for psi_deg in (k * tick_deg for k in range(-4, 5)):
            x = t.only(t.size(psi_deg) < 0.92 * _HALF_WIDTH * self.zoom, psi_deg / self.zoom)
            text = labels.text(labels.brief(psi_deg, 6), "°")
            notes.append(specs.label(x, 0, text, "--muted", **backed))
        # Low enough to clear the markers on the rim, and the labels of ψ.
        under: specs.Spec = {"yanchor": "top", "yshift": -6}
        first, last = map(self.scene.units.angle, (0, 180))
        return [
            *notes,
            specs.label(
                -_HALF_WIDTH, _HEIGHT, "|AF| = 1", "--muted", xanchor="left", yanchor="bottom"
            ),
            specs.label(self.centre, 1.06 * _HEIGHT, "ψ = β ± kd", yanchor="bottom"),
            specs.label(self.centre + self.radius, -_GAP, first, xanchor="left", xshift=4, **under),
            specs.label(
                self.centre - self.radius, -_GAP, last, xanchor="right", xshift=-4, **under
            ),
        ]

    def drawing(self) -> specs.Spec:
        shaded: specs.Spec = {"fill": "toself", "fillcolor": "--shade"}
        sides, top = self.centre + self.radius * np.array([-1.0, -1, 1, 1]), 1.06 * _HEIGHT
        traces = [
            specs.line(sides, [0, top, top, 0], "--shade", 0, **shaded),
            specs.line([-_HALF_WIDTH, _HALF_WIDTH], [0, 0], "--muted", 1),
            *self._factor(-_HALF_WIDTH * self.zoom, _HALF_WIDTH * self.zoom, "--muted", 1.2),
            *self._factor(self.beta_deg - self.kd_deg, self.beta_deg + self.kd_deg, "--curve", 2.5),
            specs.line(*self._point(t.spaced(0, 180, 91)), "--muted", 1, **shaded),
            *self._lobes(),
            *self._features(),
            self._rays(t.acos(t.cos(self.scene.probe)), "--probe", 2, "solid"),
        ]
        axes = specs.square_axes(
            [-_HALF_WIDTH * 1.04, _HALF_WIDTH * 1.04], [-_DEPTH, 1.2 * _HEIGHT], visible=False
        )
        circle = {"centre": [float(self.centre.value), -_GAP], "radius": float(self.radius.value)}
        return {**specs.drawing(traces, self._notes(), **axes), "probeCircle": circle}


def zeros_figure(scene: Scene) -> specs.Spec:
    roots = polynomial_roots(scene.line)
    beta_deg, kd_deg = scene.sketch.step_deg, scene.sketch.kd_deg
    low_deg, probe_deg = beta_deg - kd_deg, beta_deg + kd_deg * t.cos(scene.probe)
    circle = unit_phasors(np.linspace(0, 360, 121))
    arc_deg = low_deg + t.smaller(2 * kd_deg, 360) * t.spaced(0, 1, 121)
    on_arc = (np.angle(roots.z, deg=True) - low_deg + 1e-9) % 360 < 2 * kd_deg + 2e-9
    seen = on_arc * (1.0 * roots.on_circle)
    near = 1.0 * (np.abs(roots.z) <= _FARTHEST_ZERO)
    probe = specs.line(t.joined(0, t.cos(probe_deg)), t.joined(0, t.sin(probe_deg)), "--probe")
    size = 10 if len(roots.z) < 40 else 6
    traces = [
        specs.line(circle.real, circle.imag, "--muted", 1),
        specs.line(t.cos(arc_deg), t.sin(arc_deg), "--shade-strong", 14),
        *([probe] if scene.state["view"] == "visible" else []),
        specs.dots(t.only(seen, roots.z.real), roots.z.imag, "null", size),
        specs.dots(
            t.only((1 - seen) * near, roots.z.real), roots.z.imag, "null", size, opacity=0.35
        ),
        specs.dots([1], [0], "--muted", 5),
    ]
    notes = [specs.label(0.85, 0, "ψ = 0", "--muted", xanchor="right")]
    off_circle = "faint zeros are off the circle" if not roots.on_circle.all() else ""
    unseen = (
        "faint zeros are off the circle, or out of view"
        if off_circle
        else "faint zeros are out of view"
    )
    why = t.where(
        t.total(t.joined(0, (1 - on_arc) * (1.0 * roots.on_circle))) > 0, unseen, off_circle
    )
    notes.append(
        specs.label(
            t.only(t.total(t.joined(0, 1 - seen)) > 0, 0), -1.12, why, "--muted", yanchor="top"
        )
    )
    if far := int((np.abs(roots.z) > _FARTHEST_ZERO).sum()):
        beyond = f"not shown: {counted(far, 'zero')} farther out"
        notes.append(specs.label(0, -1.3, beyond, "--muted", yanchor="top"))
    repeated = np.flatnonzero(roots.multiplicity > 1)
    if len(repeated) <= 8:
        at = 0.72 * roots.z
        notes += [
            specs.label(at[k].real, at[k].imag, f"×{roots.multiplicity[k]}") for k in repeated
        ]
    axes = specs.square_axes([-1.75, 1.75], [-1.55, 1.2], visible=False)
    # Only the solver finds zeros.
    return specs.drawing(traces, notes, scene.same_weights, **axes)


def _paint(scene: Scene) -> Paint:
    if isinstance(scene.result.array, PlanarArray):
        return paint_diagram(scene, scene.result.array)
    low, high = visible_window_deg(scene.line)
    story = (
        f"Real angles reach ψ from {brief(low)}° to {brief(high)}°, which is "
        f"{brief((high - low) / 360, 3)} × the period. A larger d widens the shaded window, "
        "and β moves it. "
        "A grating lobe appears when a second peak enters."
    )
    if scene.aperture.ground:
        story += " This is the array alone, without its images."
    window = None if scene.sketched else _Window(scene).drawing()
    return {"window": window, "zeros": zeros_figure(scene), "window-story": story}


VIEW = View("visible", _layout, _paint, shared=("polar",), geometries=("linear", "planar"))
