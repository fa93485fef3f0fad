"""Why a direction is strong or weak: the phasors head to tail, and the rays behind them."""

import numpy as np
from dash.development.base_component import Component

from antenna_core.common import unit_phasors, wrap_deg
from antenna_core.teaching.phasors import PhasorSum, phasor_sum

from ..protocol import specs
from ..protocol.specs import Paint
from ..reports.words import brief
from .base import Scene, View, panel, plot, prose

_MOST_RAYS = 5
_ON_FEATURE_DEG = 1e-4


def _layout() -> list[Component]:
    chain = plot("phasors", "The element phasors head to tail, and their sum.")
    rays = plot("rays", "Parallel rays from neighbouring elements, and their path difference.")
    return [
        panel("phasors", "Phasors head to tail, at the probe", chain, size="wide lead"),
        panel(
            "phasor-story",
            "What the sum says",
            prose("phasor-numbers"),
            prose("phasor-story"),
            size="second-row",
        ),
        panel("rays", "Rays toward a distant observer", rays, size="wide second-row"),
    ]


def _arrows(corners: np.ndarray, colour: str, width: float, head: float) -> specs.Spec:
    marker = {"symbol": "arrow", "angleref": "previous", "size": head, "color": colour}
    return specs.line(
        corners.real, corners.imag, colour, width, mode="lines+markers", marker=marker
    )


def _head_to_tail(corners: np.ndarray, *, closed: bool, heavy: float = 1) -> list[specs.Spec]:
    total = [] if closed else [_arrows(corners[[0, -1]], "--sum", 6 * heavy, 20 * heavy)]
    head = float(np.clip(110 / (len(corners) - 1), 4, 13))
    start = specs.dots(
        corners.real[:1], corners.imag[:1], "null" if closed else "--text", 9 * heavy
    )
    return [*total, _arrows(corners, "--curve", 2.5 * heavy, head * heavy), start]


def _chain(scene: Scene, added: PhasorSum) -> specs.Spec:
    # Turned and centred on the middle element, the chain stays in one fixed window.
    count, full = scene.line.n, added.in_phase_sum
    corners = (added.corners - added.total / 2) * unit_phasors(-(count - 1) * added.psi_deg / 2)
    corners -= 0.5j * (corners.imag.max() + corners.imag.min())
    closed = abs(added.total) < 1e-6 * full
    # A chain that has wound itself small leaves room beside it for an enlargement.
    zoom = int(0.2 * full / np.abs(corners).max())
    traces = _head_to_tail(corners, closed=closed, heavy=1 if zoom < 2 else 0.5)
    notes = [
        specs.label(
            0,
            1,
            f"phasors at {scene.angles.text(scene.probe_deg)}",
            "--curve",
            xref="paper",
            yref="paper",
            xanchor="left",
        ),
        specs.label(
            1,
            1,
            f"sum = {brief(abs(added.total) * (not closed))} of {brief(full)}",
            "--sum",
            xref="paper",
            yref="paper",
            xanchor="right",
        ),
    ]
    if zoom >= 2:
        traces += _head_to_tail(zoom * corners + 0.34 * full, closed=closed)
        notes.append(specs.label(0.34 * full, -0.24 * full, f"enlarged × {zoom}", "--muted"))
    axes = specs.square_axes(
        [-0.56 * full, 0.56 * full], [-0.28 * full, 0.32 * full], visible=False
    )
    return specs.figure(traces, annotations=notes, **axes)


