"""The visible region: |AF| against ψ, projected onto real angles, and the polynomial's zeros."""

import numpy as np
from dash.development.base_component import Component

from antenna_core.common import unit_phasors
from antenna_core.teaching.visible import array_factor_by_psi, polynomial_roots, visible_window_deg

from ..protocol import specs
from ..protocol.specs import Paint
from ..reports.words import brief
from .base import Scene, View, panel, plot, prose

# The picture's half-width, the depth under the ψ axis and the height of |AF| = 1, in degrees of ψ.
_HALF_WIDTH, _DEPTH, _HEIGHT = 560.0, 475.0, 250.0
# The half circle hangs this far below the ψ axis, clear of its labels even on a phone.
_GAP = 70.0
_MOST_PROJECTED = 24


def _layout() -> list[Component]:
    window = plot(
        "window", "The array factor against ψ, with the visible window projected onto angles."
    )
    zeros = plot("zeros", "The array polynomial's zeros, and the visible arc of the unit circle.")
    return [
        panel(
            "window",
            "|AF| against ψ, and what real angles see",
            window,
            prose("window-story"),
            size="wide tall lead",
        ),
        panel("zeros", "Polynomial zeros, z = exp(jψ)", zeros, size="second-row"),
    ]


def _projection(scene: Scene, gap: float, height: float) -> list[specs.Spec]:
    """The half circle of radius kd about ψ = β, where the angle γ meets its own ψ."""
    array, samples = scene.line, scene.samples
    centre, kd = array.phase_step_deg - 1j * gap, 360 * array.d_wl

    def point(angle_deg: object, radius: object) -> np.ndarray:
        return centre + kd * np.asarray(radius) * unit_phasors(np.asarray(angle_deg)).conj()

    def rays(angle_deg: list[float], colour: str, width: float, dash: str) -> specs.Spec:
        rim = point(angle_deg, 1)
        x, y = (
            specs.segments(rim.real, rim.real, centre.real),
            specs.segments(height, rim.imag, centre.imag),
        )
        return specs.line(x, y, colour, width, dash)

    rim = point(np.linspace(0, 180, 91), 1)
    strongest = array_factor_by_psi(array, *visible_window_deg(array))[1].max()
    lobes = point(samples.angle_deg, strongest * 10 ** (samples.array_db / 20))
    traces = [
        specs.line(rim.real, rim.imag, "--muted", 1, fill="toself", fillcolor="--shade"),
        specs.line(lobes.real, lobes.imag, "--curve"),
    ]
    groups = {"null": [null.angle_deg for null in scene.result.nulls if null.source != "element"]}
    for kind in ("grating", "main"):
        groups[kind] = [lobe.angle_deg for lobe in scene.result.maxima if lobe.kind == kind]
    for kind, angle_deg in groups.items():
        if 0 < len(angle_deg) <= _MOST_PROJECTED:
            at = point(angle_deg, 1)
            traces.append(rays(angle_deg, f"--{kind}", 0.6 if kind == "null" else 1.5, "dot"))
            traces.append(specs.dots(at.real, at.imag, kind, 7 if kind == "null" else 10))
    return [*traces, rays([scene.probe_deg], "--probe", 2, "solid")]


