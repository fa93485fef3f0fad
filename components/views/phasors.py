"""Why a direction is strong or weak: the phasors head to tail, and the rays behind them."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from dash.development.base_component import Component

from antenna_core import LinearArray, Maximum, Minimum, Null
from antenna_core import terms as t
from antenna_core.analysis.causes import null_at
from antenna_core.analysis.lobes import IN_NULL_FIELD
from antenna_core.common import unit_phasors, wrap_deg
from antenna_core.formats import brief
from antenna_core.state.parameters import LINEAR
from antenna_core.teaching.phasors import chain, phasor_sum
from antenna_core.teaching.real_formulas import plain_factor
from antenna_core.terms import Operand, Term

from ..protocol import specs
from ..protocol.specs import Paint
from . import labels
from .base import Scene, View, panel, plot, prose
from .why import feature_name

_MOST_RAYS = 5
# Well inside the narrowest lobe.
_BESIDE_DEG = 1e-3
_IN_PHASE = "The arrows form a straight line. All waves arrive in phase, so the sum is largest."
_SHARE = "The sum is {percent} % of its largest value."
_PEAK_OF_THE_SUM = "The arrows partly cancel, but less than on either side, so the pattern peaks."
_DIP_OF_THE_SUM = "The arrows cancel more than on either side, but not completely."
_NOT_OF_THE_SUM = "The pattern {turns} here although the sum does not, because {makers} it too."
_UNDER: specs.Spec = {"yanchor": "top", "yshift": -8}


def _layout() -> list[Component]:
    added = plot("phasors", "The element phasors head to tail, and their sum.")
    rays = plot("rays", "Parallel rays from neighbouring elements, and their path difference.")
    return [
        panel(
            "phasors", "The elements' waves at the probe, added as arrows", added, size="wide lead"
        ),
        panel(
            "phasor-story",
            "What the sum says",
            prose("phasor-numbers"),
            prose("phasor-story"),
            size="second-row",
        ),
        panel(
            "rays", "Rays toward a distant observer", rays, size="wide second-row", when=[LINEAR]
        ),
    ]


def _arrows(x: Term, y: Term, colour: str, width: Operand, head: Operand) -> specs.Spec:
    marker = {"symbol": "arrow", "angleref": "previous", "size": head, "color": colour}
    return specs.line(x, y, colour, width, mode="lines+markers", marker=marker)


def _head_to_tail(x: Term, y: Term, count: Term, closed: Term, heavy: Term) -> list[specs.Spec]:
    ends, start = t.joined(0, count), t.joined(t.constant(0))
    # A flat chain would be lost on its sum, so the sum then lies just under it.
    drop = t.where(t.largest(t.size(y)) < 0.03 * t.largest(t.size(x)), 0.04 * heavy, 0)
    return [
        _arrows(x[ends] + t.only(1 - closed, 0), y[ends] - drop, "--sum", 6 * heavy, 20 * heavy),
        _arrows(x, y, "--curve", 2.5 * heavy, t.clip(110 / count, 4, 13) * heavy),
        specs.dots(x[start] + t.only(closed, 0), y[start], "null", 9 * heavy),
        specs.dots(x[start] + t.only(1 - closed, 0), y[start], "--text", 9 * heavy),
    ]


def _chain(scene: Scene) -> specs.Spec:
    """Drawn in units of the straight chain, and centred, so that it stays in one window."""
    sketch = scene.sketch
    count, full = t.constant(sketch.given.placement.count), sketch.in_phase_sum
    x, y = (part / full for part in chain(sketch, sketch.directions(scene.result.cut, scene.probe)))
    share = t.hypot(x[count], y[count])
    closed = share < 1e-6
    x, y = x - x[count] / 2, y - (t.largest(y) - t.largest(-y)) / 2
    # A chain that has wound itself small leaves room beside it for an enlargement.
    zoom = t.floor(0.2 / t.largest(t.hypot(x, y)))
    beside = t.only(zoom > 1, 0.34)
    traces = [
        *_head_to_tail(x, y, count, closed, t.where(zoom > 1, 0.5, 1)),
        *_head_to_tail(zoom * x + beside, zoom * y, count, closed, t.constant(1)),
    ]
    toward = labels.text("phasors at ", labels.angle(scene.units, scene.probe))
    size = labels.brief(share * full * (1 - closed))
    added = labels.text("sum = ", size, " of ", labels.brief(full))
    notes = [
        specs.label(-0.555, 0.315, toward, "--curve", xanchor="left", yanchor="top"),
        specs.label(0.555, 0.315, added, "--sum", xanchor="right", yanchor="top"),
        specs.label(beside, -0.24, labels.text("enlarged × ", labels.brief(zoom)), "--muted"),
    ]
    axes = specs.square_axes([-0.56, 0.56], [-0.28, 0.32], visible=False)
    return specs.drawing(traces, notes, **axes)


def _path_difference(scene: Scene, first: Term) -> tuple[list[specs.Spec], list[specs.Spec]]:
    """Between the element at `first` and the next."""
    right, up, d_wl = t.cos(scene.probe), t.sin(scene.probe), scene.sketch.kd_deg / 360
    behind, ahead = first + (right < 0), first + 1 - (right < 0)
    foot, heights = behind + t.size(right) * right, t.joined(0, t.size(right) * up)
    traces = [
        specs.line(t.joined(ahead, foot), heights, "--text", 1, "dot"),
        specs.line(t.joined(behind, foot), heights, "--sum", 6),
    ]
    function = "d sin(" if scene.units.from_broadside else "d cos("
    angle = labels.angle(scene.units, scene.probe)
    path = labels.text(function, angle, ") = ", labels.brief(d_wl * right), " λ")
    notes = [
        specs.label(0 * first - 3.3, 1.3, path, "--sum", xanchor="left", yanchor="bottom"),
        specs.label(first + 0.5, 0, labels.text("d = ", labels.brief(d_wl), " λ"), **_UNDER),
    ]
    return traces, notes


def _rays(scene: Scene) -> specs.Spec:
    """Drawn in units of d, with the axis to the right."""
    count, probe_deg = t.smaller(scene.control("n"), _MOST_RAYS), scene.probe
    last = (count - 1) / 2
    x = t.count_to(count) - last
    tips = t.segments(x, x + 1.25 * t.cos(probe_deg)), t.segments(0 * x, 1.25 * t.sin(probe_deg))
    arc_deg = t.spaced(90 * scene.units.from_broadside, probe_deg, 30)
    traces = [
        specs.line([-3.3, 3.3], [0, 0], "--muted", 1, "dash"),
        specs.line(*tips, "--probe", 1.5),
        specs.line(last + 0.3 * t.cos(arc_deg), 0.3 * t.sin(arc_deg), "--text", 1),
    ]
    if scene.units.from_broadside:
        traces.append(specs.line(t.joined(last, last), [0, 1.25], "--muted", 1, "dash"))
    some = scene.control("n") > _MOST_RAYS
    axis_name = t.where(some, f"axis (first {_MOST_RAYS} elements)", "axis")
    notes = [
        specs.label(last + 0.35, 0.2, labels.angle(scene.units, probe_deg), xanchor="left"),
        specs.label(3.3, 0, axis_name, "--muted", xanchor="right", **_UNDER),
    ]
    lines, words = _path_difference(scene, t.only(count > 1, -last))
    return specs.drawing(
        [*traces, *lines, specs.dots(x, 0 * x, "--curve", 12)],
        [*notes, *words],
        **specs.square_axes([-3.4, 3.4], [-0.55, 1.7], visible=False),
    )


def _of_an_extremum(scene: Scene, feature: Minimum | Maximum, share: float) -> str:
    """The arrows are given as the cause only if their sum has the same peak or dip."""
    result, is_peak = scene.result, isinstance(feature, Maximum)
    named = f"{feature_name(scene, feature)} at {scene.units.angle(feature.angle_deg)}."
    if is_peak and share > 1 - 1e-9:
        return f"{named} {_IN_PHASE}"
    beside = [
        plain_factor(result.array, result.cut.directions(feature.angle_deg + step_deg))
        for step_deg in (-_BESIDE_DEG, _BESIDE_DEG)
    ]
    has_ground = scene.aperture.ground is not None
    is_sum_alone = scene.aperture.element.isotropic and not has_ground
    if is_sum_alone or (share - max(beside) if is_peak else min(beside) - share) > 1e-14:
        cause = _PEAK_OF_THE_SUM if is_peak else _DIP_OF_THE_SUM
    else:
        cause = _NOT_OF_THE_SUM.format(
            turns="peaks" if is_peak else "dips",
            makers="the element and the ground shape" if has_ground else "the element shapes",
        )
    return f"{named} {cause} {_SHARE.format(percent=brief(100 * share, 3))}"


def _story(scene: Scene, feature: Null | Minimum | Maximum | None) -> str:
    is_null = isinstance(feature, Null)
    array, toward = scene.result.array, scene.result.cut.directions(scene.probe_deg)
    share, (maker, field) = plain_factor(array, toward), null_at(array, toward)
    if np.count_nonzero(array.amplitudes) == 1:
        return "One element gives one arrow, so there is nothing to add to it or to cancel it."
    if is_null and share < 1e-6:
        return "The arrows form a closed loop, so the sum is zero: a null."
    if is_null and maker == "element" and field < IN_NULL_FIELD:
        return "The arrows do not cancel. This is a null because no element radiates this way."
    if is_null:
        return (
            "The arrows do not cancel. This is a null because the ground's reflection cancels them."
        )
    if not field:
        return "Nothing radiates this way, whatever the arrows add up to."
    if isinstance(feature, Minimum | Maximum):
        return _of_an_extremum(scene, feature, share)
    if share > 1 - 1e-9:
        return _IN_PHASE
    return (
        f"The arrows partly cancel, and the sum is {brief(100 * share, 3)} % of its largest value. "
        "Press ‹ or › beside the probe to go to a null or a lobe."
    )


def _of_a_line(scene: Scene, array: LinearArray) -> Iterator[str]:
    added = phasor_sum(array, scene.probe_deg)
    path_wl, psi_deg = added.path_difference_wl, round(added.psi_deg, 6)
    yield (
        f"Toward {scene.units.angle(scene.probe_deg)}, each element is {brief(abs(path_wl))} λ "
        f"{'nearer' if path_wl >= 0 else 'farther'} than the one before. "
        f"That is {brief(round(360 * path_wl, 6))}° of phase."
    )
    beta = brief(array.operated.phase_step_deg)
    turn = f"With β = {beta}°, each arrow turns by ψ = {brief(psi_deg)}°"
    yield (
        f"{turn}, the same as {brief(float(wrap_deg(psi_deg)))}°."
        if abs(psi_deg) > 180
        else f"{turn}."
    )
    # Whatever the steps, this is what the currents show.
    turns = array.currents * unit_phasors(-array.operated.phase_step_deg * np.arange(array.n))
    if np.ptp(np.angle(turns[turns != 0] / turns[turns != 0][0]).round(9)):
        yield "The currents' own phases then turn some of them further."
    if array.freq_ratio != 1:
        yield "Here λ is that of the operating frequency."


def _paint(scene: Scene) -> Paint:
    array, feature = scene.result.array, scene.probed
    if feature:
        scene = replace(scene, state={**scene.state, "probe": feature.angle_deg})
    said = ["Each arrow is the wave from one element, in the order of the element table."]
    paint: Paint = {"phasors": None if scene.sketched else _chain(scene)}
    if isinstance(array, LinearArray):
        said = list(_of_a_line(scene, array)) if array.n > 1 else []
        origin = "broadside" if scene.units.from_broadside else "the axis"
        paint["rays"] = None if scene.sketched else _rays(scene)
        paint["rays-title"] = f"Rays toward a distant observer, with the angle from {origin}"
    if array.ground_wl is not None:
        said.append("These are the elements alone, without their images.")
    story = _story(scene, feature)
    return {**paint, "phasor-numbers": " ".join(said), "phasor-story": story}


VIEW = View("phasors", _layout, _paint, shared=("polar",))