def _rays(scene: Scene, added: PhasorSum) -> specs.Spec:
    """Drawn in units of d, with the axis to the right."""
    count = min(scene.line.n, _MOST_RAYS)
    x, ray = np.arange(count) - (count - 1) / 2, complex(unit_phasors(scene.probe_deg))
    tips = x + 1.25 * ray
    traces = [
        specs.line([-3.3, 3.3], [0, 0], "--muted", 1, "dash"),
        specs.line(specs.segments(x, tips.real), specs.segments(0, tips.imag), "--probe", 1.5),
    ]
    arc = x[-1] + 0.3 * unit_phasors(
        np.linspace(90 * scene.angles.from_broadside, scene.probe_deg, 30)
    )
    traces.append(specs.line(arc.real, arc.imag, "--text", 1))
    if scene.angles.from_broadside:
        traces.append(specs.line([x[-1], x[-1]], [0, 1.25], "--muted", 1, "dash"))
    axis_name = "axis" + f" (first {_MOST_RAYS} elements)" * (scene.line.n > count)
    under: specs.Spec = {"yanchor": "top", "yshift": -8}
    notes = [
        specs.label(x[-1] + 0.35, 0.2, scene.angles.text(scene.probe_deg), xanchor="left"),
        specs.label(3.3, 0, axis_name, "--muted", xanchor="right", **under),
    ]
    if count > 1:
        behind, ahead = (x[0], x[1]) if ray.real >= 0 else (x[1], x[0])
        foot = behind + abs(ray.real) * ray
        traces.append(specs.line([ahead, foot.real], [0, foot.imag], "--text", 1, "dot"))
        traces.append(specs.line([behind, foot.real], [0, foot.imag], "--sum", 6))
        function = "sin" if scene.angles.from_broadside else "cos"
        angle = scene.angles.text(scene.probe_deg)
        path = f"d {function}({angle}) = {brief(added.path_difference_wl)} λ"
        notes.append(specs.label(-3.3, 1.3, path, "--sum", xanchor="left", yanchor="bottom"))
        notes.append(specs.label(x[0] + 0.5, 0, f"d = {brief(scene.line.d_wl)} λ", **under))
    traces.append(specs.dots(x, np.zeros(count), "--curve", 12))
    return specs.figure(
        traces, annotations=notes, **specs.square_axes([-3.4, 3.4], [-0.55, 1.7], visible=False)
    )


def _story(scene: Scene, added: PhasorSum) -> str:
    share = abs(added.total) / added.in_phase_sum
    sources = [
        null.source
        for null in scene.result.nulls
        if abs(null.angle_deg - scene.probe_deg) < _ON_FEATURE_DEG
    ]
    if scene.line.n == 1:
        return "One element is one phasor: there is nothing to add to it or cancel it."
    if sources == ["element"]:
        return "The phasors do not cancel, yet this is a null: each element sends nothing this way."
    if sources:
        return "The polygon closes, so the sum is zero: a null."
    if share > 1 - 1e-9:
        return "The phasors form a straight line: all arrive in phase, and the sum is its largest."
    return (
        f"The chain {'bends' if scene.line.bits else 'curls'}, "
        f"and the sum is {brief(100 * share, 3)} % of a straight line. "
        "The probe's ‹ and › visit the nulls and maxima."
    )


def _paint(scene: Scene) -> Paint:
    array = scene.line
    added = phasor_sum(array, scene.probe_deg)
    path_wl, wrapped = added.path_difference_wl, float(wrap_deg(added.psi_deg))
    numbers = (
        f"Toward {scene.angles.text(scene.probe_deg)}, each element is {brief(abs(path_wl))} λ "
        f"{'nearer' if path_wl >= 0 else 'farther'} than the one before, "
        f"worth {brief(360 * path_wl)}°. "
        f"With β = {brief(array.phase_step_deg)}°, "
        f"each phasor turns by ψ = {brief(added.psi_deg)}°"
        + (f", the same as {brief(wrapped)}°." if abs(added.psi_deg) > 180 else ".")
    )
    if array.bits:
        numbers += f" Rounding the feed to {array.bits} bit{'s' * (array.bits > 1)} moves each one."
    origin = (
        "an angle from broadside"
        if scene.angles.from_broadside
        else f"γ = {scene.angles.symbol} from the axis"
    )
    return {
        "phasors": _chain(scene, added),
        "rays": _rays(scene, added),
        "rays-title": f"Rays toward a distant observer, at {origin}",
        "phasor-numbers": numbers if array.n > 1 else "",
        "phasor-story": _story(scene, added),
    }


VIEW = View("phasors", _layout, _paint, shared=("polar",), needs_line=True)