def _window(scene: Scene) -> specs.Spec:
    array = scene.line
    low, high = visible_window_deg(array)
    # The picture holds still until the window would leave it, and then shrinks smoothly.
    zoom = max(1, max(-low, high) / (_HALF_WIDTH - 80), (high - low) / 2 / (_DEPTH - _GAP - 15))
    half, height, gap = zoom * _HALF_WIDTH, zoom * _HEIGHT, zoom * _GAP
    psi_deg, size = array_factor_by_psi(array, -half, half)
    seen_deg, seen = array_factor_by_psi(array, low, high)
    traces = [
        specs.line(
            [low, low, high, high],
            [0, 1.06 * height, 1.06 * height, 0],
            "--shade",
            0,
            fill="toself",
            fillcolor="--shade",
        ),
        specs.line([-half, half], [0, 0], "--muted", 1),
        specs.line(psi_deg, height * size, "--muted", 1.2),
        specs.line(seen_deg, height * seen, "--curve", 2.5),
        *_projection(scene, gap, height),
    ]
    tick = 180 * 2 ** int(np.ceil(np.log2(zoom / 1.5).clip(0)))
    ticks = np.arange(-(half // tick), half // tick + 1) * tick
    # Backed, or the projection's lines would strike them through.
    backed: specs.Spec = {"yanchor": "top", "yshift": -2, "borderpad": 0, "bgcolor": "--panel"}
    notes = [specs.label(x, 0, f"{brief(x, 6)}°", "--muted", **backed) for x in ticks]
    # Low enough to clear the markers on the rim, and the labels of ψ.
    under: specs.Spec = {"yanchor": "top", "yshift": -6}
    notes += [
        specs.label(-half, height, "|AF| = 1", "--muted", xanchor="left", yanchor="bottom"),
        specs.label((low + high) / 2, 1.06 * height, "ψ = β ± kd", yanchor="bottom"),
        specs.label(high, -gap, scene.angles.text(0), xanchor="left", xshift=4, **under),
        specs.label(low, -gap, scene.angles.text(180), xanchor="right", xshift=-4, **under),
    ]
    axes = specs.square_axes(
        [-half * 1.04, half * 1.04], [-zoom * _DEPTH, 1.2 * height], visible=False
    )
    probing = {"centre": [array.phase_step_deg, -gap], "radius": 360 * array.d_wl}
    return {**specs.figure(traces, annotations=notes, **axes), "probeCircle": probing}


def _zeros(scene: Scene) -> specs.Spec:
    roots = polynomial_roots(scene.line)
    low, high = visible_window_deg(scene.line)
    circle = unit_phasors(np.linspace(0, 360, 121))
    arc = unit_phasors(np.linspace(low, min(high, low + 360), 121))
    probe = unit_phasors(scene.line.psi_deg([scene.probe_deg]))[0]
    size = 10 if len(roots.z) < 40 else 6
    seen, unseen = roots.z[roots.visible], roots.z[~roots.visible]
    traces = [
        specs.line(circle.real, circle.imag, "--muted", 1),
        specs.line(arc.real, arc.imag, "--shade-strong", 14),
        specs.line([0, probe.real], [0, probe.imag], "--probe"),
        specs.dots(seen.real, seen.imag, "null", size),
        specs.dots(unseen.real, unseen.imag, "null", size, opacity=0.35),
        specs.dots([1], [0], "main", 10),
    ]
    notes = [specs.label(1.12, 0, "ψ = 0", xanchor="left")]
    if len(unseen):
        notes.append(specs.label(0, -1.12, "faint zeros are out of view", "--muted", yanchor="top"))
    repeated = np.flatnonzero(roots.multiplicity > 1)
    if len(repeated) <= 8:
        at = 0.72 * roots.z
        notes += [
            specs.label(at[k].real, at[k].imag, f"×{roots.multiplicity[k]}") for k in repeated
        ]
    return specs.figure(
        traces, annotations=notes, **specs.square_axes([-1.75, 1.75], [-1.45, 1.15], visible=False)
    )


def _paint(scene: Scene) -> Paint:
    low, high = visible_window_deg(scene.line)
    story = (
        f"Real angles reach ψ from {brief(low)}° to {brief(high)}°, which is "
        f"{brief((high - low) / 360, 3)} × the period. d widens the shaded window and β slides it. "
        "A grating lobe appears when a second peak enters."
    )
    return {"window": _window(scene), "zeros": _zeros(scene), "window-story": story}


VIEW = View("visible", _layout, _paint, shared=("polar",), needs_line=True)
